"""A tariff, and its terms as they stand from each change on."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from fwpub.model.clauses import Constant, Input, Price
from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location

ChangeKind = Literal["rebasing", "replacement", "agreement", "prices"]
FeeVat = Literal["standard", "heat", "none"]


@dataclass(frozen=True)
class Quantity:
    name: str
    unit: str


@dataclass(frozen=True)
class Document:
    name: str
    link: str
    date: "date | None" = None  # quoted, because the field hides the type
    location: Location = NOWHERE


@dataclass(frozen=True)
class Fee:
    """Has one of `net`, `gross` and `text`. As with prices, `==` means "costs the same"."""

    id: str
    name: str = field(compare=False)
    net: Figure | None = None
    gross: Figure | None = None
    text: str | None = None
    vat: FeeVat = "standard"
    unit: str | None = None
    group: str | None = field(default=None, compare=False)
    note: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)

    @property
    def stated(self) -> dict[str, Figure | str]:
        """What it costs, under the keys of the tariff file."""
        keys = {"net": self.net, "gross": self.gross, "text": self.text, "unit": self.unit, "vat": self.vat}
        return {key: value for key, value in keys.items() if value is not None}


@dataclass(frozen=True)
class Concession:
    price: str
    since: date
    until: date | None
    kind: Literal["cap", "minus", "percent"]
    amount: Figure
    band: int | None = None
    reason: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)

    def overlaps(self, since: date, until: date | None) -> bool:
        return (until is None or self.since <= until) and (self.until is None or since <= self.until)


@dataclass(frozen=True)
class Change:
    kind: ChangeKind | None = None
    announced: date | None = None
    reason: str | None = None
    states_initial: frozenset[str] = frozenset()  # the prices whose `initial` holds again
    location: Location = NOWHERE

    @property
    def waits(self) -> bool:
        """Whether its inputs and constants wait for each price's next adjustment."""
        return self.kind in ("rebasing", "replacement")


@dataclass(frozen=True, eq=False)
class Terms:
    """The tariff file with every change up to `since` applied."""

    since: date
    change: Change | None  # None for the terms that the tariff starts with
    name: str
    prices: Mapping[str, Price]
    inputs: Mapping[str, Input] = field(default_factory=dict)
    constants: Mapping[str, Constant] = field(default_factory=dict)
    fees: Mapping[str, Fee] = field(default_factory=dict)
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    network: str | None = None
    valid_until: date | None = None
    min_kw: Figure | None = None
    kw_step: Figure | None = None
    kwh_per_tonne: Figure | None = None
    prorate: Literal["days", "months"] = "days"
    audience: Literal["consumers", "business"] = "consumers"
    aliases: tuple[str, ...] = ()
    documents: tuple[Document, ...] = ()
    note: str | None = None


@dataclass(frozen=True, eq=False)
class Tariff:
    id: str
    history: tuple[Terms, ...]  # in date order; several changes may share a day
    concessions: tuple[Concession, ...] = ()
    location: Location = NOWHERE

    @property
    def valid_from(self) -> date:
        return self.history[0].since

    @property
    def valid_until(self) -> date | None:
        return self.history[-1].valid_until

    def in_force(self, day: date) -> bool:
        return self.valid_from <= day and (self.valid_until is None or day <= self.valid_until)

    def terms_on(self, day: date) -> Terms:
        """Before the tariff starts, the terms that it will start with."""
        return self.history[max(bisect_right(self.history, day, key=lambda terms: terms.since) - 1, 0)]
