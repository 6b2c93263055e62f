"""What a tariff charges on one day: derivations with concessions and VAT applied."""

from dataclasses import dataclass
from datetime import date

from fwpub.model.clauses import Band, Price
from fwpub.model.derivations import Derivation, Pending, Publication, Result
from fwpub.model.figures import Figure
from fwpub.model.series import Status
from fwpub.model.tariffs import Concession, Fee, Tariff, Terms
from fwpub.model.units import Unit


@dataclass(frozen=True, slots=True)
class Quote:
    """One amount of a price on one day."""

    price: Price  # under the terms of that day, for its name, note, `per` and `billed`
    band: Band | None
    derivation: Derivation
    result: Result
    net: Figure  # after any concession; `result.net` is the clause's
    concession: Concession | None
    vat: Figure  # per cent
    gross: Figure
    status: Status
    since: date  # net and gross hold from `since` to `until`, within the derivation's period
    until: date | None

    @property
    def unit(self) -> Unit:
        return self.derivation.period.price.unit_of(self.result.band)

    @property
    def band_number(self) -> int | None:
        return self.band.number if self.band else None


@dataclass(frozen=True, slots=True)
class Awaited:
    """A price that is still being determined, with its last known amounts, if there are any."""

    price: Price
    pending: Pending
    last_known: tuple[Quote, ...]


@dataclass(frozen=True, slots=True)
class FeeQuote:
    """A fee that is only a text has no amounts."""

    fee: Fee
    net: Figure | None
    vat: Figure | None
    gross: Figure | None


@dataclass(frozen=True, slots=True)
class FeeList:
    since: date
    until: date | None
    fees: tuple[Fee, ...]
    publication: Publication | None = None
    pending: bool = False  # not published yet; `fees` is then empty


@dataclass(frozen=True, slots=True)
class Sheet:
    tariff: Tariff
    terms: Terms
    since: date  # the date of its page; nothing on the sheet changes from `since` to `until`
    until: date | None
    quotes: tuple[Quote, ...]  # in the order of the tariff file, band by band
    awaited: tuple[Awaited, ...]
    fee_list: FeeList
    fees: tuple[FeeQuote, ...]


@dataclass(frozen=True)
class Withdrawal:
    """A tariff that was published in error."""

    tariff: str
    name: str
    on: date
    reason: str
