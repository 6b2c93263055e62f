"""What a year costs the customers by whom heat prices are compared."""

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.sheets import Sheet
from fwpub.model.tariffs import Terms
from fwpub.model.utility import StandardCase
from fwpub.pricing.cost.bills import Bill, BillLine, cost_of_year
from fwpub.pricing.cost.usage import Usage, UsageError
from fwpub.pricing.timeline import Timeline
from fwpub.statement import clause_text, german
from fwpub.statement.marks import Marks, marks_of, united


class CaseLine(NamedTuple):
    label: str
    working: str  # 27 MWh × 81,512 €/MWh
    span: str  # of the price
    net: Figure


class Case(NamedTuple):
    name: str
    kw: str
    kwh: str
    day: date
    bill: Bill
    lines: tuple[CaseLine, ...]
    marks: Marks
    load_rule: str
    assumed: str  # a sentence about the rows that were taken where a customer chooses


def usage_of(customer: StandardCase) -> Usage:
    return Usage(customer.kw.value, Fraction(customer.kwh))


def standard_cases(
    timeline: Timeline, sheet: Sheet, today: date, customers: Iterable[StandardCase]
) -> tuple[Case, ...]:
    """Those that the tariff has a price for: none while a price is pending, or where it bills further quantities."""
    day = min(max(today, sheet.since), sheet.until or date.max)
    cases = []
    for customer in customers:
        if customer.is_home and sheet.terms.audience == "business":
            continue
        usage = usage_of(customer)
        try:
            bill = cost_of_year(timeline, usage, day)
        except (DataError, UsageError):
            continue
        # A tariff of fixed charges alone, such as one for meters, sells no heat.
        if any(line.quote.unit.is_energy for line in bill.lines):
            cases.append(_case(customer.name, usage, day, bill, sheet.terms))
    return tuple(cases)


def _case(name: str, usage: Usage, day: date, bill: Bill, terms: Terms) -> Case:
    quotes = [line.quote for line in bill.lines]
    chosen = (quote for quote in quotes if quote.bands and quote.bands.mode == "choice")
    rows = [f"{quote.price.name}: {quote.band.name}" for quote in chosen if quote.band]
    return Case(
        name=name,
        kw=german.cut(usage.kw, 6),
        kwh=german.cut(usage.kwh, 0),
        day=day,
        bill=bill,
        lines=tuple(_line(line, terms) for line in bill.lines),
        marks=united(map(marks_of, quotes)),
        load_rule=clause_text.load_rule(terms),
        assumed=f"Angenommen ist {german.listing(rows)}." if rows else "",
    )


def _line(line: BillLine, terms: Terms) -> CaseLine:
    quote, unit = line.quote, line.quote.unit
    factors = [
        unit.per and f"{german.cut(line.quantity, 6)}{german.NBSP}{unit.per}",
        german.amount(quote.net, unit),
        unit.time and ("1 Jahr" if unit.time == "a" else "12 Monate"),
    ]
    label = clause_text.label(quote.price, quote.band, terms)
    return CaseLine(label, german.joined(factors, " × "), german.span(quote.since, quote.until), line.net)
