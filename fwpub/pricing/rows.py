"""A sheet as flat rows. Their fields are public: the JSON, the exports and the Python API all use them."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.derivations import Derivation
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.series import Status, refuse_assumed
from fwpub.model.sheets import Quote, Sheet
from fwpub.pricing.timeline import Timeline


class PriceRow(NamedTuple):
    tariff: str
    price: str
    band: int | None
    unit: str
    adjusted_on: date
    since: date
    until: date | None
    net: Figure
    formula_net: Figure
    vat: Figure | None  # a factor has neither
    gross: Figure | None
    status: Status


class FeeRow(NamedTuple):
    tariff: str
    fee: str
    net: Figure | None
    vat: Figure | None
    gross: Figure | None


def price_row(tariff: str, quote: Quote) -> PriceRow:
    refuse_assumed(quote.status)
    period = quote.derivation.period
    return PriceRow(
        tariff=tariff,
        price=quote.price.symbol,
        band=quote.band_number,
        unit=quote.unit.text,
        adjusted_on=period.adjusted_on,
        since=period.since,
        until=period.until,
        net=quote.net,
        formula_net=quote.formula_net,
        vat=quote.gross and quote.vat,
        gross=quote.gross,
        status=quote.status,
    )


def quote_row(tariff: str, quote: Quote) -> PriceRow:
    """`since` and `until` are the quote's and not its period's, so that each day finds exactly one row."""
    return price_row(tariff, quote)._replace(since=quote.since, until=quote.until)


def all_quotes(timeline: Timeline) -> Iterator[Quote]:
    """Each period to its end, price by price: billing must know of a VAT change before it comes."""
    for outcome in timeline.all_outcomes():
        yield from period_quotes(timeline, outcome) if isinstance(outcome, Derivation) else ()


def period_quotes(timeline: Timeline, derivation: Derivation) -> Iterator[Quote]:
    day: date | None = derivation.period.since
    while day and derivation.period.holds_on(day):
        quotes = timeline.quotes(derivation.period.price.symbol, day)
        yield from (quote for quote in quotes if quote.since == day)
        day = min((quote.until + DAY for quote in quotes if quote.until), default=None)


def price_rows(sheet: Sheet) -> list[PriceRow]:
    return [price_row(sheet.tariff.id, quote) for quote in sheet.quotes]


def fee_rows(sheet: Sheet) -> list[FeeRow]:
    return [FeeRow(sheet.tariff.id, quote.fee.id, quote.net, quote.vat, quote.gross) for quote in sheet.fees]
