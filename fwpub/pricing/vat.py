"""VAT rates over time, and gross and net amounts."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from fwpub.model.clauses import VatKind
from fwpub.model.figures import Figure, exact_places, rounded
from fwpub.model.findings import DataError, Location
from fwpub.model.periods import DAY, Period
from fwpub.model.plans import Steps, as_steps
from fwpub.model.series import Observation, Series, Status, weakest
from fwpub.model.tariffs import Terms
from fwpub.pricing.absence import absent_vat

CENT_PLACES = 2
NO_VAT = Figure.of("0")


class Rate(NamedTuple):
    percent: Figure
    since: date
    until: date | None


class Rates:
    """A VAT series with neighbouring rows of the same rate joined, so that each boundary is a real change."""

    def __init__(self, series: Series) -> None:
        self._series = series
        self._rates: list[Rate] = []
        for row in series.observations:
            if row.figure is None:
                continue
            percent = Figure(row.figure.value, exact_places(row.figure.value) or 0)
            rate = Rate(percent, row.period.start, row.until)
            last = self._rates[-1] if self._rates else None
            if last and last.percent == percent and last.until == rate.since - DAY:
                rate = Rate(percent, self._rates.pop().since, rate.until)
            self._rates.append(rate)

    def on(self, day: date, asked_by: Location) -> Rate:
        for rate in reversed(self._rates):
            if rate.since <= day and (rate.until is None or day <= rate.until):
                return rate
        raise DataError(absent_vat(self._series, day, asked_by))

    def status_on(self, day: date) -> Status:
        """That of the day's own row: the rows that one rate is joined from may differ in it."""
        row = self._series.in_force(day)
        return weakest([row.status] if row else ())

    def place_of(self, day: date) -> Location | None:
        """The project's own row for that day, or else its file, if it has one."""
        row = self._series.in_force(day)
        return Location(self._series.file, (row and row.line) or 1) if self._series.file else None

    def steps(self) -> Steps:
        """The rate from each day on; None where there is none."""
        ends = [(rate.until + DAY, None) for rate in self._rates if rate.until]
        starts = [(rate.since, rate.percent) for rate in self._rates]
        return as_steps(sorted([(date.min, None), *ends, *starts], key=lambda step: step[0]))

    def with_steps(self, steps: Steps) -> "Rates":
        """These rates instead."""
        if steps == self.steps():
            return self
        ends = [*(step.since - DAY for step in steps[1:]), None]
        rows = (Observation(Period(day, "day"), rate, until=end) for (day, rate), end in zip(steps, ends, strict=True))
        return Rates(replace(self._series, observations=tuple(row for row in rows if isinstance(row.figure, Figure))))

    def changes(self) -> set[date]:
        return {rate.since for rate in self._rates} | {rate.until + DAY for rate in self._rates if rate.until}


class Vat(NamedTuple):
    heat: Rates
    standard: Rates
    reduced: Rates

    @classmethod
    def of(cls, series: Mapping[str, Series]) -> "Vat":
        return cls(*(Rates(series[name]) for name in ("vat", "vat-standard", "vat-reduced")))

    def rate(self, kind: VatKind, day: date, asked_by: Location) -> Rate:
        rates: Rates | None = getattr(self, kind, None)
        return rates.on(day, asked_by) if rates else Rate(NO_VAT, date.min, None)

    def status(self, kind: VatKind, day: date) -> Status:
        rates: Rates | None = getattr(self, kind, None)
        return rates.status_on(day) if rates else "final"


def borne_in(terms: Terms) -> set[VatKind]:
    """The kinds of VAT on its prices and fees."""
    fees = (fee for fee in terms.fees.values() if fee.text is None)
    return {*(price.vat for price in terms.prices.values()), *(fee.vat for fee in fees)}


def vat_factor(percent: Figure) -> Fraction:
    return _factor(*percent.value.as_integer_ratio())


@lru_cache(maxsize=64)  # by integers, since a fraction takes long to hash
def _factor(top: int, bottom: int) -> Fraction:
    return 1 + Fraction(top, bottom) / 100


def gross_of(net: Figure, percent: Figure, places: int | None = None) -> Figure:
    return rounded(net.value * vat_factor(percent), max(net.places, CENT_PLACES) if places is None else places)


def net_of(gross: Figure, percent: Figure) -> Figure:
    return rounded(gross.value / vat_factor(percent), max(gross.places, CENT_PLACES))


def net_and_gross(amount: Figure, percent: Figure, is_gross: bool, gross_places: int | None) -> tuple[Figure, Figure]:
    """From the one of the two that a price's clause gives."""
    return (net_of(amount, percent), amount) if is_gross else (amount, gross_of(amount, percent, gross_places))
