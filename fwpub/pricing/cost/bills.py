"""The lines and totals of a customer's cost."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.derivations import Pending
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError, Finding, error, stop_on_errors
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.absence import MISSING_DATA, not_in_force
from fwpub.pricing.cost import clocks
from fwpub.pricing.cost.charges import Charge, charges
from fwpub.pricing.cost.shares import Share, shares
from fwpub.pricing.cost.usage import Span, Usage
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import CENT_PLACES

_ONE = Fraction(1)


class BillLine(NamedTuple):
    quote: Quote
    since: date | None  # None for a whole year at one day's prices
    until: date | None
    quantity: Fraction  # in the price's own unit: kW, kWh, MWh, t or its quantity; 1 for a flat charge
    time: Fraction  # years or months, as the price's unit has it; else 1

    @property
    def net(self) -> Figure:
        euros = self.quote.net.value / (100 if self.quote.unit.currency == "ct" else 1)
        return rounded(euros * self.quantity * self.time, CENT_PLACES)


class Tax(NamedTuple):
    rate: Figure
    net: Figure
    amount: Figure


@dataclass(frozen=True)
class Bill:
    lines: tuple[BillLine, ...]
    taxes: tuple[Tax, ...]
    net: Figure
    vat: Figure
    gross: Figure
    ct_per_kwh: Figure | None  # gross; None without consumption


class _LineSpan(NamedTuple):
    quote: Quote
    share: Share
    since: date
    until: date


def cost_of_year(timeline: Timeline, usage: Usage, day: date) -> Bill:
    """One whole year at the prices of `day`. Raises DataError or UsageError."""
    lines = []
    for charge in known_charges(timeline, day, day):
        for quote, (amount, basis) in shares(charge, usage, usage.kwh):
            quantity = amount * usage.kwh if basis == "energy" else amount
            lines.append(BillLine(quote, None, None, quantity, Fraction(12) if basis == "months" else _ONE))
    return _bill(lines, usage)


def cost_of_span(timeline: Timeline, usage: Usage, span: Span) -> Bill:
    """The timeline must reach the span's end. Raises DataError or UsageError."""
    span.check(usage.kwh)
    line_spans = _line_spans(known_charges(timeline, span.since, span.until), usage, usage.kwh / span.share_of_year)
    return _bill([_line(line_span, usage, span) for line_span in line_spans], usage)


def known_charges(timeline: Timeline, since: date, until: date) -> list[Charge]:
    tariff = timeline.tariff
    if outside := [day for day in (since, until) if not tariff.in_force(day)]:
        raise DataError(not_in_force(tariff, outside[0], tariff.location))
    found = list(charges(timeline, since, until))
    # Only each price's first unknown period is reported: a span into the far future has hundreds.
    gaps = {charge.price.symbol: charge for charge in reversed(found) if not charge.quotes}
    stop_on_errors(finding for charge in reversed(gaps.values()) for finding in _why_unknown(timeline, charge))
    return found


def _why_unknown(timeline: Timeline, charge: Charge) -> Sequence[Finding]:
    outcome = timeline.on(charge.price.symbol, charge.since)
    if isinstance(outcome, Pending) and outcome.findings:
        return outcome.findings
    message = _("{price} is not known for {day}. End the span before that day.")
    return [error(MISSING_DATA, message.format(price=charge.price.symbol, day=charge.since), charge.price.location)]


def _line_spans(found: Iterable[Charge], usage: Usage, yearly_kwh: Fraction) -> list[_LineSpan]:
    """Joins neighbouring charges into one line wherever the customer's quote and quantity stay the same."""
    line_spans: list[_LineSpan] = []
    latest: dict[object, int] = {}
    for charge in found:
        for quote, share in shares(charge, usage, yearly_kwh):
            key = (charge.price.symbol, quote.band_number, quote.since, share)
            if key in latest and line_spans[latest[key]].until + DAY == charge.since:
                line_spans[latest[key]] = line_spans[latest[key]]._replace(until=charge.until)
            else:
                latest[key] = len(line_spans)
                line_spans.append(_LineSpan(quote, share, charge.since, charge.until))
    return line_spans


def _line(line_span: _LineSpan, usage: Usage, span: Span) -> BillLine:
    quote, (quantity, basis), since, until = line_span
    time = _ONE
    if basis == "energy":
        quantity *= span.used(usage.kwh, since, until)
    elif basis == "use":
        quantity *= clocks.length(clocks.days, since, until) / clocks.length(clocks.days, span.since, span.until)
    elif basis == "years":
        time = clocks.length(clocks.years, since, until)
    else:
        time = clocks.length(clocks.months, since, until) / (12 if basis == "twelfths" else 1)
    return BillLine(quote, since, until, quantity, time)


def _bill(lines: list[BillLine], usage: Usage) -> Bill:
    by_rate: dict[Figure, Fraction] = {}
    for line in lines:
        by_rate[line.quote.vat] = by_rate.get(line.quote.vat, 0) + line.net.value
    taxes = tuple(Tax(rate, _euros(net), _euros(net * rate.value / 100)) for rate, net in by_rate.items())
    net, vat = sum(by_rate.values(), Fraction(0)), sum((tax.amount.value for tax in taxes), Fraction(0))
    per_kwh = rounded((net + vat) * 100 / usage.kwh, 2) if usage.kwh else None
    return Bill(tuple(lines), taxes, _euros(net), _euros(vat), _euros(net + vat), per_kwh)


def _euros(value: Fraction) -> Figure:
    return rounded(value, CENT_PLACES)
