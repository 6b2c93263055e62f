"""The price of a kilowatt hour with all its parts."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

from fwpub.model.clauses import Bands
from fwpub.model.figures import Figure, added, rounded
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY, earliest
from fwpub.model.series import Status, weakest
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Tariff, Terms
from fwpub.model.units import Unit
from fwpub.pricing.previous import same_customers
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import CENT_PLACES, vat_factor

UNIT = "ct/kWh"
_MOST_TOTALS = 24  # beyond that, the parts alone say more than a list of their combinations


class Part(NamedTuple):
    quote: Quote
    cents: Fraction  # for a kWh: net, or gross where the price is stated gross

    @property
    def net(self) -> Fraction:
        return self.cents / vat_factor(self.quote.vat) if self.quote.is_gross else self.cents

    @property
    def gross(self) -> Fraction:
        return self.cents if self.quote.is_gross else self.cents * vat_factor(self.quote.vat)


class Range(NamedTuple):
    """Loads or consumptions within which no part of a total changes its band."""

    bands: Bands
    above: Figure | None
    up_to: Figure | None


@immutable()
class Total:
    """What a kilowatt hour costs, with every price that is billed by energy.

    As on a bill, the net parts are added and VAT is taken once: 80 EUR/MWh and a levy of 1.5 ct/kWh are 9.5 ct net and
    11.31 ct gross. A part that is stated gross is added as it is. Where parts have bands, each combination of them has
    a total of its own.
    """

    choices: tuple[Quote, ...]  # the rows that customers chose, and the ranges that they lie in
    ranges: tuple[Range, ...]
    parts: tuple[Part, ...]
    exact_net: Fraction
    net: Figure
    vat: Figure | None  # per cent; None where the parts bear different rates
    exact_gross: Fraction
    gross: Figure
    since: date
    until: date | None
    is_recomposed: bool  # on `since`, a part joined or left

    @property
    def status(self) -> Status:
        return weakest(part.quote.status for part in self.parts)

    @property
    def per_tonne(self) -> tuple[Figure, Figure] | None:
        """Net and gross in EUR/t, where steam is all that is billed."""
        if any(part.quote.unit.per != "t" for part in self.parts):
            return None
        places = max(CENT_PLACES, *(part.quote.net.places for part in self.parts))
        tonnes = [Part(part.quote, part.quote.amount.value) for part in self.parts]
        net, gross = (sum(each, Fraction(0)) for each in zip(*((part.net, part.gross) for part in tonnes), strict=True))
        return rounded(net, places), rounded(gross, places)


class _Option(NamedTuple):
    """One row of a price, or one range of all prices that are graded by the same quantity."""

    quotes: tuple[Quote, ...]
    range: Range | None = None


def totals(sheet: Sheet) -> list[Total]:
    """One total for each combination of bands. None at all while a part is pending."""
    if is_total_pending(sheet):
        return []
    axes = _axes([quotes for quotes in sheet.by_price() if any(map(is_per_kwh, quotes))])
    if not axes or prod(map(len, axes)) > _MOST_TOTALS:
        return []
    return [total for options in product(*axes) if (total := _total(options, sheet))]


def total_before(timeline: Timeline, total: Total, day: date, earlier: Sequence[Total] | None = None) -> Total | None:
    """What the same customers paid on the eve of `day`. `earlier` are that eve's totals, if they are at hand."""
    if day <= timeline.tariff.valid_from:
        return None
    found = totals(timeline.sheet(day - DAY)) if earlier is None else earlier
    for quote in (part.quote for part in total.parts):
        rows = timeline.quotes(quote.price.symbol, day - DAY)
        if rows and rows[0].bands:
            numbers = {(row.price.symbol, row.band_number) for row in same_customers(rows, quote)}
            others = {(row.price.symbol, row.band_number) for row in rows} - numbers
            found = [each for each in found if others.isdisjoint(_rows_of(each))]
    found = [each for each in found if all(_may_share(old, new) for old in each.ranges for new in total.ranges)]
    return found[0] if len({(each.net, each.gross) for each in found}) == 1 else None


def is_total_pending(sheet: Sheet) -> bool:
    return any(awaited.price.bills_energy for awaited in sheet.awaited)


def is_per_kwh(quote: Quote) -> bool:
    return quote.price.billed and quote.unit.is_energy


