"""What a file offers: series that are told apart by their labels, with cells that are still text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from fwpub.model.findings import Finding, Location, shortened
from fwpub.model.periods import Length, Period
from fwpub.reading.series.cells import Notation
from fwpub.reading.tables import Table

TABLE_NUMBER = re.compile(r"(?<![0-9])[0-9]{5}-[0-9]{4}(?![0-9])")
_BASE_YEAR = re.compile(
    r"\b((?:19|20)[0-9]{2}) ?= ?100\b|\b(?:basis|base)(?: ?jahr| year)?:? ((?:19|20)[0-9]{2})\b", re.IGNORECASE
)
_PRICE_UNIT = re.compile(r"(\beuro?|€|\bct|\bcent) ?(?:/|je |pro |per ) ?(kwh|mwh|hl|l|t)\b", re.IGNORECASE)
_RATE = re.compile(
    r"^\(?(?:%|prozent|percent)\)?$|\bin \(?(?:%|prozent|percent)|\(%\)|^ch0[0-9]{3}$"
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


@dataclass(eq=False)
class Candidate:
    labels: tuple[str, ...]  # codes and names, the most specific first
    length: Length
    notation: Notation
    titles: tuple[str, ...] = ()  # what the table says of all its series
    statistic: str | None = None  # the five digits that its table numbers start with
    is_total: bool = False  # of a flat file that has no breakdown
    cells: list[RawValue] = field(default_factory=list)

    @cached_property
    def is_rate(self) -> bool:
        if any(map(_RATE.search, self.labels)):
            return True
        return any(map(_RATE_TITLE.search, self.titles)) and not (base_years(self.labels) or price_unit(self.labels))

    @cached_property
    def base_years(self) -> set[int]:
        if self.is_rate:
            return set()
        return base_years(self.labels) or (set() if price_unit(self.labels) else base_years(self.titles))

    @cached_property
    def keys(self) -> set[str]:
        """The labels for comparing. "Gas (GP19-352222)" also answers to each of its halves."""
        halves = (re.split(r"[()\[\]]", label) for label in self.labels if label.endswith((")", "]")))
        return {folded(label) for label in (*self.labels, *(half for parts in halves for half in parts))} - {""}

    def fits(self, length: Length) -> bool:
        """Excel turns a month into its first day, so days may stand for longer periods."""
        if self.length != "day" or length == "day":
            return self.length == length
        wholes = ((cell, Period.holding(cell.period.start, length)) for cell in self.cells)
        return all(cell.period.start in (whole.start, whole.end) and not cell.delivery for cell, whole in wholes)

    def __str__(self) -> str:
        return shortened(", ".join(shortened(label, 90) for label in self.labels or self.titles[:1]), 220)


@dataclass(eq=False)
class Download:
    file: str  # as messages name it
    candidates: list[Candidate]
    official: bool = False  # from the statistical office, not typed by hand
    table: str | None = None  # its number there, if the file tells
    sheets: list[Table] = field(default_factory=list)  # of a file that is not official, as they stand
    faults: list[Finding] = field(default_factory=list)  # rows that belong to no candidate


@lru_cache(maxsize=10_000)
def folded(label: str) -> str:
    """A label without the differences of case, spacing and umlauts that layouts have among each other."""
    return "".join(label.casefold().translate(_FOLDED).split())


def distinct(labels: Iterable[str]) -> tuple[str, ...]:
    cleaned = (" ".join(label[:500].split()) for label in labels)
    return tuple(dict.fromkeys(label for label in cleaned if label not in ("", "-")))


def base_years(texts: Iterable[str]) -> set[int]:
    return {int(match[1] or match[2]) for text in texts for match in _BASE_YEAR.finditer(text)}


def price_unit(texts: Iterable[str]) -> str | None:
    """The first unit such as EUR/MWh, in one spelling."""
    for text in texts:
        if match := _PRICE_UNIT.search(text):
            quantity = match[2].lower().replace("kwh", "kWh").replace("mwh", "MWh")
            return f"{'ct' if match[1][0] in 'cC' else 'EUR'}/{quantity}"
    return None
