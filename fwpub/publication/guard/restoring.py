"""Turns a derivation into what a record keeps of it, and a record back into a derivation."""

from collections.abc import Mapping
from dataclasses import replace

from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation, PricePeriod, Value
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.records import Published, RecordedPeriod
from fwpub.model.series import Series, refuse_assumed
from fwpub.pricing.arithmetic import formula_value, given_value, results, series_value
from fwpub.publication.records.files import DAMAGED


def as_recorded(derivation: Derivation) -> RecordedPeriod:
    refuse_assumed(derivation.status)
    return RecordedPeriod(
        period=derivation.period,
        amounts=tuple(result.amount for result in derivation.results),
        chained_from=tuple(result.chained_from for result in derivation.results),
        status=derivation.status,
        values=derivation.values,
        previous=derivation.previous,
        old=derivation.old,
        concessions=derivation.concessions,
    )


def restored(published: Published, present: PricePeriod, series: Mapping[str, Series]) -> Derivation:
    """Derives the price again from the record alone. Only its end, names and notes are the present ones."""
    recorded = published.recorded
    period = present
    if not same_terms(recorded.period, present) or _roles(recorded.period.clause) != _roles(present.clause):
        clause = _relabelled(recorded.period.clause, present.clause)
        period = replace(recorded.period, until=present.until, clause=clause, rebased_given=present.rebased_given)
    try:
        values = _recomputed(recorded.values, period.clause, series)
        previous = _recomputed(recorded.previous, period.clause, series)
        computed = results(period, values, previous, recorded.chained_from)
    except (DataError, LookupError, ValueError):
        computed = ()
    if tuple(result.amount for result in computed) != recorded.amounts:
        message = _("The record's own figures do not give its price for {price}. Restore the file from git.")
        raise DataError(error(DAMAGED, message.format(price=period.price.symbol), published.location))
    return Derivation(
        period, computed, recorded.status, values, previous, recorded.old, recorded.concessions, published.publication
    )


def same_terms(one: PricePeriod, other: PricePeriod) -> bool:
    def rest(period: PricePeriod) -> object:
        return period.is_initial, period.is_advance, period.price.given.get(period.since), period.adjusted_on

    return one.clause == other.clause and rest(one) == rest(other)


def _roles(clause: Clause) -> object:
    return [(name, entry.roles) for entries in (clause.inputs, clause.named) for name, entry in entries.items()]


def _recomputed(recorded: Mapping[str, Value], clause: Clause, series: Mapping[str, Series]) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for name, value in recorded.items():
        entry, day = clause.inputs.get(name), value.counted_from
        if entry and value.series:
            # The licence and the link are those of today, as long as it is the same series.
            info = series[value.series.id].info if value.series.id in series else value.series
            same = (info.kind, info.unit) == (value.series.kind, value.series.unit)
            info = info if same else replace(value.series, republish=info.republish and value.series.republish)
            values[name] = series_value(entry, day, info, value.samples)
        elif entry and entry.formula and value.origin == "formula":
            values[name] = formula_value(entry, entry.formula, day, clause, values)
        elif entry and value.origin == "given":
            values[name] = given_value(entry, day, entry.given[day].figures[0])
        else:
            values[name] = value
        if values[name].value != value.value:
            raise ValueError(name)
    return values


def _relabelled(recorded: Clause, present: Clause) -> Clause:
    inputs = dict(recorded.inputs)
    for name, entry in recorded.inputs.items():
        now = present.inputs.get(name)
        if now and (now.window, now.base) == (entry.window, entry.base):
            inputs[name] = replace(entry, name=now.name, note=now.note, base_period=now.base_period)
    constants = {
        name: present.constants[name] if present.constants.get(name) == constant else constant
        for name, constant in recorded.constants.items()
    }
    price = replace(recorded.price, name=present.price.name, note=present.price.note, location=present.price.location)
    return replace(recorded, price=price, inputs=inputs, constants=constants)
