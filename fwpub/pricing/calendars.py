"""Trading days."""

from datetime import date
from functools import cache

from dateutil.easter import easter

from fwpub.model.periods import DAY, days_in_month
from fwpub.model.series import SeriesInfo

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri")


def is_open(series: SeriesInfo, day: date) -> bool:
    if day.weekday() >= len(WEEKDAYS) or day in series.closed:
        return False
    return series.calendar == "weekdays" or day not in _eex_holidays(day.year)


def day_in_month(rule: str, month: date) -> date:
    """`rule` is a day's number, where one past the month's end means its last, or a weekday such as wed3."""
    if rule.isdigit():
        return month.replace(day=min(int(rule), days_in_month(month.year, month.month)))
    to_first = (WEEKDAYS.index(rule[:3]) - month.weekday()) % 7
    return month + (to_first + 7 * (int(rule[3]) - 1)) * DAY


@cache
def _eex_holidays(year: int) -> frozenset[date]:
    fixed = (date(year, month, day) for month, day in ((1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31)))
    return frozenset((*fixed, easter(year) - 2 * DAY, easter(year) + DAY))
