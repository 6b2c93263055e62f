"""The least consumption that is billed."""

from fractions import Fraction

from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.cost import clocks
from fwpub.pricing.cost.charges import stages
from fwpub.pricing.cost.shares import billed_load
from fwpub.pricing.cost.usage import Span


def yearly_minimum(kw: Fraction, terms: Terms) -> Fraction:
    """In kWh. Of `min_kwh` and `min_hours` the greater counts."""
    by_hours = billed_load(kw, terms) * terms.min_hours.value if terms.min_hours else Fraction(0)
    return max(by_hours, terms.min_kwh.value) if terms.min_kwh else by_hours


def span_minimum(kw: Fraction, tariff: Tariff, span: Span) -> Fraction:
    """Each stage of the terms takes its share of its own year's minimum."""
    parts = (
        yearly_minimum(kw, terms) * clocks.length(span.year_clock, since, until)
        for terms, since, until in stages(tariff, span.since, span.until)
    )
    return sum(parts, Fraction(0))
