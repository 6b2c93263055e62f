"""How one price came about for one period. Every output renders these values, so no two can disagree."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.clauses import Band, Clause, Price
from fwpub.model.expressions import Formula, Name, Prev
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding
from fwpub.model.immutable import immutable, lazy
from fwpub.model.periods import Period
from fwpub.model.series import Observation, SeriesInfo, Status
from fwpub.model.tariffs import Concession


class RebasedGiven(NamedTuple):
    """A `given` value for a date before its input was rebased."""

    name: str
    day: date  # its key in `given`
    is_outdated: bool  # still on the old base; false once a change has restated or removed it


@immutable()
class PricePeriod:
    """The days for which one price is computed once, under one clause.

    Each price has periods of its own. A working price that adjusts quarterly has one from 1 April to 30 June, while
    the yearly standing charge beside it has one for the whole year. If the contract changes on 10 May, a further period
    runs from 10 May to 30 June. Its `adjusted_on` is still 1 April, so it reads the same index months. Concessions and
    VAT start no period: they are applied afterwards.
    """

    since: date
    until: date | None
    adjusted_on: date  # the day that the windows count from
    clause: Clause
    is_initial: bool = False  # `initial` holds instead of the formula
    rebased_given: tuple[RebasedGiven, ...] = field(default=(), compare=False)  # for this adjustment or the one before
    cut_from: date | None = field(default=None, compare=False)  # its first day, had no season or record cut it
    is_advance: bool = False  # `advance` holds, until the final price for the same days is known

    @property
    def names_read_on(self) -> date:
        """The day as of which its formula reads other prices."""
        return self.cut_from or self.since

    @lazy
    def price(self) -> Price:
        return self.clause.price

    @lazy
    def basis(self) -> Literal["formula", "initial", "given", "advance"]:
        """Without a formula it is "given" even where no amount is, and the period then lacks data."""
        if self.is_advance:
            return "advance"
        if self.since in self.price.given:
            return "given"
        return "initial" if self.is_initial else "formula" if self.price.formula else "given"

    @lazy
    def formula(self) -> Formula | None:
        """What is evaluated for this period: nothing where the amount is given."""
        price = self.price
        return {"formula": price.formula, "initial": price.initial, "advance": price.advance, "given": None}[self.basis]

    @property
    def is_adjustment(self) -> bool:
        """Whether it starts on an adjustment date, and not between two."""
        return bool(self.price.adjusts) and self.since == self.adjusted_on

    def holds_on(self, day: date) -> bool:
        return self.since <= day and (self.until is None or day <= self.until)


class Sample(NamedTuple):
    """The row that stands for a period which a window asks for.

    The two periods differ where a value was carried forward, a closed day gave way, or a step row began earlier.
    """

    wanted: Period
    row: Observation

    @property
    def figure(self) -> Figure:
        assert self.row.figure is not None, "a row without a figure is never sampled"
        return self.row.figure


class MonthValue(NamedTuple):
    """A month's own value or mean, for inputs with `via: months` or `weights`."""

    month: Period
    value: Fraction
    weight: Figure | None


@immutable(slots=True)
class Value:
    """What an input or a named price stands for in one period, and where that came from.

    An input that takes the mean of three months and rounds to one place, with the rows 101, 102 and 104, has the origin
    "series", those rows as `samples`, `exact` 307/3 and `value` 102.3. Had the tariff given 102.3 for that date, the
    origin would be "given" and there would be no samples: such a value must never be shown as a mean of the series.
    """

    origin: Literal["series", "given", "formula", "price", "period before"]
    exact: Fraction  # before the input's own rounding
    value: Fraction  # what formulas use
    places: int | None  # as typed or rounded; None where nothing rounds it
    status: Status
    counted_from: date
    series: SeriesInfo | None = None
    samples: tuple[Sample, ...] = ()
    months: tuple[MonthValue, ...] = ()


@immutable(slots=True)
class Result:
    """One amount of a price, before concessions. It is the net, or with `basis: gross` the gross."""

    band: Band | None
    exact: Fraction
    amount: Figure
    chained_from: Figure | None = None  # prev() of the price itself

    @property
    def band_number(self) -> int | None:
        return self.band.number if self.band else None


class Revision(NamedTuple):
    """An observation that a published price used and that the series no longer gives."""

    series: str
    wanted: Period
    delivery: Period | None
    published: Figure | None
    published_status: str | None
    present: Figure | None
    present_status: str | None


@immutable()
class Kept:
    """The decision that a published price stands despite some revisions."""

    on: date
    reason: str
    revisions: tuple[Revision, ...]


@immutable()
class Publication:
    on: date  # of the first publication
    kept: tuple[Kept, ...] = ()
    settled_on: date | None = None  # when the final price took the place of an advance

    @property
    def amounts_on(self) -> date:
        """When the amounts that now stand were first published, corrections aside."""
        return self.settled_on or self.on


@immutable(slots=True)
class Derivation:
    """The whole calculation of one price for one period, from the index values to the rounded net.

    For AP = 10 · G/G_0 with the base 100, `values` holds G = 112.34 with the rows that it is the mean of, and `results`
    holds the exact 11.234 and the net 11.23. A price with bands has one result for each, all from the same values.
    `old` holds the G of the period before, so that the change can be explained. A published period is restored from its
    record, and so keeps its figures when an index is revised. A period that cannot be computed is a `Pending` instead.
    """

    period: PricePeriod
    results: tuple[Result, ...]  # one for each of `price.rows`
    status: Status
    values: Mapping[str, Value] = field(default_factory=dict)  # each after those that it is computed from
    previous: Mapping[str, Value] = field(default_factory=dict)  # for prev(…), with what those are computed from
    old: Mapping[str, Fraction] | None = None  # each moving name's old value; None where the change has no account
    concessions: tuple[Concession, ...] = ()  # those that touch this period
    publication: Publication | None = None
    lacking: tuple[str, ...] = ()  # inputs whose old value was given on another base; `old` omits what rests on them
    awaited: "Pending | None" = None  # of an advance: why there is no final price yet
    settles: "Derivation | None" = None  # of a final price: the advance that was published for the same days

    @property
    def as_told(self) -> "Derivation | None":
        """What the records hold for its days: itself, or the advance that it is yet to settle."""
        return self if self.publication else self.settles

    def lookup(self, node: Name | Prev, result: Result) -> Figure | Value:
        """What a name in the period's formula, or in one of its inputs' formulas, stands for."""
        if isinstance(node, Name):
            return self.period.clause.fixed(node.name, result.band) or self.values[node.name]
        if node.name == self.period.price.symbol and result.chained_from is not None:
            return result.chained_from
        return self.previous[node.name]


class Missing(NamedTuple):
    """An absent value. `series` is the name of an input or a price where that only has `given` values."""

    series: str
    period: Period
    delivery: Period | None = None


@immutable(slots=True)
class Pending:
    """A period without a price: it lacks data, has a fault, or is not published yet."""

    period: PricePeriod
    missing: tuple[Missing, ...] = ()  # also what the prices that it builds on lack
    findings: tuple[Finding, ...] = ()  # empty where the period is only unpublished


Outcome = Derivation | Pending
