"""A forecast's amounts as steps that start from its assumed values, for the workbook."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from fwpub.model.derivations import Derivation, Result, Sample, Value
from fwpub.model.expressions import Group, Name, Node
from fwpub.model.figures import Figure, unrounded
from fwpub.model.periods import DAY, Period
from fwpub.model.series import SeriesInfo
from fwpub.pricing.concessions import boundaries, of_band
from fwpub.pricing.totals import totals
from fwpub.statement.estimates.forecasts import Estimate, Forecast
from fwpub.statement.estimates.steps import NetAndGross, Steps, added, number, ratio
from fwpub.statement.estimates.tariff_steps import TariffSteps
from fwpub.statement.price.legend import value_name
from fwpub.statement.sections.headline import TOTAL_NAME
from fwpub.statement.words import clause_text, german


@dataclass
class AssumedSeries:
    """The steps that a reader may change: one for each assumed value, and one that moves them all by some per cent."""

    name: str
    unit: str
    info: SeriesInfo | None
    percent: Name
    values: dict[Name, tuple[Period, str]] = field(default_factory=dict)  # with the product or band


class Stretch(NamedTuple):
    """Days of an estimate. A cap that lowers nothing starts one too, since it may with other values."""

    estimate: Estimate
    since: date
    until: date | None
    amounts: NetAndGross
    today: NetAndGross | None


class Stepped(NamedTuple):
    """Which steps hold a forecast's figures."""

    forecast: Forecast
    stretches: list[Stretch]
    columns: dict[str, dict[int, NetAndGross]]  # each case and each price per kWh, by the number of the stage


class ForecastSteps(Steps):
    def __init__(self) -> None:
        super().__init__()
        self.assumed: dict[Hashable, AssumedSeries] = {}

    def of(self, forecast: Forecast) -> Stepped:
        """One tariff after another."""
        self._forecast = forecast
        steps = TariffSteps(self, forecast.timeline, f"{forecast.name}: ")
        # The earliest first, so that a long chain does not deepen the stack.
        for outcome in sorted(forecast.timeline.all_outcomes(), key=lambda each: each.period.since):
            if isinstance(outcome, Derivation) and self.follows(outcome) and outcome.period.price.previous_names:
                for result in outcome.results:
                    steps.amount(outcome, result)
        stepped = Stepped(
            forecast, [each for estimate in forecast.estimates for each in self._stretches(steps, estimate)], {}
        )
        for at, stage in enumerate(forecast.stages):
            day = max(stage.since, forecast.first_day)
            for case in (each.case for each in stage.cases):
                stepped.columns.setdefault(f"{case.name}, € im Jahr", {})[at] = steps.bill(case.name, case.bill, day)
            for total in totals(stage.sheet):
                label = german.joined([TOTAL_NAME, clause_text.total_label(total, stage.sheet.terms), "ct"], ", ")
                stepped.columns.setdefault(label, {})[at] = steps.total(total, day)
        return stepped

    def _stretches(self, steps: TariffSteps, estimate: Estimate) -> Iterator[Stretch]:
        quote, first_day = estimate.quote, self._forecast.first_day
        own = of_band(quote.derivation.concessions, quote.band_number)
        days = boundaries(quote.derivation.period, own)
        starts = [quote.since, *(day for day in days if quote.since < day <= (quote.until or date.max))]
        for since, until in zip(starts, [*(day - DAY for day in starts[1:]), quote.until], strict=True):
            today = steps.quote(estimate.today, first_day) if estimate.today else None
            yield Stretch(estimate, since, until, steps.quote(quote, since), today)

    def follows(self, derivation: Derivation) -> bool:
        return derivation.status == "assumed"

    def given(self, derivation: Derivation, result: Result) -> Node | None:
        if derivation.status != "assumed":
            return None
        period, price = derivation.period, derivation.period.price
        series = self._own(price.symbol, price.name, "" if price.bands else german.unit(price.unit))
        band = clause_text.band(price, result.band, self._forecast.tariff.terms_on(period.since))
        return self._moved(series, [self._assumed(series, Period(period.since, "day"), band, result.amount)])

    def observed(
        self, subject: str, derivation: Derivation, symbol: str, value: Value, is_previous: bool
    ) -> Node | None:
        if value.status != "assumed":
            return None
        if value.series is None:
            series = self._own(symbol, value_name(symbol, derivation.period.clause, {}), "")
            figure = unrounded(value.exact, value.places or 0)
            return self._moved(series, [self._assumed(series, Period(value.counted_from, "day"), "", figure)])
        series = self._series(value.series.id, value.series.name, german.unit(value.series.unit), value.series)
        months = [list(each) for _month, each in groupby(value.samples, _month)]
        sums = [self._sum(subject, series, samples) for samples in months]
        if not value.months:
            return ratio([added(sums)], [number(len(value.samples))])
        weights = [month.weight.value if month.weight else Fraction(1) for month in value.months]
        parts = zip(sums, weights, months, strict=True)
        means = (ratio([total, number(weight)], [number(len(samples))]) for total, weight, samples in parts)
        return ratio([added(means)], [number(sum(weights))])

    def _sum(self, subject: str, series: AssumedSeries, samples: Sequence[Sample]) -> Name:
        """Of one month, so that no formula grows longer than a cell can hold."""
        known = [each.figure for each in samples if each.row.status != "assumed"]
        rows = [each for each in samples if each.row.status == "assumed"]
        delivery = samples[0].row.delivery
        product = f"Lieferung {german.period(delivery)}" if delivery else ""
        when = german.period(samples[0].wanted if len(samples) == 1 else _month(samples[0]))
        label = german.joined([series.name, product, when], ", ")
        parts: list[Node] = []
        if known:
            what = "bekannt" if len(samples) == 1 else f"Summe der bekannten Tage ({len(known)})"
            total, places = sum((each.value for each in known), Fraction(0)), max(each.places for each in known)
            parts.append(self.figure(subject, f"{label}: {what}", series.unit, total, places))
        if rows:
            parts.append(
                self._moved(series, [self._assumed(series, each.row.period, product, each.figure) for each in rows])
            )
        what = "angenommen" if len(samples) == 1 else f"Summe aller Tage ({len(samples)})"
        return self.computed(subject, f"{label}: {what}", series.unit, added(parts))

    def _own(self, symbol: str, name: str, unit: str) -> AssumedSeries:
        return self._series((self._forecast.tariff.id, symbol), f"{self._forecast.name}: {name}", unit, None)

    def _series(self, key: Hashable, name: str, unit: str, info: SeriesInfo | None) -> AssumedSeries:
        if key not in self.assumed:
            self.assumed[key] = AssumedSeries(
                name, unit, info, self.figure("", name, "%", Fraction(0), 1, ("percent", key))
            )
        return self.assumed[key]

    def _assumed(self, series: AssumedSeries, period: Period, product: str, figure: Figure) -> Name:
        name = self.figure(
            "", series.name, series.unit, figure.value, figure.places, (series.percent, period, product, figure)
        )
        series.values[name] = period, product
        return name

    def _moved(self, series: AssumedSeries, values: Sequence[Name]) -> Node:
        return Group(ratio([added(values), added([number(100), series.percent])], [number(100)]))


def _month(sample: Sample) -> Period:
    return Period.holding(sample.wanted.start, "month")
