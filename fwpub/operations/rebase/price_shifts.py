"""How far a switch of series by itself moves each price: one period, computed once with each series."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from fwpub.formula.reach import with_users
from fwpub.model.clauses import Input
from fwpub.model.derivations import Derivation, Outcome
from fwpub.model.figures import Figure, percent_change
from fwpub.model.findings import Finding
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import add_months
from fwpub.model.records import Ledger
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.clauses import present_clause
from fwpub.pricing.deriving import derive
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.windows import Sampler
from fwpub.project import Project
from fwpub.publication.guard.timelines import walk

_LARGE_PERCENT = 1


class Shift(NamedTuple):
    """Without `since` there is no period that both series have the values for."""

    tariff: str
    price: str
    band: int | None = None
    since: date | None = None
    old: Figure | None = None
    new: Figure | None = None
    unit: str | None = None  # with the word for gross, where the amounts are that

    @property
    def percent(self) -> Figure | None:
        return percent_change(self.old, self.new, places=2)


def shifts(project: Project, tariff: Tariff, day: date, switched: Mapping[str, Input]) -> Iterator[Shift]:
    """For the first period after the switch, or else the latest before it that both series cover."""
    terms = tariff.terms_on(day)
    # Without the records, so that a revision of the old series does not pass for an effect of the switch.
    timeline = walk(tariff, Ledger(), project.conditions, add_months(day, 12))
    trial = _Trial(timeline, project.conditions.sampler, terms, switched)
    for symbol in _affected(terms, switched):
        track = timeline.outcomes[symbol]
        first_after = next((index for index, each in enumerate(track) if each.period.since >= day), len(track))
        for old in reversed(track[: first_after + 1]):
            if isinstance(old, Derivation) and old.period.basis == "formula" and trial.has_same_inputs(old):
                new = trial.outcome(old)
                if isinstance(new, Derivation):
                    yield from _by_band(tariff.id, old, new)
                    break
        else:
            yield Shift(tariff.id, symbol)


def large_shifts(found: Iterable[Shift]) -> Iterator[Finding]:
    if any(each.percent and abs(each.percent.value) > _LARGE_PERCENT for each in found):
        message = _(
            "The switch moves a price by more than {limit} %. Before you publish, check the base values, "
            "and that the chain factor is new divided by old."
        )
        yield Finding("warning", "rebasing-moves-price", message.format(limit=_LARGE_PERCENT))


def _affected(terms: Terms, switched: Mapping[str, Input]) -> list[str]:
    clauses = {symbol: present_clause(price, terms) for symbol, price in terms.prices.items()}
    names = with_users(switched, ((symbol, [*clause.inputs, *clause.named]) for symbol, clause in clauses.items()))
    return [symbol for symbol in terms.prices if symbol in names]


@immutable()
class _Trial:
    timeline: Timeline
    sampler: Sampler
    terms: Terms
    switched: Mapping[str, Input]

    def has_same_inputs(self, outcome: Outcome) -> bool:
        inputs = outcome.period.clause.inputs
        return all(inputs[name] == self.terms.inputs[name] for name in inputs.keys() & self.switched.keys())

    def outcome(self, old: Outcome) -> Outcome:
        def price_on(symbol: str, day: date) -> Outcome | None:
            other = self.timeline.on(symbol, day)
            return self.outcome(other) if other and day == old.period.names_read_on else other

        clause = old.period.clause
        inputs = {name: self.switched.get(name, entry) for name, entry in clause.inputs.items()}
        period = replace(old.period, clause=replace(clause, inputs=inputs))
        return derive(period, self.timeline.before(old), price_on, self.sampler)


def _by_band(tariff: str, old: Derivation, new: Derivation) -> Iterator[Shift]:
    period = old.period
    for before, after in zip(old.results, new.results, strict=True):
        unit = period.price.unit_of(before.band).text
        unit = _("{unit} gross").format(unit=unit) if period.price.is_gross else unit
        yield Shift(tariff, period.price.symbol, before.band_number, period.since, before.amount, after.amount, unit)
