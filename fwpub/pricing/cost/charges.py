"""A tariff's billed prices over time, cut wherever anything changes that a bill depends on."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Bands, Price
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.timeline import Timeline


class Charge(NamedTuple):
    price: Price
    terms: Terms
    since: date
    until: date
    quotes: tuple[Quote, ...]  # one for each band; none where the price is not known
    chosen: int = 1  # the customer's row, where the bands are a choice

    @property
    def bands(self) -> Bands | None:
        """The price's bands: as they were recorded if the period is published, and else as the terms state them."""
        return self.quotes[0].derivation.period.price.bands


def charges(timeline: Timeline, since: date, until: date) -> Iterator[Charge]:
    """Price by price in the order of the file, each in date order. The days must lie in the tariff's life."""
    found = stages(timeline.tariff, since, until)
    for symbol in dict.fromkeys(symbol for terms, _, _ in found for symbol in terms.prices):
        for terms, start, end in found:
            if (price := terms.prices.get(symbol)) and price.billed:
                yield from _under(timeline, price, terms, start, end)


def stages(tariff: Tariff, since: date, until: date) -> list[tuple[Terms, date, date]]:
    """The terms that hold in these days, each with its first and last of them."""
    starts = sorted({since, *(terms.since for terms in tariff.history if since < terms.since <= until)})
    ends = [*(day - DAY for day in starts[1:]), until]
    return [(tariff.terms_on(start), start, end) for start, end in zip(starts, ends, strict=True)]


def _under(timeline: Timeline, price: Price, terms: Terms, day: date, until: date) -> Iterator[Charge]:
    while day <= until:
        outcome, quotes = timeline.on(price.symbol, day), timeline.quotes(price.symbol, day)
        ends = [until, outcome.period.until if outcome else None, *(quote.until for quote in quotes)]
        last = min(filter(None, ends))
        yield Charge(price, terms, day, last, quotes)
        day = last + DAY
