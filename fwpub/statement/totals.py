"""The price of a kilowatt hour with all its parts, and what stands beside it."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

from fwpub.model.clauses import Price
from fwpub.model.figures import Figure, exact_places, rounded, truncated
from fwpub.model.periods import earliest
from fwpub.model.sheets import FeeQuote, Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.totals import per_kwh
from fwpub.pricing.vat import gross_of, vat_factor
from fwpub.statement import german, wording
from fwpub.statement.remarks import by_price, shared_marks

UNIT = "ct/kWh"
_MOST_TOTALS = 24  # beyond that, the parts alone say more than a list of their combinations


class Part(NamedTuple):
    quote: Quote
    net: Fraction  # ct/kWh


@dataclass(frozen=True)
class Total:
    """As on a bill: the net parts are added, then VAT is taken once."""

    label: str  # the bands that it holds for; empty where no part has bands
    parts: tuple[Part, ...]
    net: Fraction
    vat: Figure  # per cent
    since: date
    until: date | None

    @property
    def exact_gross(self) -> Fraction:
        return self.net * vat_factor(self.vat)

    @property
    def gross(self) -> Figure:
        return rounded(self.exact_gross, 2)

    @property
    def rounded_net(self) -> Figure:
        return rounded(self.net, 2)

    @property
    def per_tonne(self) -> tuple[Figure, Figure] | None:
        """Net and gross in EUR/t, where steam is all that is billed."""
        if any(part.quote.unit.per != "t" for part in self.parts):
            return None
        places = max(2, *(part.quote.net.places for part in self.parts))
        net = Figure(sum((part.quote.net.value for part in self.parts), Fraction(0)), places)
        return net, gross_of(net, self.vat)

    def shown(self, value: Fraction) -> str:
        """A part or the sum, with equal places so that they line up. What is cut off ends in "…"."""
        return german.cut(value, self._places, self._places)

    @property
    def tax(self) -> Figure:
        """With the places of the parts, cut off: added to the net it never suggests another rounding than `gross`."""
        return truncated(self.exact_gross - self.net, self._places)

    @property
    def marks(self) -> list[str]:
        return shared_marks(part.quote for part in self.parts)

    @cached_property
    def _places(self) -> int:
        return min(6, max(3, *(_places(part.net) for part in self.parts)))


class _Choice(NamedTuple):
    label: str
    quotes: tuple[Quote, ...]


def totals(sheet: Sheet) -> list[Total]:
    """One total for each combination of bands. None at all while a part is pending."""
    if is_total_pending(sheet):
        return []
    prices = [quotes for quotes in by_price(sheet) if any(map(is_per_kwh, quotes))]
    axes = _axes(prices, sheet.terms)
    if not axes or prod(map(len, axes)) > _MOST_TOTALS:
        return []
    found = (_total(choices, sheet) for choices in product(*axes))
    return [total for total in found if total]


def is_total_pending(sheet: Sheet) -> bool:
    return any(True in _energy_rows(awaited.price) for awaited in sheet.awaited)


def has_working_price(sheet: Sheet) -> bool:
    return any(map(is_per_kwh, sheet.quotes)) or is_total_pending(sheet)


def awaited_charges(sheet: Sheet) -> list[Price]:
    """The fixed charges that are still being determined."""
    return [awaited.price for awaited in sheet.awaited if False in _energy_rows(awaited.price)]


def _energy_rows(price: Price) -> list[bool]:
    return [price.unit_of(row).is_energy for row in price.rows] if price.billed else []


def is_per_kwh(quote: Quote) -> bool:
    return quote.price.billed and quote.unit.is_energy


def fixed_charges(sheet: Sheet) -> list[Quote]:
    """What is billed besides the kilowatt hours."""
    return [quote for quote in sheet.quotes if quote.price.billed and not quote.unit.is_energy]


def fee_groups(sheet: Sheet) -> dict[str, list[FeeQuote]]:
    """In the order of the file. Fees without a group come first, under an empty name."""
    groups: dict[str, list[FeeQuote]] = {"": []}
    for quote in sheet.fees:
        groups.setdefault(quote.fee.group or "", []).append(quote)
    return {name: fees for name, fees in groups.items() if fees}


def _places(value: Fraction) -> int:
    places = exact_places(value)
    return 4 if places is None else places


def _axes(prices: list[list[Quote]], terms: Terms) -> list[list[_Choice]]:
    """Prices that are graded by the same quantity move together; any other price is an axis of its own."""
    axes: list[list[_Choice]] = []
    graded: dict[tuple[str, str], list[list[Quote]]] = {}
    for quotes in prices:
        price = quotes[0].price
        if price.bands and price.bands.mode != "choice":
            graded.setdefault((price.bands.mode, price.bands.by), []).append(quotes)
        else:
            axes.append([_Choice(wording.band(price, quote.band, terms), (quote,)) for quote in quotes])
    return axes + [_grades(together, terms) for together in graded.values()]


def _grades(prices: list[list[Quote]], terms: Terms) -> list[_Choice]:
    def reaches(quote: Quote, bound: Figure | None) -> bool:
        limit = quote.band.up_to if quote.band else None
        return limit is None or (bound is not None and bound.value <= limit.value)

    bands = prices[0][0].price.bands
    assert bands is not None
    limits = {quote.band.up_to for quotes in prices for quote in quotes if quote.band and quote.band.up_to}
    bounds: list[Figure | None] = [None, *sorted(limits, key=lambda limit: limit.value), None]
    choices = []
    for above, up_to in pairwise(bounds):
        rows = [next((quote for quote in quotes if reaches(quote, up_to)), None) for quotes in prices]
        if all(rows):
            choices.append(_Choice(wording.band_range(bands, above, up_to, terms), tuple(filter(None, rows))))
    return choices


def _total(choices: tuple[_Choice, ...], sheet: Sheet) -> Total | None:
    chosen = {id(quote) for choice in choices for quote in choice.quotes}
    quotes = [quote for quote in sheet.quotes if id(quote) in chosen and is_per_kwh(quote)]
    if not quotes:
        return None
    parts = tuple(Part(quote, per_kwh(quote, sheet.terms)) for quote in quotes)
    return Total(
        ", ".join(choice.label for choice in choices if choice.label),
        parts,
        sum((part.net for part in parts), Fraction(0)),
        quotes[0].vat,
        max(quote.since for quote in quotes),
        earliest(*(quote.until for quote in quotes)),
    )
