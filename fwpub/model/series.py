"""Indices, market prices and levies, with their observations."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.periods import Length, Period

Kind = Literal["monthly", "quarterly", "yearly", "daily", "step"]
Status = Literal["final", "provisional", "example"]
RowStatus = Literal["final", "provisional", "example", "unpublished"]
Calendar = Literal["eex", "weekdays"]

PERIOD_LENGTH: dict[Kind, Length] = {
    "monthly": "month",
    "quarterly": "quarter",
    "yearly": "year",
    "daily": "day",
    "step": "day",
}

DESTATIS_LICENCE = {
    "licence": "Datenlizenz Deutschland – Namensnennung – Version 2.0",
    "licence_url": "https://www.govdata.de/dl-de/by-2-0",
}


def weakest(statuses: Iterable[RowStatus]) -> Status:
    """The status of a value that was computed from others."""
    found = set(statuses)
    return "example" if "example" in found else "provisional" if "provisional" in found else "final"


class Observation(NamedTuple):
    """One row. A step row's `period` is its first day, and `until` its last, or None where it is open."""

    period: Period
    figure: Figure | None  # None only with the status unpublished
    status: RowStatus = "final"
    delivery: Period | None = None
    until: date | None = None
    announced: date | None = None
    source: str | None = None
    line: int | None = None

    @property
    def label(self) -> str:
        """What tells the row from the others of its series."""
        return f"{self.period} ({self.delivery})" if self.delivery else str(self.period)


@dataclass(frozen=True)
class Source:
    publisher: str | None = None
    url: str | None = None
    table: str | None = None
    code: str | None = None
    column: str | None = None
    variable: str | None = None
    licence: str | None = None
    licence_url: str | None = None


@dataclass(frozen=True)
class SeriesInfo:
    """What a series' YAML file says."""

    id: str
    name: str
    kind: Kind
    unit: str
    source: Source = Source()
    calendar: Calendar = "eex"
    closed: frozenset[date] = frozenset()
    republish: bool = True
    ended: Period | None = None
    note: str | None = None
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, eq=False)
class Series:
    info: SeriesInfo
    observations: tuple[Observation, ...]  # by period, then delivery
    file: str = ""  # the CSV file; empty for a built-in series
    unreadable: frozenset[Period] = frozenset()  # rows whose fault is already reported

    def get(self, period: Period, delivery: Period | None = None) -> Observation | None:
        return self._by_period.get((period, delivery))

    def in_force(self, day: date) -> Observation | None:
        """The row of a step series that holds on `day`."""
        index = bisect_right(self.observations, day, key=lambda row: row.period.start)
        row = self.observations[index - 1] if index else None
        return row if row is not None and (row.until is None or day <= row.until) else None

    @cached_property
    def has_deliveries(self) -> bool:
        return any(row.delivery for row in self.observations)

    @cached_property
    def _by_period(self) -> dict[tuple[Period, Period | None], Observation]:
        return {(row.period, row.delivery): row for row in self.observations}
