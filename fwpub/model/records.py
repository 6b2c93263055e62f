"""What was published: single records, and the ledger that they add up to."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.derivations import PricePeriod, Publication, Revision, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.series import Status
from fwpub.model.sheets import FeeList, Withdrawal
from fwpub.model.tariffs import Concession

Action = Literal["publish", "correct", "keep", "withdraw"]


class Key(NamedTuple):
    """Names what can be published: one period of a price, or with `price` None the fees from a day on."""

    price: str | None
    since: date

    @classmethod
    def of(cls, period: PricePeriod) -> "Key":
        return cls(period.price.symbol, period.since)


@dataclass(frozen=True, slots=True)
class RecordedPeriod:
    """All that is needed to derive a price again. Means and unrounded results are computed from it."""

    period: PricePeriod
    nets: tuple[Figure, ...]
    chained_from: tuple[Figure | None, ...]
    status: Status
    values: Mapping[str, Value]
    previous: Mapping[str, Value]
    old: Mapping[str, Fraction] | None
    concessions: tuple[Concession, ...]

    @property
    def key(self) -> Key:
        return Key.of(self.period)


class Move(NamedTuple):
    """A figure that a correction changes. `part` is a band's number or a fee's id; None is "no amount"."""

    key: Key
    part: int | str | None
    old: Figure | None
    new: Figure | None


class Amendment(NamedTuple):
    """What may still be settled after a period is published, as long as it concerns days to come."""

    until: date | None
    concessions: tuple[Concession, ...]


@dataclass(frozen=True)
class Record:
    tariff: str
    name: str
    action: Action
    on: date
    reason: str | None = None
    periods: tuple[RecordedPeriod, ...] = ()
    fees: FeeList | None = None
    pending: tuple[Key, ...] = ()  # periods that start with these, and had no price yet
    amendments: Mapping[Key, Amendment] = field(default_factory=dict)
    moves: tuple[Move, ...] = ()
    supersedes: tuple[Key, ...] = ()  # records that fit no period any more
    kept: Mapping[Key, tuple[Revision, ...]] = field(default_factory=dict)
    location: Location = NOWHERE


class Published(NamedTuple):
    recorded: RecordedPeriod
    publication: Publication
    location: Location


class PublishedFees(NamedTuple):
    fees: FeeList
    location: Location


@dataclass(frozen=True)
class Ledger:
    """One tariff's records, each later one laid over those before."""

    periods: Mapping[Key, Published] = field(default_factory=dict)
    fees: Mapping[date, PublishedFees] = field(default_factory=dict)
    withdrawal: Withdrawal | None = None
    records: tuple[Record, ...] = ()
    last_number: int = 0
