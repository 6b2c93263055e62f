"""A sheet in the few words that fit into a box on another web site."""

from collections.abc import Iterator
from typing import NamedTuple

from fwpub.statement.notices.expiry import ended
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.sheet import Statement
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.glance import ZONE_LEAD, ZONE_RULE, Glance
from fwpub.statement.words import german
from fwpub.statement.words.amounts import Amount


class BoxTotal(NamedTuple):
    label: str
    figure: str
    unit: str


class BoxRow(NamedTuple):
    name: str
    note: str
    cells: tuple[str, ...]  # two amounts, or one text for both columns; none in the heading of a price's bands
    unit: str = ""
    is_band: bool = False


class PriceBox(NamedTuple):
    name: str
    validity: str
    totals: tuple[BoxTotal, ...]
    total_note: str
    heads: tuple[str, ...]
    rows: tuple[BoxRow, ...]
    notes: tuple[str, ...]


def price_box(glance: Glance) -> PriceBox:
    statement = glance.statement
    headline, lead = statement.headline, ZONE_LEAD if glance.has_zoned_totals else ""
    totals = [
        BoxTotal(
            each.label and german.joined([lead, each.label]), german.figure(each.amount.first), each.amount.first_unit
        )
        for each in headline.totals
    ]
    about = german.joined([headline.total_note, headline.beside, *headline.total_marks], " · ") if totals else ""
    notes = [glance.audience and f"{glance.audience}.", glance.ending, ZONE_RULE if lead else ""]
    notes += [
        remark.line for remark in statement.remarks if remark.is_pressing or remark.kind in ("concession", "settlement")
    ]
    notes += [table.line for table in statement.tables]
    notes += [german.joined([statement.price_notes, statement.about.load_rule])]
    return PriceBox(
        statement.name,
        f"Preise {statement.validity}",
        tuple(totals),
        about,
        ("Preis", *statement.sides),
        tuple(_rows(statement)),
        tuple(filter(None, notes)),
    )


def afterwards(statements: TariffStatements) -> str:
    """Stands in place of the prices once the last known sheet has ended."""
    last = statements.sheets[-1]
    if last.until is None:
        return ""
    if last.is_last:
        return ended(last.until)
    return f"Die Preise für die Zeit nach dem {german.long_day(last.until)} liegen hier noch nicht vor."


def _rows(statement: Statement) -> Iterator[BoxRow]:
    def note(line: PriceLine) -> str:
        span = line.span if (line.since, line.until) != (statement.since, statement.until) else ""
        return german.joined([span, *line.notes], "; ")

    for price in statement.prices:
        first = price.lines[0]
        if first.band:
            yield BoxRow(price.name, german.joined([note(first), price.band_rule], ". "), ())
        for line in price.lines:
            own = "" if line.band and note(line) == note(first) else note(line)
            yield BoxRow(line.band or price.name, own, _cells(line.amount), line.amount.unit, bool(line.band))
    yield from (BoxRow(each.name, each.span, (each.state,)) for each in statement.awaited)


def _cells(amount: Amount) -> tuple[str, ...]:
    return tuple(german.figure(each) for each in (amount.first, amount.second) if each)
