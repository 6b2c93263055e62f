"""Calendar periods and the date arithmetic that price clauses use."""

import re
from datetime import date, timedelta
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.findings import shortened
from fwpub.model.language import _

DAY = timedelta(days=1)
Length = Literal["day", "month", "quarter", "season", "year"]
MONTHS_IN: dict[Length, int] = {"month": 1, "quarter": 3, "season": 6, "year": 12}
SEASON_STARTS = {"SUM": 4, "WIN": 10}  # the two halves of the gas year

_PERIOD = re.compile(r"([0-9]{4})(?:-Q([1-4])|-(SUM|WIN)|-([0-9]{2})(?:-([0-9]{2}))?)?")
_GERMAN_DATE = re.compile(r"([0-9]{1,2})\.\s?([0-9]{1,2})\.\s?([0-9]{4})")


class Period(NamedTuple):
    """A day, month, quarter, season or year. Prints as 2024-01-15, 2024-01, 2024-Q1, 2024-WIN or 2024."""

    start: date
    length: Length

    @classmethod
    def holding(cls, day: date, length: Length) -> "Period":
        if length == "day":
            return cls(day, length)
        if length == "season":
            return cls(add_months(day.replace(day=1), -((day.month - SEASON_STARTS["SUM"]) % 6)), length)
        return cls(date(day.year, day.month - (day.month - 1) % MONTHS_IN[length], 1), length)

    @classmethod
    def of(cls, text: str) -> "Period":
        """From the printed form. Raises ValueError for anything else."""
        match = _PERIOD.fullmatch(text)
        if match is None or not limits.FIRST_YEAR <= int(match[1]) <= limits.LAST_YEAR:
            raise ValueError(text)
        year, quarter, season, month, day = match.groups()
        if season:
            return cls(date(int(year), SEASON_STARTS[season], 1), "season")
        if quarter:
            return cls(date(int(year), 3 * int(quarter) - 2, 1), "quarter")
        return cls(date(int(year), int(month or 1), int(day or 1)), "day" if day else "month" if month else "year")

    @property
    def end(self) -> date:
        return self.shifted(1).start - DAY

    def shifted(self, count: int) -> "Period":
        if self.length == "day":
            return Period(self.start + count * DAY, "day")
        return Period(add_months(self.start, count * MONTHS_IN[self.length]), self.length)

    def __str__(self) -> str:
        if self.length == "quarter":
            return f"{self.start.year}-Q{(self.start.month + 2) // 3}"
        if self.length == "season":
            return f"{self.start.year}-{'SUM' if self.start.month == SEASON_STARTS['SUM'] else 'WIN'}"
        return self.start.isoformat()[: {"day": 10, "month": 7, "year": 4}[self.length]]


class DayOfYear(NamedTuple):
    """A day that comes round each year. Prints as 04-01."""

    month: int
    day: int

    def in_year(self, year: int) -> date:
        return date(year, self.month, self.day)

    def latest(self, on_or_before: date) -> date:
        this_year = self.in_year(on_or_before.year)
        return this_year if this_year <= on_or_before else self.in_year(on_or_before.year - 1)

    def next(self, after: date) -> date:
        this_year = self.in_year(after.year)
        return this_year if this_year > after else self.in_year(after.year + 1)

    def __str__(self) -> str:
        return f"{self.month:02}-{self.day:02}"


def add_months(day: date, count: int) -> date:
    """The same day of another month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + count, 12)
    return date(year, month + 1, day.day if day.day <= 28 else min(day.day, days_in_month(year, month + 1)))


def days_in_month(year: int, month: int) -> int:
    return 31 if month == 12 else (date(year, month + 1, 1) - DAY).day


def periods_between(first: Period, last: Period) -> list[Period]:
    """Both ends included."""
    periods = []
    while first <= last:
        periods.append(first)
        first = first.shifted(1)
    return periods


def earliest(*ends: date | None) -> date | None:
    """The first of some end dates, where None means no end."""
    return min(filter(None, ends), default=None)


def means_open(text: str) -> bool:
    """Whether a last day is written as there being none. Billing systems use the last day of the year 9999 for that."""
    words = ("open", "offen", "unbefristet", "bis auf weiteres", "31.12.9999", "9999-12-31")
    return " ".join(text.lower().split()).removesuffix(" 00:00:00") in words


def parse_date(text: str) -> date:
    """Reads 2024-04-01 and 01.04.2024. Raises ValueError with cause and remedy."""
    german = _GERMAN_DATE.fullmatch(text.strip())
    try:
        period = Period.of(f"{german[3]}-{german[2]:0>2}-{german[1]:0>2}" if german else text.strip())
    except ValueError:
        period = None
    if period is None or period.length != "day":
        raise ValueError(
            _('"{text}" is not a date between {first} and {last}. Write it like 2024-04-01 or 01.04.2024.').format(
                text=shortened(text), first=limits.FIRST_YEAR, last=limits.LAST_YEAR
            )
        )
    return period.start
