"""Four ways to measure time. A clock reads the start of a day, so a span's length is a difference of readings."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction

from fwpub.model.periods import DAY, days_in_month

Clock = Callable[[date], Fraction]
# The usual degree-day shares of the months, in three-thousandths: June to August have a third of 40 ‰ each.
DEGREE_DAYS = (510, 450, 390, 240, 120, 40, 40, 40, 90, 240, 360, 480)


def length(clock: Clock, since: date, until: date) -> Fraction:
    """Both ends included."""
    return clock(until + DAY) - clock(since)


def days(day: date) -> Fraction:
    return Fraction(day.toordinal())


def months(day: date) -> Fraction:
    return 12 * day.year + day.month - 1 + _into_month(day)


def years(day: date) -> Fraction:
    first = date(day.year, 1, 1)
    return day.year + Fraction((day - first).days, (date(day.year + 1, 1, 1) - first).days)


def heating_years(day: date) -> Fraction:
    passed = sum(DEGREE_DAYS[: day.month - 1]) + DEGREE_DAYS[day.month - 1] * _into_month(day)
    return day.year + passed / sum(DEGREE_DAYS)


def _into_month(day: date) -> Fraction:
    return Fraction(day.day - 1, days_in_month(day.year, day.month))
