"""Derives a timeline's open periods once more, with assumed values for what they lack."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby

from fwpub.forecasting.sampling import AssumingSampler
from fwpub.model.clauses import Clause, Input, Price
from fwpub.model.derivations import Derivation, Outcome, PricePeriod, Result, Value
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.tariffs import Tariff
from fwpub.pricing.arithmetic import given_value
from fwpub.pricing.clauses import in_computing_order
from fwpub.pricing.concessions import touching
from fwpub.pricing.deriving import derive
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.old_values import carried
from fwpub.pricing.timeline import Timeline, outcome_on


def overlaid(timeline: Timeline, sampler: AssumingSampler, is_open: Callable[[Outcome], bool]) -> Timeline:
    """Periods that are not open stay as they are. An open advance gives way to an estimate of its final price."""
    tariff = timeline.tariff
    tracks: dict[str, list[Outcome]] = {symbol: [] for symbol in timeline.outcomes}

    def price_on(symbol: str, day: date) -> Outcome | None:
        return outcome_on(tracks.get(symbol, ()), day)

    def derived(period: PricePeriod) -> Outcome:
        if period.formula is None and period.since not in period.price.given:
            results = _amounts_go_on(period, tracks[period.price.symbol], sampler)
            if results:
                return Derivation(period, results, "assumed", concessions=touching(period, tariff.concessions))
        before = price_on(period.price.symbol, period.since - DAY)
        known, known_before = _given_goes_on(tariff, period.clause, period.adjusted_on, sampler), {}
        if before:
            known_before = _given_goes_on(tariff, period.clause, before.period.adjusted_on, sampler)
            known_before |= carried(before, period.clause)
        return derive(period, before, price_on, sampler, touching(period, tariff.concessions), known, known_before)

    for outcome in in_order_of_computing(timeline):
        period = outcome.period
        tracks[period.price.symbol].append(derived(replace(period, is_advance=False)) if is_open(outcome) else outcome)
    return replace(timeline, outcomes={symbol: tuple(track) for symbol, track in tracks.items()})


def in_order_of_computing(timeline: Timeline) -> Iterator[Outcome]:
    """Each after those that it builds on."""
    outcomes = sorted(timeline.all_outcomes(), key=lambda each: each.period.since)
    for _day, starting in groupby(outcomes, lambda each: each.period.since):
        by_symbol = {each.period.price.symbol: each for each in starting}
        order = in_computing_order({symbol: each.period.price for symbol, each in by_symbol.items()})
        yield from (by_symbol[symbol] for symbol in order)


def _amounts_go_on(period: PricePeriod, earlier: list[Outcome], sampler: AssumingSampler) -> tuple[Result, ...]:
    """For a price without a formula. There are none where its last amounts were for other rows, or meant otherwise."""

    def meaning(price: Price) -> object:
        return price.is_gross, [(price.unit_of(row), row and row.up_to) for row in price.rows]

    price = period.price
    last = next((each for each in reversed(earlier) if isinstance(each, Derivation) and each.status != "assumed"), None)
    amounts: list[Figure | None] = [None] * len(price.rows)
    if last and meaning(last.period.price) == meaning(price):
        amounts = [each.amount for each in last.results]
    figures = (sampler.assumed(price.symbol, each) for each in amounts)
    rows = zip(price.rows, figures, strict=True)
    return tuple(Result(band, figure.value, price.rounding.apply(figure.value)) for band, figure in rows if figure)


def _given_goes_on(tariff: Tariff, clause: Clause, adjusted_on: date, sampler: AssumingSampler) -> dict[str, Value]:
    """The inputs that are only given, and not for this adjustment."""
    values = {}
    for symbol, entry in clause.inputs.items():
        if not (entry.window or entry.formula or given_day(entry, adjusted_on)):
            day = counted_from(entry, adjusted_on)
            if figure := sampler.assumed(symbol, _last_given(tariff, entry, adjusted_on)):
                values[symbol] = replace(given_value(entry, day, figure), status="assumed")
    return values


def _last_given(tariff: Tariff, entry: Input, adjusted_on: date) -> Figure | None:
    """None also where a rebasing has left that figure on the old base."""
    day = max((each for each in entry.given if each < adjusted_on), default=None)
    if day is None:
        return None
    given, then = entry.given[day], tariff.terms_on(day).inputs.get(entry.symbol)
    is_rebased = any(terms.since > day and terms.change and terms.change.waits for terms in tariff.history)
    is_left = then and then.base != entry.base and day in then.given and then.given[day].location == given.location
    return None if is_rebased and is_left else given.figures[0]
