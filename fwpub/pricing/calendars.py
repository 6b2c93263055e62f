"""Trading days."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date
from functools import cache

from dateutil.easter import easter

from fwpub.model.periods import DAY, days_in_month
from fwpub.model.series import Calendar, Observation, Series, SeriesInfo

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri")


def is_open(series: SeriesInfo, day: date) -> bool:
    """Whether the series owes a row for the day."""
    if series.calendar == "irregular" or day in series.closed:
        return False
    if series.calendar == "everyday":
        return True
    return day.weekday() < len(WEEKDAYS) and day not in _holidays(series.calendar, day.year)


def awaits_later_row(series: Series, day: date) -> bool:
    """Whether an irregular series may yet get rows up to `day`. Only a row after it shows that it will not."""
    if series.info.calendar != "irregular":
        return False
    return not any(row.figure for row in rows_after(series, day))


def rows_after(series: Series, day: date) -> Iterator[Observation]:
    start = bisect_right(series.observations, day, key=lambda row: row.period.start)
    return (series.observations[index] for index in range(start, len(series.observations)))


def day_in_month(rule: str, month: date) -> date:
    """`rule` is a day's number, where one past the month's end means its last, or a weekday such as wed3."""
    if rule.isdigit():
        return month.replace(day=min(int(rule), days_in_month(month.year, month.month)))
    to_first = (WEEKDAYS.index(rule[:3]) - month.weekday()) % 7
    return month + (to_first + 7 * (int(rule[3]) - 1)) * DAY


@cache
def _holidays(calendar: Calendar, year: int) -> frozenset[date]:
    if calendar == "weekdays":
        return frozenset()
    fixed = [(1, 1), (5, 1), (12, 25), (12, 26), *([] if calendar == "eex-gas" else [(12, 24), (12, 31)])]
    return frozenset((*(date(year, month, day) for month, day in fixed), easter(year) - 2 * DAY, easter(year) + DAY))
