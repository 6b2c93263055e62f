"""Which observations an amount rests on, known and assumed, and when the assumed ones can be expected."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from fwpub.model.derivations import Derivation, PricePeriod, Result, Sample, Value
from fwpub.model.figures import unrounded
from fwpub.model.periods import DAY, Period, add_months
from fwpub.model.series import Observation, Series, SeriesInfo
from fwpub.model.sheets import Quote
from fwpub.statement.forecasts import Derivations, Ground, derivation_on
from fwpub.statement.legend import value_name

_PUBLISHED_ON = 20  # of the next month, as producer prices are


class Grounds:
    """Takes the derivations in the order of computing, so that a long chain does not deepen the stack."""

    def __init__(self, ordered: Iterable[Derivation], derivations: Derivations, series: Mapping[str, Series]) -> None:
        self._derivations, self._series = derivations, series
        self._found: dict[int, tuple[Ground, ...]] = {}
        self._invented: set[int] = set()
        for derivation in ordered:
            if derivation.status == "assumed":
                self.of(derivation)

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
            before = derivation_on(self._derivations, period.price.symbol, period.since - DAY)
            if before and value.status == "assumed":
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
        other = derivation_on(self._derivations, price, day)
        if other and (other.status == "example" or (other.status == "assumed" and self.is_example(other))):
            self._invented.add(id(heir))
        return self.of(other) if other and other.status == "assumed" else ()


def given_sample(value: Value) -> Sample:
    """A `given` value, as the row of a series would hold it."""
    day = Period(value.counted_from, "day")
    return Sample(day, Observation(day, unrounded(value.exact, value.places or 0), value.status))


def _own_amount(period: PricePeriod, result: Result) -> Ground:
    """A price without a formula rests on nothing but the amount that is assumed for it."""
    day = Period(period.since, "day")
    sample = Sample(day, Observation(day, result.amount, "assumed"))
    return Ground(period.price.symbol, period.price.name, None, (), (sample,), period.since)


def merged(grounds: Iterable[Ground]) -> tuple[Ground, ...]:
    """One for each series, with each of its rows once."""
    by_series: dict[str, list[Ground]] = {}
    for ground in grounds:
        by_series.setdefault(ground.series, []).append(ground)
    return tuple(
        parts[0]._replace(
            known=_distinct(each.known for each in parts),
            assumed=_distinct(each.assumed for each in parts),
            due=max((each.due for each in parts if each.due), default=None),
        )
        for parts in by_series.values()
    )


def _distinct(groups: Iterable[tuple[Sample, ...]]) -> tuple[Sample, ...]:
    rows = {(each.row.period, each.row.delivery): each for samples in groups for each in samples}
    return tuple(sorted(rows.values(), key=lambda each: each.row.period))


def _ground(
    series: str, name: str, info: SeriesInfo | None, samples: tuple[Sample, ...], period: PricePeriod
) -> Ground:
    assumed = tuple(each for each in samples if each.row.status == "assumed")
    known = tuple(each for each in samples if each.row.status != "assumed")
    return Ground(series, name, info, known, assumed, _due(assumed[-1].row.period, info, period) if assumed else None)


def _due(last: Period, info: SeriesInfo | None, period: PricePeriod) -> date:
    """A rule of thumb. What holds for days on which the price applies must be agreed by its first day."""
    if info is None or info.kind == "step" or last.end >= period.since:
        return min(last.start, period.since)
    following = last.end + DAY
    if info.kind == "daily":
        return following
    return add_months(following, 2) - DAY if info.kind == "quarterly" else following.replace(day=_PUBLISHED_ON)