def per_kwh(quote: Quote, terms: Terms) -> Fraction:
    """The amount of a price for energy, in ct/kWh."""
    amount = quote.amount.value
    return amount if quote.unit.text == UNIT else amount * cents_per_unit(quote.unit, terms)


def cents_per_unit(unit: Unit, terms: Terms) -> Fraction:
    """How many ct/kWh one of `unit` is."""
    cents = 1 if unit.currency == "ct" else 100
    if unit.per == "t" and terms.kwh_per_tonne:
        return cents / terms.kwh_per_tonne.value
    return Fraction(cents, {"kWh": 1, "MWh": 1000}[str(unit.per)])


def _rows_of(total: Total) -> list[tuple[str, int | None]]:
    return [(part.quote.price.symbol, part.quote.band_number) for part in total.parts]


def _may_share(one: Range, other: Range) -> bool:
    """Whether a customer can lie in both."""
    if one.bands.by != other.bands.by:
        return True
    pairs = ((one.above, other.up_to), (other.above, one.up_to))
    return all(above is None or up_to is None or above.value < up_to.value for above, up_to in pairs)


def _axes(prices: list[tuple[Quote, ...]]) -> list[list[_Option]]:
    """Prices that are graded by the same quantity move together; any other price is an axis of its own."""
    axes: list[list[_Option]] = []
    graded: dict[tuple[str, str], tuple[Bands, list[tuple[Quote, ...]]]] = {}
    for quotes in prices:
        if (bands := quotes[0].bands) and bands.mode != "choice":
            graded.setdefault((bands.mode, bands.by), (bands, []))[1].append(quotes)
        else:
            axes.append([_Option((quote,)) for quote in quotes])
    return axes + [_ranges(*together) for together in graded.values()]


def _ranges(bands: Bands, prices: list[tuple[Quote, ...]]) -> list[_Option]:
    def reaches(quote: Quote, bound: Figure | None) -> bool:
        limit = quote.result.band.up_to if quote.result.band else None
        return limit is None or (bound is not None and bound.value <= limit.value)

    rows = (quote.result.band for quotes in prices for quote in quotes)
    limits = {row.up_to for row in rows if row and row.up_to}
    bounds: list[Figure | None] = [None, *sorted(limits, key=lambda limit: limit.value), None]
    options = []
    for above, up_to in pairwise(bounds):
        chosen = [next((quote for quote in quotes if reaches(quote, up_to)), None) for quotes in prices]
        if all(chosen):
            options.append(_Option(tuple(filter(None, chosen)), Range(bands, above, up_to)))
    return options


def _total(options: tuple[_Option, ...], sheet: Sheet) -> Total | None:
    chosen = {id(quote) for option in options for quote in option.quotes}
    quotes = [quote for quote in sheet.quotes if id(quote) in chosen and is_per_kwh(quote)]
    if not quotes:
        return None
    parts = tuple(Part(quote, per_kwh(quote, sheet.terms)) for quote in quotes)
    net = added(part.net for part in parts)
    vat = quotes[0].vat if all(quote.vat == quotes[0].vat for quote in quotes[1:]) else None
    gross = net * vat_factor(vat) if vat else added(part.gross for part in parts)
    cuts = _recomposed_on(sheet.tariff)
    since = max([*(quote.since for quote in quotes), *(day for day in cuts if day <= sheet.since)])
    return Total(
        choices=tuple(option.quotes[0] for option in options if option.quotes[0].bands and not option.range),
        ranges=tuple(option.range for option in options if option.range),
        parts=parts,
        exact_net=net,
        net=rounded(net, CENT_PLACES),
        vat=vat,
        exact_gross=gross,
        gross=rounded(gross, CENT_PLACES),
        since=since,
        until=earliest(*(quote.until for quote in quotes), *(day - DAY for day in cuts if day > sheet.since)),
        is_recomposed=since in cuts,
    )


def _recomposed_on(tariff: Tariff) -> list[date]:
    """The days on which a part joins or leaves the total, or a tonne of steam counts as another amount."""

    def composition(terms: Terms) -> object:
        return {symbol for symbol, price in terms.prices.items() if price.bills_energy}, terms.kwh_per_tonne

    pairs = pairwise(tariff.lasting_terms)
    return [terms.since for earlier, terms in pairs if composition(earlier) != composition(terms)]
