"""The lines and totals of a customer's cost."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.derivations import Pending
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError, Finding, error, stop_on_errors
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.absence import MISSING_DATA, not_in_force
from fwpub.pricing.cost import clocks
from fwpub.pricing.cost.charges import Charge, charges
from fwpub.pricing.cost.minimum import span_minimum, yearly_minimum
from fwpub.pricing.cost.shares import Share, shares, with_choices
from fwpub.pricing.cost.usage import Span, Usage
from fwpub.pricing.seasons import Season
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import CENT_PLACES, net_of

_ONE = Fraction(1)


class BillLine(NamedTuple):
    quote: Quote
    since: date | None  # None for a whole year at one day's prices
    until: date | None
    quantity: Fraction  # in the price's own unit: kW, kWh, MWh, t or its quantity; 1 for a flat charge
    time: Fraction  # years or months, as the price's unit has it; else 1
    percent: Figure | None = None  # by the price's factor
    season: Season | None = None  # in a whole year, the part of it that the line is for

    @property
    def amount(self) -> Figure:
        """Net, or gross where the price is stated gross."""
        euros = self.quote.amount.value / (100 if self.quote.unit.currency == "ct" else 1)
        return _euros(euros * self.quantity * self.time * (self.percent.value / 100 if self.percent else 1))

    @property
    def net(self) -> Figure:
        """Of a gross line it is only a guide: the bill takes the VAT out of their sum."""
        return net_of(self.amount, self.quote.vat) if self.quote.is_gross else self.amount


class Tax(NamedTuple):
    rate: Figure
    net: Figure
    amount: Figure
    added: Figure | None  # the part of `amount` that comes on top of net lines, if there are any


@immutable()
class Bill:
    lines: tuple[BillLine, ...]
    taxes: tuple[Tax, ...]
    net: Figure
    vat: Figure
    gross: Figure
    ct_per_kwh: Figure | None  # gross, for each kWh used; None without consumption
    minimum_kwh: Fraction | None  # what is billed in place of the consumption, where that falls short of it


class _LineSpan(NamedTuple):
    quote: Quote
    share: Share
    since: date
    until: date


def cost_of_year(timeline: Timeline, usage: Usage, day: date) -> Bill:
    """One whole year at the prices of `day`. Raises DataError or UsageError."""
    found = list(with_choices(known_charges(timeline, day, day), usage))
    kwh = max(usage.kwh, yearly_minimum(usage.kw, timeline.tariff.terms_on(day)))
    lines: list[BillLine] = []
    for charge in found:
        seasons: Sequence[tuple[Season | None, tuple[Quote, ...]]] = timeline.season_quotes(charge.price.symbol, day)
        for season, quotes in seasons or [(None, charge.quotes)]:
            lines += (_year_line(*each, kwh, season) for each in shares(charge._replace(quotes=quotes), usage, kwh))
    return _bill(lines, usage, kwh)


def cost_of_span(timeline: Timeline, usage: Usage, span: Span) -> Bill:
    """The timeline must reach the span's end. Raises DataError or UsageError."""
    span.check(usage.kwh)
    found = with_choices(known_charges(timeline, span.since, span.until), usage)
    kwh = max(usage.kwh, span_minimum(usage.kw, timeline.tariff, span))
    line_spans = _line_spans(found, usage, kwh / span.share_of_year)
    return _bill([_line(line_span, usage, span, kwh - usage.kwh) for line_span in line_spans], usage, kwh)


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


def _year_line(quote: Quote, share: Share, kwh: Fraction, season: Season | None) -> BillLine:
    clock = clocks.heating_years if share.basis == "energy" else clocks.years
    part = clocks.length(clock, season.since, season.until) if season else _ONE
    if share.basis in ("energy", "use"):
        quantity, time = share.amount * part * (kwh if share.basis == "energy" else 1), _ONE
    else:
        quantity, time = share.amount, part * (12 if share.basis == "months" else 1)
    return BillLine(quote, None, None, quantity, time, share.percent, season)


def _line(line_span: _LineSpan, usage: Usage, span: Span, shortfall: Fraction) -> BillLine:
    quote, (quantity, basis, percent), since, until = line_span
    time = _ONE
    if basis == "energy":
        # No meter has read the shortfall, so the readings do not place it.
        unused = replace(span, readings={}).used(shortfall, since, until) if shortfall else 0
        quantity *= span.used(usage.kwh, since, until) + unused
    elif basis == "use":
        quantity *= clocks.length(clocks.days, since, until) / clocks.length(clocks.days, span.since, span.until)
    elif basis == "years":
        time = clocks.length(clocks.years, since, until)
    else:
        time = clocks.length(clocks.months, since, until) / (12 if basis == "twelfths" else 1)
    return BillLine(quote, since, until, quantity, time, percent)


def _bill(lines: list[BillLine], usage: Usage, billed_kwh: Fraction) -> Bill:
    rates = dict.fromkeys(line.quote.vat for line in lines)
    taxes = tuple(_tax(rate, [line for line in lines if line.quote.vat == rate]) for rate in rates)
    net, vat = (sum((getattr(tax, part).value for tax in taxes), Fraction(0)) for part in ("net", "amount"))
    per_kwh = rounded((net + vat) * 100 / usage.kwh, 2) if usage.kwh else None
    minimum = billed_kwh if billed_kwh > usage.kwh else None
    return Bill(tuple(lines), taxes, _euros(net), _euros(vat), _euros(net + vat), per_kwh, minimum)


def _tax(rate: Figure, lines: list[BillLine]) -> Tax:
    """The sum of the net lines is taxed, and the VAT is taken out of the sum of the gross lines."""
    nets = [line.amount.value for line in lines if not line.quote.is_gross]
    net, gross = sum(nets, Fraction(0)), sum((line.amount.value for line in lines if line.quote.is_gross), Fraction(0))
    added, within = _euros(net * rate.value / 100), net_of(_euros(gross), rate).value
    return Tax(rate, _euros(net + within), _euros(added.value + gross - within), added if nets else None)


def _euros(value: Fraction) -> Figure:
    return rounded(value, CENT_PLACES)
