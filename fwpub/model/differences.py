"""How two accounts of what a tariff charges differ, and the corrections that are made of such differences."""

from collections.abc import Iterator
from dataclasses import field
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from fwpub.model.clauses import Clause, Price
from fwpub.model.figures import Figure
from fwpub.model.immutable import immutable
from fwpub.model.keys import Billing
from fwpub.model.plans import Subject
from fwpub.model.tariffs import Fee
from fwpub.model.units import Unit


class RowCharge(NamedTuple):
    """One band of a price, or a price without bands."""

    band: int | None
    scope: tuple[str, str, Figure | None, Figure | None] | None  # mode, measure, and the limits below and above
    unit: Unit
    by_formula: Figure  # before any concession: net, or gross where `is_gross`
    net: Figure  # after any concession
    places: int
    gross: Figure | None
    is_gross: bool = False

    @property
    def amount(self) -> Figure:
        """The one of net and gross that VAT does not move."""
        return self.gross if self.gross and self.is_gross else self.net


@immutable(slots=True)
class PriceCharge:
    """What one price charges on a day. Without rows the price exists, and its amount is not known."""

    period_start: date | None  # a bill starts a new line there
    rows: tuple[RowCharge, ...]
    billing: Billing
    vat: Figure | None
    price: Price | None = field(default=None, compare=False)  # for its names
    settled_by: Clause | None = None  # of an advance: the clause that is to give the final price

    @property
    def by_clause(self) -> object:
        """What it would charge without concessions and VAT."""
        return [(row.scope, row.unit, row.by_formula, row.places, row.is_gross) for row in self.rows], self.settled_by

    @property
    def vat_kind(self) -> str:
        return str(dict(self.billing).get(("vat",), "heat"))


@immutable(slots=True)
class FeeCharge:
    """What one fee costs on a day. `fee` is None where that day's list lacks it."""

    fee: Fee | None
    net: Figure | None
    vat: Figure | None
    gross: Figure | None
    list_start: date | None = field(compare=False)  # None while no list is known


@immutable(slots=True)
class Difference:
    """One thing that two accounts of a tariff state differently, over a run of days.

    Say that the records give a working price of 12.10 for July to September, and the files now lower it to 11.00 from
    1 August. That is one Difference: of the price AP, from 1 August to 30 September, with 12.10 as `old` and 11.00 as
    `new`. The guard reports it if 1 August is past, `correct` lists it, and customers read it as the notice.

    For a price, `old` and `new` are a PriceCharge, or None where there is no such price. For a fee they are a
    FeeCharge, for the rules a Billing, and for the tariff whether it is in force.
    """

    subject: Subject
    since: date
    until: date | None
    old: PriceCharge | FeeCharge | Billing | bool | None
    new: PriceCharge | FeeCharge | Billing | bool | None

    def overlaps(self, since: date, until: date | None) -> bool:
        return (until is None or self.since <= until) and (self.until is None or since <= self.until)

    @property
    def prices(self) -> tuple[PriceCharge | None, PriceCharge | None]:
        old, new = (each if isinstance(each, PriceCharge) else None for each in (self.old, self.new))
        return old, new

    @property
    def fees(self) -> tuple[FeeCharge, FeeCharge] | None:
        return (self.old, self.new) if isinstance(self.old, FeeCharge) and isinstance(self.new, FeeCharge) else None

    @property
    def rules(self) -> tuple[Billing, Billing] | None:
        return (self.old, self.new) if isinstance(self.old, frozenset) and isinstance(self.new, frozenset) else None

    @property
    def vat_rates(self) -> tuple[Figure, Figure] | None:
        """Old and new, where the same thing is taxed at another rate."""
        old, new = self.fees or self.prices
        if isinstance(old, FeeCharge) and isinstance(new, FeeCharge) and old.fee != new.fee:
            return None
        return (old.vat, new.vat) if old and new and old.vat and new.vat and old.vat != new.vat else None

    @property
    def is_only_vat(self) -> bool:
        old, new = self.prices
        if old is None or new is None or self.vat_rates is None:
            return self.vat_rates is not None
        rest = [
            (each.period_start, each.by_clause, each.billing, [row.amount for row in each.rows]) for each in (old, new)
        ]
        return rest[0] == rest[1]

    @property
    def is_of_advance(self) -> bool:
        """Whether the price is an advance on both sides."""
        return all(each and each.settled_by for each in self.prices)

    def moved_rows(self) -> Iterator[tuple[RowCharge | None, RowCharge | None]]:
        """Each row of a price in which a customer sees something else, as old and new. Rows pair by their number."""
        for old, new in zip_longest(*(each.rows if each else () for each in self.prices)):
            if not (old and new) or old._replace(by_formula=new.by_formula) != new:
                yield old, new

    def moves_band(self, band: int | None) -> bool:
        old, new = self.prices
        is_rebilled = old is not None and new is not None and old.billing != new.billing
        return is_rebilled or any(row and row.band == band for _old, row in self.moved_rows())


@immutable()
class Correction:
    """One run of `correct`: what it changed of all that customers had been told."""

    on: date
    reason: str
    differences: tuple[Difference, ...]
    recomputed: frozenset[tuple[str | None, date]]  # each period, or with None each list of fees, that it recorded
