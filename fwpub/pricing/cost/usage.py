"""What a customer states, and how consumption is spread over a span."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.pricing.cost import clocks

Split = Literal["degree-days", "days"]


class UsageError(ValueError):
    """The customer's figures contradict each other or do not suffice. The text gives cause and remedy."""


@immutable()
class Usage:
    kw: Fraction
    kwh: Fraction
    quantities: Mapping[str, Fraction] = field(default_factory=dict)
    choices: Mapping[str, int] = field(default_factory=dict)  # a price's chosen row on the first day, from 1


@immutable()
class Span:
    since: date
    until: date
    split: Split = "degree-days"
    readings: Mapping[date, Fraction] = field(default_factory=dict)  # kWh from `since` to the end of that day

    def check(self, kwh: Fraction) -> None:
        if self.until < self.since:
            message = _("The span ends on {until}, before it starts on {since}. Swap the two dates.")
            raise UsageError(message.format(since=self.since, until=self.until))
        highest = Fraction(0)
        for day, used in sorted(self.readings.items()):
            if not self.since <= day <= self.until:
                message = _("The reading of {day} lies outside the span. Leave it out, or correct its date.")
            elif used > kwh or (day == self.until and used != kwh):
                message = _(
                    "The reading of {day} does not fit the total consumption. "
                    "State the kWh used since the start of the span, not the figure on the meter."
                )
            elif used < highest:
                message = _("The reading of {day} is below an earlier one. Count each from the start of the span.")
            else:
                highest = used
                continue
            raise UsageError(message.format(day=day))

    @property
    def year_clock(self) -> clocks.Clock:
        return clocks.years if self.split == "days" else clocks.heating_years

    @property
    def share_of_year(self) -> Fraction:
        return clocks.length(self.year_clock, self.since, self.until)

    def used(self, kwh: Fraction, since: date, until: date) -> Fraction:
        """The part of `kwh` that falls on some days of the span."""
        clock = clocks.days if self.split == "days" else clocks.heating_years
        known = sorted({self.since - DAY: Fraction(0), **self.readings, self.until: kwh}.items())
        total = Fraction(0)
        for (eve, before), (last, after) in pairwise(known):
            start, end = max(since, eve + DAY), min(until, last)
            if start <= end:
                total += (after - before) * clocks.length(clock, start, end) / clocks.length(clock, eve + DAY, last)
        return total
