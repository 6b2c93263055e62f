"""The three customers by whom German heat prices are usually compared."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.findings import DataError
from fwpub.model.sheets import Sheet
from fwpub.pricing.cost.bills import Bill, cost_of_year
from fwpub.pricing.cost.usage import Usage, UsageError
from fwpub.pricing.timeline import Timeline
from fwpub.statement import german
from fwpub.statement.remarks import shared_marks

CUSTOMERS = {
    "Einfamilienhaus": Usage(Fraction(15), Fraction(27_000)),
    "Mehrfamilienhaus": Usage(Fraction(160), Fraction(288_000)),
    "Gewerbe oder Industrie": Usage(Fraction(600), Fraction(1_080_000)),
}
_HOMES = tuple(CUSTOMERS)[:2]


class Case(NamedTuple):
    name: str
    usage: Usage
    day: date
    bill: Bill

    @property
    def kw(self) -> str:
        return german.cut(self.usage.kw, 0)

    @property
    def kwh(self) -> str:
        return german.cut(self.usage.kwh, 0)

    @property
    def marks(self) -> list[str]:
        return shared_marks(line.quote for line in self.bill.lines)

    @property
    def choices(self) -> list[str]:
        """The rows that were assumed where a customer chooses."""
        quotes = (line.quote for line in self.bill.lines)
        return [
            f"{quote.price.name}: {quote.band.name}"
            for quote in quotes
            if quote.band and quote.price.bands and quote.price.bands.mode == "choice"
        ]


def standard_cases(timeline: Timeline, sheet: Sheet, today: date) -> list[Case]:
    """Those that the tariff has a price for: none while a price is pending, or where it bills further quantities."""
    day = min(max(today, sheet.since), sheet.until or date.max)
    cases = []
    for name, usage in CUSTOMERS.items():
        if name in _HOMES and sheet.terms.audience == "business":
            continue
        try:
            bill = cost_of_year(timeline, usage, day)
        except (DataError, UsageError):
            continue
        # A tariff of fixed charges alone, such as one for meters, sells no heat.
        if any(line.quote.unit.is_energy for line in bill.lines):
            cases.append(Case(name, usage, day, bill))
    return cases
