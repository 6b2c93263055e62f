"""The delivery periods of futures, as exchanges and brokers name them."""

import re
from functools import lru_cache

from fwpub.model.periods import Period
from fwpub.reading.series.spellings import recognise_period

_SEASON = r"(?:(?P<summer>sum(?:mer)?|som(?:mer)?)|win(?:ter)?)(?:[- ]?(?:season|saison|halbjahr))?"
_SEASONS = (
    re.compile(rf"{_SEASON}[-/. ']{{0,2}}(?P<year>\d{{4}}|\d\d)(?:[/-](?P<next>\d{{4}}|\d\d))?", re.ASCII),
    re.compile(rf"(?P<year>\d{{4}})(?:/(?P<next>\d{{4}}|\d\d))?[-/ ]?{_SEASON}", re.ASCII),
)


@lru_cache(maxsize=5_000)
def recognise_product(text: str) -> Period | None:
    """A month, quarter, season or year that is named with its year, such as "Q2-25" or "Winter 24/25"."""
    period = _season(" ".join(text[:40].lower().split())) or recognise_period(text)
    return period if period and period.length != "day" else None


def _season(plain: str) -> Period | None:
    match = next(filter(None, (form.fullmatch(plain) for form in _SEASONS)), None)
    year = recognise_period(f"cal {match['year']}") if match else None
    if match is None or year is None:
        return None
    season = Period.of(f"{year}-{'SUM' if match['summer'] else 'WIN'}")
    return season if str(season.end.year).endswith(match["next"] or "") else None
