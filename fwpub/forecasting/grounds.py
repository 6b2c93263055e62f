"""Which observations an amount rests on, known and assumed, and when the assumed ones can be expected."""

from collections.abc import Iterator, Mapping
from datetime import date

from fwpub.forecasting.overlay import in_order_of_computing
from fwpub.model.derivations import Derivation, PricePeriod, Result, Sample, Value
from fwpub.model.figures import unrounded
from fwpub.model.periods import DAY, Period, add_months
from fwpub.model.series import Observation, Series, SeriesInfo
from fwpub.model.sheets import Quote
from fwpub.pricing.timeline import Timeline
from fwpub.statement.estimates.forecasts import Ground, merged
from fwpub.statement.price.legend import value_name

_PUBLISHED_ON = 20  # of the next month, as producer prices are


class Grounds:
    """Takes the derivations in the order of computing, so that a long chain does not deepen the stack."""

    def __init__(self, timeline: Timeline, series: Mapping[str, Series]) -> None:
        self._timeline, self._series = timeline, series
        self._found: dict[int, tuple[Ground, ...]] = {}
        self._invented: set[int] = set()
        for outcome in in_order_of_computing(timeline):
            if isinstance(outcome, Derivation) and outcome.status == "assumed":
                self.of(outcome)

    def of(self, derivation: Derivation) -> tuple[Ground, ...]:
        if id(derivation) not in self._found:
            self._found[id(derivation)] = merged(self._of_derivation(derivation))
        return self._found[id(derivation)]

    def of_quote(self, quote: Quote) -> tuple[Ground, ...]:
        period = quote.derivation.period
        if period.formula is None and quote.status == "assumed":
            return (_own_amount(period, quote.result),)
        return self.of(quote.derivation)

    def is_example(self, derivation: Derivation) -> bool:
        """The status "assumed" hides that invented figures went in too."""
        clause, grounds = derivation.period.clause, self.of(derivation)
        statuses = [
            derivation.status,
            *(each.status for each in derivation.values.values()),
            *(each.status for each in clause.constants.values()),
            *(sample.row.status for ground in grounds for sample in ground.known),
            *(
                self._series[ground.series].observations[-1].status
                for ground in grounds
                if ground.info and ground.assumed and self._series[ground.series].observations
            ),
        ]
        return "example" in statuses or id(derivation) in self._invented

    def _of_derivation(self, derivation: Derivation) -> Iterator[Ground]:
        period = derivation.period
        if period.formula is None and derivation.status == "assumed":
            yield _own_amount(period, derivation.results[0])
        for values in (derivation.values, derivation.previous):
            for symbol, value in values.items():
                yield from self._of_value(derivation, symbol, value)
        if derivation.results[0].chained_from is not None:
            yield from self._inherited(derivation, period.price.symbol, period.since - DAY)

    def _of_value(self, derivation: Derivation, symbol: str, value: Value) -> Iterator[Ground]:
        period = derivation.period
        if value.origin == "price":
            yield from self._inherited(derivation, symbol, value.counted_from)
        elif value.origin == "period before":
            before = self._timeline.on(period.price.symbol, period.since - DAY)
            if isinstance(before, Derivation) and value.status == "assumed":
                yield from self._with_parts(before, symbol)
        elif value.origin != "formula":
            name = value.series.name if value.series else value_name(symbol, period.clause, {})
            samples = value.samples or (given_sample(value),)
            yield _ground(value.series.id if value.series else symbol, name, value.series, samples, period)

    def _with_parts(self, derivation: Derivation, symbol: str) -> Iterator[Ground]:
        value, entry = derivation.values[symbol], derivation.period.clause.inputs.get(symbol)
        yield from self._of_value(derivation, symbol, value)
        for part in entry.formula.names if entry and entry.formula and value.origin == "formula" else ():
            if part in derivation.values:
                yield from self._with_parts(derivation, part)

    def _inherited(self, heir: Derivation, price: str, day: date) -> tuple[Ground, ...]:
        other = self._timeline.on(price, day)
        if not isinstance(other, Derivation):
            return ()  # a published price keeps what it has read
        if other.status == "example" or (other.status == "assumed" and self.is_example(other)):
            self._invented.add(id(heir))
        return self.of(other) if other.status == "assumed" else ()


def given_sample(value: Value) -> Sample:
    """A `given` value, as the row of a series would hold it."""
    day = Period(value.counted_from, "day")
    return Sample(day, Observation(day, unrounded(value.exact, value.places or 0), value.status))


def _own_amount(period: PricePeriod, result: Result) -> Ground:
    """A price without a formula rests on nothing but the amount that is assumed for it."""
    day = Period(period.since, "day")
    sample = Sample(day, Observation(day, result.amount, "assumed"))
    return Ground(period.price.symbol, period.price.name, None, (), (sample,), _due(day, None, period))


def _ground(
    series: str, name: str, info: SeriesInfo | None, samples: tuple[Sample, ...], period: PricePeriod
) -> Ground:
    assumed = tuple(each for each in samples if each.row.status == "assumed")
    known = tuple(each for each in samples if each.row.status != "assumed")
    return Ground(series, name, info, known, assumed, _due(assumed[-1].row.period, info, period) if assumed else None)


def _due(last: Period, info: SeriesInfo | None, period: PricePeriod) -> date:
    """A rule of thumb. What a price needs must be agreed by its first day, unless an advance bridges the wait."""
    if period.price.advance and info is None:
        return (period.until or period.since) + DAY
    if info is None or info.kind == "step" or (last.end >= period.since and not period.price.advance):
        return last.start if period.price.advance else min(last.start, period.since)
    following = last.end + DAY
    if info.kind == "daily":
        return following
    return add_months(following, 2) - DAY if info.kind == "quarterly" else following.replace(day=_PUBLISHED_ON)
