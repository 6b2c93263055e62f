"""Who issues a document, and whose data it owes credit to."""

from collections.abc import Iterable
from dataclasses import dataclass

from fwpub.model.derivations import Derivation, Outcome
from fwpub.model.series import SeriesInfo, Source
from fwpub.model.utility import is_url
from fwpub.statement import addresses, wording

EXAMPLE = "Beispiel"
EXAMPLE_NOTICE = "Dieser Versorger ist erfunden. Die Preise gelten für niemanden."
OWN_CALCULATION = "Mittelwerte und Preise: eigene Berechnung."


@dataclass(frozen=True)
class Letterhead:
    name: str
    example: bool = False
    site_url: str | None = None
    accent: str = "#000000"
    tint: str = "#f2f2f2"

    def address(self, path: str) -> str:
        return addresses.absolute(self.site_url, path)

    def link(self, path: str) -> str | None:
        """None where the site's own address is not known: a bare path leads nowhere from a saved file."""
        return web_link(self.address(path))


def web_link(target: str | None) -> str | None:
    return target if target and is_url(target) else None


def series_used(outcomes: Iterable[Outcome]) -> dict[str, SeriesInfo]:
    return {
        value.series.id: value.series
        for outcome in outcomes
        if isinstance(outcome, Derivation)
        for values in (outcome.values, outcome.previous)
        for value in values.values()
        if value.series
    }


def credit_line(source: Source) -> str:
    """Provider, data set and licence with their addresses written out, for formats that have no links."""
    return "; ".join(filter(None, [_data_set(wording.source(source), source), _licence(source)]))


def licence_credit(series: Iterable[SeriesInfo]) -> str:
    """What a download of prices owes to the licences of the data behind them. Each provider stands once."""
    data_sets: dict[tuple[str, str], set[str]] = {}
    for source in (info.source for info in series if info.source.licence):
        name = wording.source(Source(table=source.table, code=None if source.table else source.code))
        data_sets.setdefault((source.publisher or "", _licence(source)), set()).add(_data_set(name, source))
    sentences = [
        f"Datenquelle: {', '.join(filter(None, [publisher, *sorted(names)]))}; {licence}."
        for (publisher, licence), names in sorted(data_sets.items())
    ]
    return " ".join([*sentences, OWN_CALCULATION]) if sentences else ""


def _data_set(name: str, source: Source) -> str:
    return f"{name} ({source.url})".lstrip() if web_link(source.url) else name


def _licence(source: Source) -> str:
    return (
        f"Lizenz: {source.licence}" + (f" ({source.licence_url})" if source.licence_url else "")
        if source.licence
        else ""
    )
