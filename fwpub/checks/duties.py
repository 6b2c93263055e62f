"""The publication duties: each code with its provision. The rules examine data, and never judge legality."""

from fwpub.model.findings import Finding, Level, Location

PROVISIONS = {
    "terms-missing": "§ 1a Abs. 1 AVBFernwärmeV",
    "source-missing": "§ 1a Abs. 1 AVBFernwärmeV",
    "source-ambiguous": "§ 1a Abs. 1 AVBFernwärmeV",
    "network-losses-missing": "§ 1a Abs. 2 AVBFernwärmeV",
    "network-losses-stale": "§ 1a Abs. 2 AVBFernwärmeV",
    "primary-energy-factor-missing": "§ 5 Abs. 3 FFVAV",
    "renewable-share-missing": "§ 5 Abs. 3 FFVAV",
    "network-unnamed": "§ 5 Abs. 3 FFVAV",
    "roadmap-missing": "§ 32 WPG",
    "imprint-missing": "§ 5 DDG",
    "privacy-missing": "Art. 13 DSGVO",
    "dispute-notice-missing": "§ 36 VSBG",
    "cost-element-missing": "§ 24 Abs. 4 Satz 1 AVBFernwärmeV",
    "market-element-missing": "§ 24 Abs. 4 Satz 1 AVBFernwärmeV",
    "factor-unexplained": "§ 24 Abs. 4 Satz 2 AVBFernwärmeV",
    "fuel-share-missing": "§ 24 Abs. 4 Satz 3 AVBFernwärmeV",
    "clause-change-unagreed": "§ 24 Abs. 4 Satz 4 AVBFernwärmeV",
    "notice-late": "§ 4 Abs. 2 AVBFernwärmeV",
}


def duty(
    code: str,
    message: str,
    location: Location,
    subject: str | None = None,
    period: object = None,
    level: Level = "warning",
) -> Finding:
    text = f"{message} ({PROVISIONS[code]})"
    return Finding(level, code, text, location, subject, None if period is None else str(period))
