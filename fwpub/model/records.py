"""What was published: single records, and the ledger that they add up to."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.derivations import PricePeriod, Publication, Revision, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.immutable import immutable
from fwpub.model.plans import Plan
from fwpub.model.series import Status
from fwpub.model.sheets import FeeList, Withdrawal
from fwpub.model.tariffs import Concession, Listing

FORMAT = 2

Action = Literal["publish", "correct", "keep", "withdraw"]


class Key(NamedTuple):
    """Names what can be published: one period of a price, or with `price` None the fees from a day on."""

    price: str | None
    since: date

    @classmethod
    def of(cls, period: PricePeriod) -> "Key":
        return cls(period.price.symbol, period.since)


@immutable(slots=True)
class RecordedPeriod:
    """All that is needed to derive a price again. Means and unrounded results are computed from it."""

    period: PricePeriod
    amounts: tuple[Figure, ...]  # by the clause, for each band: net, or gross with `basis: gross`
    chained_from: tuple[Figure | None, ...]
    status: Status
    values: Mapping[str, Value]
    previous: Mapping[str, Value]
    old: Mapping[str, Fraction] | None
    concessions: tuple[Concession, ...]

    @property
    def key(self) -> Key:
        return Key.of(self.period)


class Amendment(NamedTuple):
    """A new end and new concessions for a period or a list of fees that is recorded already."""

    until: date | None
    concessions: tuple[Concession, ...]


@immutable()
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
    plan: Plan = field(default_factory=dict)  # laid over the plan so far
    supersedes: tuple[Key, ...] = ()  # records that fit no period any more
    kept: Mapping[Key, tuple[Revision, ...]] = field(default_factory=dict)
    listing: Listing | None = None  # None where it stays as it was
    aliases: tuple[str, ...] = ()  # of a withdrawal: what bills may call the tariff, whose file can then be deleted
    location: Location = NOWHERE
    format: int = FORMAT
    approved_by: str | None = None  # for the utility alone: no output shows it
    approval_code: str | None = None

    @property
    def keys(self) -> list[Key]:
        """Of the periods and the list of fees that it holds."""
        return [*(each.key for each in self.periods), *([Key(None, self.fees.since)] if self.fees else [])]

    @property
    def concessions(self) -> list[Concession]:
        """Of its periods and its amendments."""
        held = [*(each.concessions for each in self.periods), *(each.concessions for each in self.amendments.values())]
        return [each for concessions in held for each in concessions]


class Published(NamedTuple):
    recorded: RecordedPeriod
    publication: Publication
    location: Location
    format: int
    advance: "RecordedPeriod | None" = None  # that `recorded` has settled


class PublishedFees(NamedTuple):
    fees: FeeList
    location: Location


@immutable()
class Ledger:
    """One tariff's records, each later one laid over those before."""

    periods: Mapping[Key, Published] = field(default_factory=dict)
    fees: Mapping[date, PublishedFees] = field(default_factory=dict)
    withdrawal: Withdrawal | None = None
    records: tuple[Record, ...] = ()
    last_number: int = 0
    plan: Plan = field(default_factory=dict)  # unknown where only records of format 1 speak
    announced: Mapping[date, date] = field(default_factory=dict)  # when a change within periods was last published
    turns: frozenset[date] = frozenset()  # days on which a published plan has changed what is billed, or will
    clashes: Mapping[Key, Location] = field(default_factory=dict)  # records that a merge overrode with other amounts
    listing: Listing = "public"
    was_public: bool = False  # whether the tariff has ever been on the site

    @property
    def newest_day(self) -> date:
        return max((record.on for record in self.records), default=date.min)

    def until(self, key: Key) -> date | None:
        return self.periods[key].recorded.period.until if key.price else self.fees[key.since].fees.until

    def as_amended(self, key: Key) -> Amendment:
        """Its end and its concessions, as they are recorded."""
        return Amendment(self.until(key), self.periods[key].recorded.concessions if key.price else ())

    def locations(self) -> dict[Key, Location]:
        """Of all that is published."""
        fees = {Key(None, since): each.location for since, each in self.fees.items()}
        return {key: each.location for key, each in self.periods.items()} | fees
