"""Statements as flat rows, for CSV and JSON: one for each run of days on which the amounts stay the same."""

from collections.abc import Iterator, Sequence
from datetime import date

from fwpub.model.clauses import Band
from fwpub.model.periods import DAY
from fwpub.model.sheets import FeeQuote, Withdrawal
from fwpub.pricing.rows import PriceRow, all_quotes, quote_row
from fwpub.pricing.timeline import Timeline
from fwpub.statement import clause_text
from fwpub.statement.lines import PriceLine
from fwpub.statement.marks import corrected_on
from fwpub.statement.prices import AwaitedPrice
from fwpub.statement.remarks import withdrawal
from fwpub.statement.sheet import Statement
from fwpub.statement.total_rows import total_row

Row = dict[str, object]
PRICE_FIELDS = (*PriceRow._fields, "name", "corrected_on", "note")
EXPORT_FIELDS = (*PriceRow._fields, "billing_key")


def price_rows(statements: Sequence[Statement]) -> list[Row]:
    """Every price on a tariff's pages, with PRICE_FIELDS. One that is still being determined has no amounts."""
    by_price: dict[str, dict[tuple[date, int | None], Row]] = {}
    for statement in statements:
        for line in statement.lines:
            rows, key = by_price.setdefault(line.symbol, {}), (line.since, line.quote.band_number)
            if key not in rows:
                rows[key] = _price_row(statement.tariff, line)
        for awaited in statement.awaited:
            rows, period = by_price.setdefault(awaited.symbol, {}), awaited.pending.period
            for band in period.price.rows:
                rows[period.since, band.number if band else None] = _pending_row(statement, awaited, band)
    return [row for rows in by_price.values() for row in rows.values()]


def total_rows(statements: Sequence[Statement]) -> list[Row]:
    rows: dict[object, Row] = {}
    for statement in statements:
        for each in statement.totals:
            key = (each.total.since, *((quote.price.symbol, quote.band_number) for quote, _net in each.total.parts))
            if key not in rows:
                rows[key] = total_row(each.total, statement.sheet)
    return list(rows.values())


def fee_rows(statements: Sequence[Statement]) -> list[Row]:
    """A fee's row goes on for as long as the sheets that follow each other say the same of it."""
    rows: list[Row] = []
    latest: dict[str, tuple[FeeQuote, Row]] = {}
    for statement in statements:
        for quote in statement.sheet.fees:
            corrected = corrected_on(statement.sheet.fee_list.publication, quote.fee.id)
            was, row = latest.get(quote.fee.id, (None, {}))
            if (was, row.get("until"), row.get("corrected_on")) == (quote, statement.since - DAY, corrected):
                row.update(until=statement.until, name=quote.fee.name)
            else:
                rows.append(_fee_row(statement, quote, corrected))
                latest[quote.fee.id] = quote, rows[-1]
    return rows


def withdrawn_row(withdrawn: Withdrawal) -> Row:
    """Stands in place of a withdrawn tariff's prices."""
    note = withdrawal(withdrawn).line
    row = {"tariff": withdrawn.tariff, "status": "withdrawn", "name": withdrawn.name, "note": note}
    return dict.fromkeys(PRICE_FIELDS) | row


def export_rows(timeline: Timeline) -> Iterator[tuple[object, ...]]:
    """With EXPORT_FIELDS."""
    for quote in all_quotes(timeline):
        key = (quote.band.billing_key if quote.band else None) or quote.price.billing_key
        yield (*quote_row(timeline.tariff.id, quote), key)


def _price_row(tariff: str, line: PriceLine) -> Row:
    quote = line.quote
    notes = [*line.marks, line.amount.unit if quote.price.per else "", line.unbilled]
    corrected = corrected_on(quote.derivation.publication, quote.band_number)
    extras = (line.label, corrected, ", ".join(filter(None, notes)) or None)
    return dict(zip(PRICE_FIELDS, (*quote_row(tariff, quote), *extras), strict=True))


def _pending_row(statement: Statement, awaited: AwaitedPrice, band: Band | None) -> Row:
    period = awaited.pending.period
    return dict.fromkeys(PRICE_FIELDS) | {
        "tariff": statement.tariff,
        "price": awaited.symbol,
        "band": band and band.number,
        "unit": period.price.unit_of(band).text,
        "adjusted_on": period.adjusted_on,
        "since": period.since,
        "until": period.until,
        "status": "pending",
        "name": clause_text.label(period.price, band, statement.sheet.terms),
        "note": awaited.state,
    }


def _fee_row(statement: Statement, quote: FeeQuote, corrected: date | None) -> Row:
    return {
        "tariff": statement.tariff,
        "fee": quote.fee.id,
        "unit": quote.fee.unit,
        "since": statement.since,
        "until": statement.until,
        "net": quote.net,
        "vat": quote.vat,
        "gross": quote.gross,
        "text": quote.fee.text,
        "name": quote.fee.name,
        "corrected_on": corrected,
    }
