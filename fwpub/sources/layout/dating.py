"""Puts the times that head a cell together: a year here and a month there, or a trading day and a product."""

import re
from collections.abc import Sequence
from functools import lru_cache

from fwpub.model.periods import MONTHS_IN, Period
from fwpub.reading.series.spellings import PartOfYear
from fwpub.sources.layout.tokens import Time

_YEAR_AT_END = re.compile(r"(?:^|[ _-])((?:19|20)[0-9]{2})$")
_OTHER_YEAR = re.compile(r"basis|base|stand|seit|\bab\b|\bbis\b|[0-9]", re.IGNORECASE)


@lru_cache(maxsize=1_000)
def period_of(times: tuple[Time, ...], title_year: int | None) -> Period | None:
    """The period of a cell. `times` has those of its row first, so that they win over a date in a heading."""
    periods = [time for time in times if isinstance(time, Period)]
    parts = [time for time in times if isinstance(time, PartOfYear)]
    part = min(parts, key=lambda each: MONTHS_IN[each.length], default=None)
    year = next((period for period in periods if period.length == "year"), None)
    finer = [period for period in periods if period.length != "year"]
    if part and (year or not finer):
        number = year.start.year if year else title_year
        return part.in_year(number) if number else None
    if finer and finer[0].length == "quarter":  # a product whose trading days run across
        return next((period for period in finer if period.length == "day"), finer[0])
    return finer[0] if finer else year


def without_calendar(times: Sequence[Time], calendar: Sequence[Time]) -> tuple[Time, ...]:
    """Drops a year or month that only groups the days below it, so that it is not taken for a delivery period."""
    day = next((time.start for time in times if isinstance(time, Period) and time.length == "day"), None)

    def is_filing(time: Time) -> bool:
        if day is None or time.length == "day" or (time not in calendar and time.length != "month"):
            return False
        return isinstance(time, PartOfYear) or time.start <= day <= time.end

    return tuple(time for time in times if not is_filing(time))


def turns_year(earlier: Period, later: Period) -> bool:
    is_january_after_december = later < earlier and (earlier.end.month, later.start.month) == (12, 1)
    return is_january_after_december and earlier.start.year == later.start.year


def year_of_titles(*titles: str) -> int | None:
    for title in titles:
        if (match := _YEAR_AT_END.search(title)) and not _OTHER_YEAR.search(title[: match.start()]):
            return int(match[1])
    return None


def without_year(title: str) -> str:
    return _YEAR_AT_END.sub("", title)
