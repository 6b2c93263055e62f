"""Statements as flat rows, for CSV and JSON: one for each run of days on which the amounts stay the same."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby

from fwpub.model.clauses import Band
from fwpub.model.periods import DAY
from fwpub.model.plans import Subject
from fwpub.model.sheets import FeeQuote, Withdrawal
from fwpub.pricing.rows import PriceRow, quote_row
from fwpub.statement.notices.corrections import Corrected
from fwpub.statement.notices.remarks import withdrawal
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.price.prices import AwaitedPrice
from fwpub.statement.sheet import Statement
from fwpub.statement.views.total_rows import total_row
from fwpub.statement.words import clause_text, german

Row = dict[str, object]
PRICE_FIELDS = (*PriceRow._fields, "name", "corrected_on", "note")


def price_rows(statements: Sequence[Statement], corrected: Sequence[Corrected]) -> list[Row]:
    """Every price on a tariff's pages, with PRICE_FIELDS. One that is still being determined has no amounts."""
    by_price: dict[str, dict[tuple[date, int | None], Row]] = {}
    for statement in statements:
        for line in statement.lines:
            rows, key = by_price.setdefault(line.symbol, {}), (line.since, line.quote.band_number)
            if key not in rows:
                rows[key] = _price_row(statement.tariff, line, corrected)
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
            corrected = max(
                (
                    each.correction.on
                    for each in statement.corrected
                    if each.difference.subject == Subject("fee", quote.fee.id)
                ),
                default=None,
            )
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


def vanished_rows(tariff: str, corrected: Iterable[Corrected], rows: Sequence[Row]) -> Iterator[Row]:
    """For a price that a correction took away, and that therefore has no row among `rows` to say so."""
    for each in corrected:
        difference = each.difference
        if difference.subject.kind == "price" and not any(_concerns(each, row) for row in rows):
            row = {"tariff": tariff, "price": difference.subject.name, "band": each.band, "status": "withdrawn"}
            days = {"since": difference.since, "until": difference.until, "corrected_on": each.correction.on}
            yield dict.fromkeys(PRICE_FIELDS) | row | days | {"name": each.label, "note": each.sentence}


def correction_rows(tariff: str, corrected: Sequence[Corrected]) -> Iterator[Row]:
    for correction, same in groupby(corrected, key=lambda each: each.correction):
        differences = [
            {
                "kind": each.difference.subject.kind,
                "id": each.difference.subject.name or None,
                "band": each.band,
                "name": each.label,
                "since": each.difference.since,
                "until": each.difference.until,
                "old": each.old,
                "new": each.new,
                **_figures(each),
            }
            for each in same
        ]
        yield {"tariff": tariff, "on": correction.on, "reason": correction.reason, "differences": differences}


def _figures(corrected: Corrected) -> Row:
    rows = (
        next((row for row in each.rows if row.band == corrected.band), None) if each else None
        for each in corrected.difference.prices
    )
    old, new = corrected.difference.fees or rows
    return {
        "old_net": old and old.net,
        "old_gross": old and old.gross,
        "new_net": new and new.net,
        "new_gross": new and new.gross,
    }


def _concerns(corrected: Corrected, row: Row) -> bool:
    since, until, difference = row["since"], row["until"], corrected.difference
    assert isinstance(since, date) and isinstance(until, date | None)
    is_price = difference.subject == ("price", row["price"]) and corrected.band in (None, row["band"])
    return is_price and difference.overlaps(since, until)


def _price_row(tariff: str, line: PriceLine, corrected: Sequence[Corrected]) -> Row:
    quote = line.quote
    row: Row = dict(zip(PRICE_FIELDS, (*quote_row(tariff, quote), line.label, quote.corrected_on, None), strict=True))
    notes = german.joined([*line.marks, line.amount.unit if quote.price.per else "", line.unbilled], ", ")
    notices = " ".join(each.sentence for each in corrected if _concerns(each, row))
    return row | {"note": german.joined([notes, notices], ". ") or None}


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
