"""When each price's periods start and end, and under which clause.

A period starts on each of a price's adjustment dates, with each season, and on the day of a change that alters the
price's clause.

A rebasing or a replacement is the exception: it waits. It only exchanges an index for its successor, which must not
move a price between two adjustments. Say that the index I is rebased from 10 May, and both a quarterly and a yearly
price use it. The quarterly price keeps the old series and the old base until 30 June, the yearly one until 31 December.
Until then each price's `_Track.held` holds the old definition. The wait ends early where old and new would be mixed: if
another change alters the same input, or the price gets an `initial` or a typed base that is written for the new series.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise, zip_longest

from fwpub.model.clauses import BASE_SUFFIX, Clause, Constant, Input, Price
from fwpub.model.derivations import PricePeriod
from fwpub.model.expressions import Formula, Name, Number, Product, walk
from fwpub.model.findings import Finding, error
from fwpub.model.language import _
from fwpub.model.periods import DAY, earliest
from fwpub.model.tariffs import Change, Tariff, Terms
from fwpub.pricing.clauses import clause_of, in_computing_order, present_clause
from fwpub.pricing.rebased_given import with_rebased_given
from fwpub.pricing.seasons import cut_by_seasons


@dataclass
class _Track:
    """One price's periods so far. The last is open until `end` closes it."""

    periods: list[PricePeriod] = field(default_factory=list)
    clause: Clause | None = None  # under the latest terms; None while the tariff has no such price
    held: dict[str, Input | Constant | None] = field(default_factory=dict)  # old definitions, until an adjustment

    def start(self, day: date, clause: Clause, is_initial: bool) -> None:
        if self.periods and self.periods[-1].since == day:
            is_initial |= self.periods[-1].is_initial and clause.price.initial is not None
        self.end(day)
        adjusted_on = max((each.latest(day) for each in clause.price.adjusts), default=day)
        self.periods.append(PricePeriod(day, None, adjusted_on, clause, is_initial))

    def end(self, next_day: date) -> None:
        if self.periods and self.periods[-1].until is None:
            last = self.periods.pop()
            if last.since < next_day:
                self.periods.append(
                    PricePeriod(last.since, next_day - DAY, last.adjusted_on, last.clause, last.is_initial)
                )


def schedule(tariff: Tariff, through: date) -> dict[str, list[PricePeriod]]:
    """Every period that starts by `through` or by the last change, each with its true end."""
    tracks = {symbol: _Track() for terms in tariff.history for symbol in terms.prices}
    horizon = min(max(through, tariff.history[-1].since), tariff.valid_until or date.max)
    before = None
    for terms, following in zip_longest(tariff.history, tariff.history[1:]):
        _enter(terms, before, tracks)
        for symbol, price in terms.prices.items():
            _adjust(tracks[symbol], price, terms, following.since - DAY if following else horizon)
        before = terms
    for symbol, price in tariff.history[-1].prices.items():
        next_day = earliest(next_adjustment(price, horizon), tariff.valid_until and tariff.valid_until + DAY)
        if next_day:
            tracks[symbol].end(next_day)
    periods = with_rebased_given(tariff, {symbol: track.periods for symbol, track in tracks.items()})
    return {symbol: cut_by_seasons(each, horizon) for symbol, each in periods.items()}


def next_adjustment(price: Price, after: date) -> date | None:
    return min((each.next(after) for each in price.adjusts), default=None)


def _adjust(track: _Track, price: Price, terms: Terms, last_day: date) -> None:
    day = next_adjustment(price, terms.since - DAY)
    while day is not None and day <= last_day:
        if track.held or track.clause is None:
            track.held = {}
            track.clause = present_clause(price, terms)
        track.start(day, track.clause, is_initial=False)
        day = next_adjustment(price, day)


def _enter(terms: Terms, before: Terms | None, tracks: dict[str, _Track]) -> None:
    """Starts the periods that the tariff's first day or a change starts."""
    change = terms.change or Change()
    altered = _altered(before, terms) if before else {}
    started: set[str] = set()
    for symbol in tracks.keys() - terms.prices.keys():
        tracks[symbol].end(terms.since)
        tracks[symbol].clause, tracks[symbol].held = None, {}
    for symbol in in_computing_order(terms.prices):
        track, price = tracks[symbol], terms.prices[symbol]
        old = track.clause
        track.clause = _clause_after_change(track, price, terms, altered)
        is_initial = price.initial is not None and (old is None or symbol in change.states_initial)
        if is_initial or track.clause != old or started.intersection(price.names):
            started.add(symbol)
        if symbol in started or track.periods[-1].since == terms.since:
            track.start(terms.since, track.clause, is_initial)


def _altered(before: Terms, after: Terms) -> dict[str, Input | Constant | None]:
    """The old definition of each input and constant that differs."""
    old: dict[str, Input | Constant] = {**before.inputs, **before.constants}
    new: dict[str, Input | Constant] = {**after.inputs, **after.constants}
    return {name: old.get(name) for name in old | new if old.get(name) != new.get(name)}


def _clause_after_change(
    track: _Track, price: Price, terms: Terms, altered: dict[str, Input | Constant | None]
) -> Clause:
    """A rebasing waits for the next adjustment, unless old and new definitions would then be mixed."""
    present = present_clause(price, terms)
    if track.clause is None or terms.change is None:
        return present
    if terms.change.waits:
        track.held = altered | track.held
    elif altered.keys() & track.held.keys() & {*present.inputs, *present.constants}:
        track.held = {}
    waiting = clause_of(price, terms, track.held) if track.held else None
    if waiting is None or _is_written_for_new_terms(waiting, track, price.symbol in terms.change.states_initial):
        track.held = {}
        return present
    return waiting


def _is_written_for_new_terms(waiting: Clause, track: _Track, states_initial: bool) -> bool:
    price = waiting.price
    if states_initial and price.initial:
        names = {*price.initial.names, *(name.removesuffix(BASE_SUFFIX) for name in price.initial.names)}
        if names & track.held.keys():
            return True
    # A base that is typed into the formula, as in X/57.9, fits only the series that came with it.
    typed_before = _typed_bases(track.clause.price.formula) if track.clause else set()
    return any(name in track.held for name, _base in _typed_bases(price.formula) - typed_before)


def _typed_bases(formula: Formula | None) -> set[tuple[str, Number]]:
    if formula is None:
        return set()
    neighbours = (pair for node in walk(formula.tree) if isinstance(node, Product) for pair in pairwise(node.factors))
    return {
        (value.name, base)
        for (_operator, value), (operator, base) in neighbours
        if isinstance(value, Name) and operator == "/" and isinstance(base, Number)
    }


def chain_faults(tariff: Tariff, periods: list[PricePeriod]) -> Iterator[Finding]:
    """Periods in which a chained price would step a second time, or from a figure that means something else."""
    for before, period in pairwise(periods):
        if breaks_chain(before, period):
            message = _(
                "The change of {day} would step the chained price {price} outside an adjustment, "
                'or into another unit or other bands. State "initial" for {price} in that change.'
            ).format(day=period.since, price=period.price.symbol)
            change = tariff.terms_on(period.since).change
            yield error("initial-missing", message, change.location if change else period.price.location)


def breaks_chain(before: PricePeriod, period: PricePeriod) -> bool:
    old, new = before.price, period.price
    if period.is_initial or not new.previous_names:
        return False
    return not period.is_adjustment or not is_same_measure(old, new)


def is_same_measure(old: Price, new: Price) -> bool:
    """Whether an amount of the one means the same for the other."""
    return (old.unit, old.bands, old.stated_as) == (new.unit, new.bands, new.stated_as)
