"""What a tariff charges on one day: derivations with concessions and VAT applied."""

from datetime import date
from itertools import groupby

from fwpub.model.clauses import Band, Bands, Price
from fwpub.model.derivations import Derivation, Pending, Publication, Result
from fwpub.model.figures import Figure
from fwpub.model.immutable import immutable, lazy
from fwpub.model.series import Status
from fwpub.model.tariffs import Concession, Fee, Tariff, Terms
from fwpub.model.units import Unit


@immutable()
class Quote:
    """One amount of a price on one day: what a bill multiplies by.

    The clause gives a net for a whole period. A concession may lower it for some of its days, and VAT may change in
    the middle of it, so one period can hold several quotes. A working price of 10.00 for 2024, with 10 % off from
    October, has three: 10.70 gross while VAT is 7 %, 11.90 from April, and 10.71 from October. A price with bands has
    a quote for each band.
    """

    price: Price  # under the terms of that day, for its name, its note and how it is billed
    band: Band | None
    derivation: Derivation
    result: Result
    net: Figure  # after any concession; `formula_net` is the clause's
    concession: Concession | None  # only one that lowers the amount
    vat: Figure  # per cent
    gross: Figure | None  # a factor has none
    status: Status
    since: date  # the amounts, and what they are billed by, hold from `since` to `until`
    until: date | None
    formula_net: Figure  # without the concession
    formula_gross: Figure | None
    corrected_on: date | None = None  # of the latest correction that moved it

    @property
    def settled_on(self) -> date | None:
        """When this final price was published in place of an advance."""
        return self.derivation.publication.settled_on if self.derivation.publication else None

    @lazy
    def is_gross(self) -> bool:
        """Whether the clause gives the gross, and the net is derived from it."""
        return self.derivation.period.price.is_gross

    @lazy
    def amount(self) -> Figure:
        """The one of net and gross that the clause gives, and that a bill multiplies by."""
        return self.gross if self.gross and self.is_gross else self.net

    @property
    def bands(self) -> Bands | None:
        """Those of the record, where the period has one."""
        return self.derivation.period.price.bands

    @lazy
    def unit(self) -> Unit:
        return self.derivation.period.price.unit_of(self.result.band)

    @property
    def band_number(self) -> int | None:
        return self.band.number if self.band else None


@immutable(slots=True)
class Awaited:
    """A price that is still being determined, with its last known amounts, if there are any."""

    price: Price
    pending: Pending
    last_known: tuple[Quote, ...]


@immutable(slots=True)
class FeeQuote:
    """A fee that is only a text has no amounts."""

    fee: Fee
    net: Figure | None
    vat: Figure | None
    gross: Figure | None


@immutable(slots=True)
class FeeList:
    since: date
    until: date | None
    fees: tuple[Fee, ...]
    publication: Publication | None = None
    pending: bool = False  # not published yet; `fees` is then empty


@immutable(slots=True)
class Sheet:
    """All that a tariff charges over days on which none of it changes.

    A new sheet starts with every new period of a price, and also where only VAT, a fee, a concession or a billing rule
    changes. With a yearly fixed charge and a quarterly working price, a year has four sheets that share one charge.
    """

    tariff: Tariff
    terms: Terms
    since: date  # the date of its page; nothing on the sheet changes from `since` to `until`
    until: date | None
    quotes: tuple[Quote, ...]  # in the order of the tariff file, band by band
    awaited: tuple[Awaited, ...]
    fee_list: FeeList
    fees: tuple[FeeQuote, ...]

    def by_price(self) -> list[tuple[Quote, ...]]:
        """The quotes, with the bands of each price together."""
        return [tuple(quotes) for _symbol, quotes in groupby(self.quotes, lambda quote: quote.price.symbol)]


@immutable()
class Withdrawal:
    """A tariff that was published in error."""

    tariff: str
    name: str
    on: date
    reason: str
    aliases: tuple[str, ...] = ()
