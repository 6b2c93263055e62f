"""The one rule for "the price before": what the same customers paid for the same thing on the day before."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.timeline import Timeline

Limits = tuple[Fraction, Fraction | None]  # above the first, and up to the second


def price_before(timeline: Timeline, quote: Quote, day: date | None = None) -> Quote | None:
    """On the eve of `day`, or of the quote's first day. None where those customers had no single such price.

    A band from 20 to 100 kW that was cut out of "up to 100 kW" had that band's price, whatever its number is now.
    """
    rows = same_customers(timeline.quotes(quote.price.symbol, (day or quote.since) - DAY), quote)
    if rows and all(
        (row.unit, row.price.per, row.amount) == (quote.unit, quote.price.per, rows[0].amount) for row in rows
    ):
        return rows[0]
    return None


def same_customers(earlier: Sequence[Quote], quote: Quote) -> Sequence[Quote]:
    """Those rows of an earlier state of a price under which the quote's customers were billed."""
    if not earlier:
        return ()
    old, new = earlier[0].bands, quote.bands
    if not (old or new):
        return earlier
    if old and new and (old.mode, old.by) != (new.mode, new.by):
        return ()
    if old and old.mode == "choice":
        return _same_choice(earlier, quote) if new else earlier
    above, up_to = _limits(quote)
    if (bands := new or old) and bands.mode == "zone" and quote.unit.per is None and quote.price.per is None:
        # A flat amount for a zone cannot be compared with one for a wider or narrower zone.
        return [row for row in earlier if _limits(row) == (above, up_to)]
    end = _limits(earlier[-1])[1]
    if end is not None and (up_to is None or up_to > end):
        return ()
    return [row for row in earlier if _overlap(_limits(row), (above, up_to))]


def _same_choice(earlier: Sequence[Quote], quote: Quote) -> Sequence[Quote]:
    """A choice is its name. Only where a name vanished and the rows are as many as before, the row was renamed."""
    names = [row.band.name if row.band else None for row in earlier]
    if quote.band and quote.band.name in names:
        return [earlier[names.index(quote.band.name)]]
    present, place = [band.name for band in quote.price.rows if band], (quote.band_number or 1) - 1
    return [earlier[place]] if len(present) == len(names) and names[place] not in present else ()


def _limits(quote: Quote) -> Limits:
    if quote.bands is None or quote.band_number is None:
        return Fraction(0), None
    edges = [None, *(row.up_to for row in quote.bands.rows)]
    above, up_to = edges[quote.band_number - 1], edges[quote.band_number]
    return above.value if above else Fraction(0), up_to.value if up_to else None


def _overlap(one: Limits, other: Limits) -> bool:
    return (one[1] is None or other[0] < one[1]) and (other[1] is None or one[0] < other[1])
