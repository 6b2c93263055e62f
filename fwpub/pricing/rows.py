"""A sheet as flat rows. Their fields are public: the JSON, the exports and the Python API all use them."""

from datetime import date
from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.series import Status
from fwpub.model.sheets import Quote, Sheet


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
    vat: Figure
    gross: Figure
    status: Status


class FeeRow(NamedTuple):
    tariff: str
    fee: str
    net: Figure | None
    vat: Figure | None
    gross: Figure | None


def price_row(tariff: str, quote: Quote) -> PriceRow:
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
        formula_net=quote.result.net,
        vat=quote.vat,
        gross=quote.gross,
        status=quote.status,
    )


def price_rows(sheet: Sheet) -> list[PriceRow]:
    return [price_row(sheet.tariff.id, quote) for quote in sheet.quotes]


def fee_rows(sheet: Sheet) -> list[FeeRow]:
    return [FeeRow(sheet.tariff.id, quote.fee.id, quote.net, quote.vat, quote.gross) for quote in sheet.fees]
