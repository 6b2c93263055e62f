"""A tariff's prices and fees over time: one row for each stretch of days with the same net and gross."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Band
from fwpub.model.derivations import Derivation, PricePeriod
from fwpub.model.periods import DAY
from fwpub.model.sheets import FeeQuote, Quote, Sheet, Withdrawal
from fwpub.pricing.rows import PriceRow, price_row
from fwpub.pricing.timeline import Timeline
from fwpub.statement import wording
from fwpub.statement.remarks import corrected_on, marks, withdrawal

PRICE_FIELDS = (*PriceRow._fields, "name", "corrected_on", "note")


class FeeStretch(NamedTuple):
    quote: FeeQuote
    since: date
    until: date | None
    corrected_on: date | None


def stretches(timeline: Timeline, derivation: Derivation) -> Iterator[Quote]:
    """A period's amounts, cut where a concession or a VAT rate starts or ends."""
    period = derivation.period
    day = period.since
    while period.holds_on(day):
        quotes = timeline.quotes(period.price.symbol, day)
        yield from (quote for quote in quotes if quote.since == day)
        end = min((quote.until for quote in quotes if quote.until), default=None)
        if end is None:
            return
        day = end + DAY


def stretch_row(tariff: str, quote: Quote) -> PriceRow:
    """`since` and `until` bound the stretch, so that each day finds exactly one row."""
    return price_row(tariff, quote)._replace(since=quote.since, until=quote.until)


def public_prices(sheets: list[Sheet]) -> list[dict[str, object]]:
    """Every price on a tariff's pages, with PRICE_FIELDS. One that is still being determined has no amounts."""
    by_price: dict[str, dict[tuple[date, int | None], dict[str, object]]] = {}
    for sheet in sheets:
        for quote in sheet.quotes:
            rows = by_price.setdefault(quote.price.symbol, {})
            if (quote.since, quote.band_number) not in rows:
                rows[quote.since, quote.band_number] = _public_row(sheet, quote)
        for awaited in sheet.awaited:
            rows, period = by_price.setdefault(awaited.price.symbol, {}), awaited.pending.period
            for band in period.price.rows:
                rows[period.since, band.number if band else None] = _pending_row(sheet, period, band)
    return [row for rows in by_price.values() for row in rows.values()]


def withdrawn_row(withdrawn: Withdrawal) -> dict[str, object]:
    """Stands in place of a withdrawn tariff's prices."""
    row = {
        "tariff": withdrawn.tariff,
        "status": "withdrawn",
        "name": withdrawn.name,
        "note": withdrawal(withdrawn).line,
    }
    return dict.fromkeys(PRICE_FIELDS) | row


def fee_stretches(sheets: list[Sheet]) -> list[FeeStretch]:
    """A fee's row goes on for as long as the sheets that follow each other say the same of it."""
    rows: list[FeeStretch] = []
    latest: dict[str, int] = {}
    for sheet in sheets:
        for quote in sheet.fees:
            row = FeeStretch(quote, sheet.since, sheet.until, corrected_on(sheet.fee_list.publication, quote.fee.id))
            last = rows[latest[quote.fee.id]] if quote.fee.id in latest else None
            if last and (last.quote, last.until, last.corrected_on) == (quote, sheet.since - DAY, row.corrected_on):
                rows[latest[quote.fee.id]] = row._replace(since=last.since)
            else:
                latest[quote.fee.id] = len(rows)
                rows.append(row)
    return rows


def _public_row(sheet: Sheet, quote: Quote) -> dict[str, object]:
    terms = sheet.terms
    notes = marks(quote)
    if quote.price.per:
        notes.append(wording.unit(quote, terms))
    if not quote.price.billed:
        notes.append(wording.UNBILLED)
    corrected = corrected_on(quote.derivation.publication, quote.band_number)
    extras = (wording.label(quote, terms), corrected, ", ".join(notes) or None)
    return dict(zip(PRICE_FIELDS, (*stretch_row(sheet.tariff.id, quote), *extras), strict=True))


def _pending_row(sheet: Sheet, period: PricePeriod, band: Band | None) -> dict[str, object]:
    price = period.price
    return dict.fromkeys(PRICE_FIELDS) | {
        "tariff": sheet.tariff.id,
        "price": price.symbol,
        "band": band and band.number,
        "unit": price.unit_of(band).text,
        "adjusted_on": period.adjusted_on,
        "since": period.since,
        "until": period.until,
        "status": "pending",
        "name": ", ".join(filter(None, [price.name, wording.band(price, band, sheet.terms)])),
        "note": wording.PENDING,
    }
