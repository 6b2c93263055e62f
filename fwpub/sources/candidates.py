"""What a file offers: series that are told apart by their labels, with cells that are still text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple
from unicodedata import normalize

from fwpub.model.findings import Finding, Location, shortened
from fwpub.model.periods import Length, Period
from fwpub.reading.series.marks import Dialect
from fwpub.reading.series.units import StatedUnit, base_years, stated_units, without_unit
from fwpub.reading.tables import Table
from fwpub.sources.passed_over import Reason

TABLE_NUMBER = re.compile(r"(?<![0-9])[0-9]{5}-[0-9]{4}(?![0-9])")
_RATE = re.compile(
    r"^\(?(?:%|prozent|percent)\)?$|\bin \(?(?:%|prozent|percent)|[(\[]%[)\]]| %$|^ch0[0-9]{3}$"
    r"|\b(?:ver)?(?:ä|ae)nderung|\bchange (?:on|in|from|to)\b|\brates? of change|\b(?:ggü\.|zum) vor(?:jahr|monat)",
    re.IGNORECASE,
)
_RATE_TITLE = re.compile(r"(?:nderung|change).{0,80}(?:%|prozent|percent)\)?$", re.IGNORECASE)
_FOLDED = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "–": "-"} | dict.fromkeys('_"„“”'))


class RawValue(NamedTuple):
    period: Period
    text: str
    flag: str | None  # None where the table has no quality column
    place: Location
    delivery: Period | None = None
    remark: str = ""


@dataclass(eq=False)
class Candidate:
    labels: tuple[str, ...]  # codes and names, the most specific first
    length: Length
    titles: tuple[str, ...] = ()  # what the table says of all its series
    statistic: str | None = None  # the five digits that its table numbers start with
    is_total: bool = False  # of a flat file that has no breakdown
    cells: list[RawValue] = field(default_factory=list)
    dialect: Dialect = field(default_factory=Dialect)
    part: tuple[str, ...] = ()  # a product or auction. Those with the same labels make up one series
    is_dated_by_day: bool = False  # its months were written as their first days
    faults: list[Finding] = field(default_factory=list)  # rows that are meant for it and cannot be dated
    heading: Location | None = None

    @cached_property
    def is_rate(self) -> bool:
        if any(map(_RATE.search, self.labels)):
            return True
        return any(map(_RATE_TITLE.search, self.titles)) and not (base_years(self.labels) or stated_units(self.labels))

    @cached_property
    def base_years(self) -> set[int]:
        if self.is_rate:
            return set()
        return base_years(self.labels) or (set() if stated_units(self.labels) else base_years(self.titles))

    @cached_property
    def units(self) -> list[StatedUnit]:
        in_cells = any(cell.text.endswith(("€", "EUR")) for cell in self.cells)
        return stated_units((*self.labels, *self.titles)) + ([StatedUnit("EUR", ())] if in_cells else [])

    @cached_property
    def keys(self) -> set[str]:
        """The labels for comparing. "Gas (GP19-352222)" also answers to each of its halves."""
        halves = (re.split(r"[()\[\]]", label) for label in self.labels if label.endswith((")", "]")))
        names = (*self.labels, *self.part, *map(without_unit, self.labels))
        return {folded(label) for label in (*names, *(half for parts in halves for half in parts))} - {""}

    def fits(self, length: Length) -> bool:
        """Excel turns a month into its first day, so days may stand for longer periods."""
        if self.length == length or length == "day" or not (self.length == "day" or self.is_dated_by_day):
            return self.length == length
        if any(cell.delivery for cell in self.cells):
            return False
        days = {cell.period.start for cell in self.cells}
        if length == "quarter" and len(days) > 1 and all((day.day, day.month % 3) == (1, 2) for day in days):
            return True  # open data of the statistical office may date a quarter by its middle month
        return all(day in ((whole := Period.holding(day, length)).start, whole.end) for day in days)

    def __str__(self) -> str:
        names = (*self.labels, *self.part) or self.titles[:1]
        return shortened(", ".join(shortened(label, 90) for label in names), 220)


@dataclass(eq=False)
class Download:
    file: str  # as messages name it
    candidates: list[Candidate]
    official: bool = False  # from the statistical office, not typed by hand
    table: str | None = None  # its number there, if the file tells
    sheets: list[Table] = field(default_factory=list)  # of a file that is not official, as they stand
    faults: list[Finding] = field(default_factory=list)  # rows that belong to no candidate
    unused: dict[Location, Reason] = field(default_factory=dict)  # why a row is passed over, unless a series takes it


@lru_cache(maxsize=10_000)
def folded(label: str) -> str:
    """A label without the differences of case, spacing and umlauts that layouts have among each other."""
    return "".join(normalize("NFC", label).casefold().translate(_FOLDED).split())


def distinct(labels: Iterable[str]) -> tuple[str, ...]:
    return _distinct(tuple(labels))


@lru_cache(maxsize=10_000)  # the rows of a table repeat their labels
def _distinct(labels: tuple[str, ...]) -> tuple[str, ...]:
    cleaned = (" ".join(label[:500].split()) for label in labels)
    return tuple(dict.fromkeys(label for label in cleaned if label not in ("", "-")))
