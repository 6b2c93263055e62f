"""What a year costs the customers by whom heat prices are compared."""

from collections.abc import Iterable, Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError
from fwpub.model.sheets import Sheet
from fwpub.model.tariffs import Terms
from fwpub.model.utility import StandardCase
from fwpub.pricing.cost.bills import Bill, BillLine, cost_of_year
from fwpub.pricing.cost.usage import Usage, UsageError
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import CENT_PLACES
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.marks import Marks, marks_of, united

_SPREAD = "Der Verbrauch ist nach Erfahrungswerten auf die Jahreszeiten verteilt."


class CaseLine(NamedTuple):
    label: str
    working: str  # 27 MWh × 81,512 €/MWh
    span: str  # of the price
    amount: Figure  # net, or gross where the label says so


class CaseSum(NamedTuple):
    name: str
    amount: Figure
    is_sum: bool = False
    note: str = ""


class Case(NamedTuple):
    name: str
    kw: str
    kwh: str
    day: date
    bill: Bill
    lines: tuple[CaseLine, ...]
    caption: str
    sums: tuple[CaseSum, ...]
    marks: Marks
    load_rule: str
    assumed: str  # sentences about the rows, quantities and spread over the year that were taken for the customer's


def usage_of(customer: StandardCase) -> Usage:
    return Usage(customer.kw.value, Fraction(customer.kwh))


def standard_cases(
    timeline: Timeline, sheet: Sheet, today: date, customers: Iterable[StandardCase]
) -> tuple[Case, ...]:
    """Those that the tariff has a price for: none while a price is pending, or a quantity lacks a default."""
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


def caveats(case: Case, compared: Case | None) -> str:
    """What a reader must know where a year's cost stands without its lines, in sentences."""
    quotes = [line.quote for each in (case, compared) if each for line in each.bill.lines]
    has_advance, had_advance = (
        each is not None and any(line.quote.derivation.period.is_advance for line in each.bill.lines)
        for each in (case, compared)
    )
    applies = {
        "Die Preise aller Jahreszeiten sind eingerechnet.": any(line.season for line in case.bill.lines),
        "Wo ein Abschlagspreis gilt, ist mit ihm gerechnet.": has_advance,
        "Verglichen wird mit einem Abschlagspreis.": had_advance and not has_advance,
        "Ein Nachlass ist gerechnet, als gälte er das ganze Jahr.": any(each.concession for each in quotes),
        "Berechnet ist die Mindestabnahme.": case.bill.minimum_kwh is not None,
    }
    return german.joined([*filter(applies.get, applies), case.assumed])


def _case(name: str, usage: Usage, day: date, bill: Bill, terms: Terms) -> Case:
    quotes = [line.quote for line in bill.lines]
    chosen = (quote for quote in quotes if quote.bands and quote.bands.mode == "choice")
    rows = [f"{quote.price.name}: {quote.band.name}" for quote in chosen if quote.band]
    used = {name for quote in quotes for name in quote.price.measures}
    rows += (
        f"{each.name}: {german.amount(each.default, each.unit)}"
        for name, each in terms.quantities.items()
        if name in used and each.default
    )
    assumed = [
        f"Angenommen ist {german.listing(dict.fromkeys(rows))}." if rows else "",
        _SPREAD if any(line.season and line.quote.unit.is_energy for line in bill.lines) else "",
    ]
    return Case(
        name=name,
        kw=german.cut(usage.kw, 6),
        kwh=german.cut(usage.kwh, 0),
        day=day,
        bill=bill,
        lines=tuple(_line(line, terms) for line in bill.lines if line.quantity),
        caption="Im Einzelnen" if any(quote.is_gross for quote in quotes) else "Im Einzelnen, mit Nettopreisen",
        sums=tuple(_sums(bill)),
        marks=united(map(marks_of, quotes)),
        load_rule=clause_text.load_rule(terms),
        assumed=german.joined(assumed),
    )


class Extra(NamedTuple):
    """How much more or less a year costs, without a sign."""

    yearly: str
    monthly: str
    way: str  # mehr, weniger


def extra(old: Figure, new: Figure) -> Extra | None:
    """None where a year costs the same."""
    step = new.value - old.value
    yearly, monthly = (german.euros(rounded(abs(step) / months, CENT_PLACES)) for months in (1, 12))
    return Extra(yearly, monthly, "mehr" if step > 0 else "weniger") if step else None


def _line(line: BillLine, terms: Terms) -> CaseLine:
    quote, unit = line.quote, line.quote.unit
    quantity = terms.quantities.get(quote.price.per or "")
    per, whole = quantity.unit if quantity else unit.per, "1 Jahr" if unit.time == "a" else "12 Monate"
    factors = [
        per and f"{german.cut(line.quantity, 6)}{german.NBSP}{per}",
        german.amount(quote.amount, unit),
        unit.time
        and (f"{german.cut(line.time, 6)} {'Jahre' if unit.time == 'a' else 'Monate'}" if line.season else whole),
        german.percent(line.percent) if line.percent else "",
    ]
    label = clause_text.label(quote.price, quote.band, terms) + " (brutto)" * quote.is_gross
    span = clause_text.season(line.season) if line.season else german.span(quote.since, quote.until)
    return CaseLine(label, german.joined(factors, " × "), span, line.amount)


def _sums(bill: Bill) -> Iterator[CaseSum]:
    has_gross = any(line.quote.is_gross for line in bill.lines)
    yield from [] if has_gross else [CaseSum("Summe netto", bill.net, True)]
    for tax in bill.taxes:
        if tax.added:
            yield CaseSum(f"Umsatzsteuer {german.percent(tax.rate)}" + " auf die Nettoposten" * has_gross, tax.added)
    yield CaseSum(
        "Gesamt", bill.gross, True, f"{german.amount(bill.ct_per_kwh, 'ct')} je kWh" if bill.ct_per_kwh else ""
    )
    yield from (
        CaseSum(f"darin Umsatzsteuer {german.percent(tax.rate)}", tax.amount) for tax in bill.taxes if has_gross
    )
