"""The values that a change of price is measured from: what each name of the formula stood for in the period before."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from fwpub.formula.reach import reached
from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod, Value
from fwpub.model.findings import DataError
from fwpub.pricing.arithmetic import formula_value
from fwpub.pricing.clauses import is_opened, movers
from fwpub.pricing.given import given_day
from fwpub.pricing.inputs import InputValues, PriceOn
from fwpub.pricing.windows import Sampler


def carried(before: Outcome, clause: Clause) -> dict[str, Value]:
    """What the period before used, as far as the names still mean the same."""
    if isinstance(before, Pending):
        return {}
    old = before.period.clause
    values: dict[str, Value] = {}
    for name, used in before.values.items():
        if old is clause or _means_the_same(name, old, clause, values):
            values[name] = Value("period before", used.value, used.value, used.places, used.status, used.counted_from)
    return values


def with_old_values(derivation: Derivation, before: Outcome, then: InputValues, price_on: PriceOn) -> Derivation:
    """Fills in `old` and `lacking`. `then` finds values as of the period before."""
    clause, values = derivation.period.clause, derivation.values
    from_bases = before.period.basis == "initial" and not clause.price.previous_names
    outdated = _outdated(derivation.period, then)
    whole = {name for name in derivation.old or () if is_opened(clause.inputs.get(name))}
    if not from_bases:
        opened = (name for name, value in values.items() if value.origin == "formula")
        whole.update(name for name in opened if _was_given_otherwise(name, then, outdated))
    old: dict[str, Fraction] = {}
    lacking: list[str] = []
    absent = False
    for name in movers(clause, values, whole):
        if from_bases and name in clause.inputs and (base := clause.inputs[name].base):
            old[name] = base.value
        elif causes := [each for each in _computed_from([name], then) if each in outdated]:
            lacking += causes
        else:
            then.gather([name], price_on, before.period.names_read_on)
            if name in then.values:
                old[name] = then.values[name].value
            else:
                absent = True
    return replace(derivation, old=None if absent else old, lacking=tuple(dict.fromkeys(lacking)))


def with_reviewed_old_values(
    restored: Derivation, present: PricePeriod, before: Outcome | None, price_on: PriceOn, sampler: Sampler
) -> Derivation:
    """A published period whose recorded old values stand, except where a `given` value shows them to be wrong.

    A record may hold an old value from another base, or lack one that has been stated since. No price depends on them.
    """
    clause = present.clause
    if before is None or restored.period.basis != "formula":
        return restored
    if not present.rebased_given and not (
        restored.old and any(entry.given and is_opened(entry) for entry in clause.inputs.values())
    ):
        return restored
    day = before.period.adjusted_on
    known = carried(before, clause)
    then = InputValues(clause, day, sampler, known)
    rebased = {each.name for each in present.rebased_given}
    for name, value in (restored.old or {}).items():
        if rebased.isdisjoint(_computed_from([name], then)) or _is_from_new_series(name, value, before, then):
            known[name] = Value("period before", value, value, None, restored.status, day)
    return with_old_values(restored, before, then, price_on)


def _is_from_new_series(name: str, recorded: Fraction, before: Outcome, then: InputValues) -> bool:
    """Whether the rebasing had already dropped the given value when the old value was recorded."""
    entry, used = then.clause.inputs.get(name), before.values.get(name) if isinstance(before, Derivation) else None
    return bool(entry and entry.window and not given_day(entry, then.adjusted_on) and used and used.value != recorded)


def _outdated(period: PricePeriod, then: InputValues) -> set[str]:
    """The inputs whose value for the period before is given on an earlier base."""
    found = (each for each in period.rebased_given if each.is_outdated)
    return {name for name, day, _is_outdated in found if day == given_day(then.clause.inputs[name], then.adjusted_on)}


def _computed_from(names: Iterable[str], then: InputValues) -> list[str]:
    """The names, and those that their values for the period before are computed from."""

    def parts(name: str) -> tuple[str, ...]:
        entry = then.clause.inputs.get(name)
        return entry.formula.names if entry and entry.formula and not given_day(entry, then.adjusted_on) else ()

    return reached(names, parts)


def _was_given_otherwise(name: str, then: InputValues, outdated: Collection[str]) -> bool:
    """Whether a formula input was given in the period before, at a value that its own inputs do not lead to."""
    entry = then.clause.inputs.get(name)
    if not (entry and entry.formula and is_opened(entry) and given_day(entry, then.adjusted_on)):
        return False
    if name in outdated:
        return False  # its inputs give the old value on the new base
    parts = [then.find(part) for part in entry.formula.names if part in then.clause.inputs]
    given = then.find(name)
    if given is None or not all(parts):
        return True
    try:
        return formula_value(entry, entry.formula, then.adjusted_on, then.clause, then.values).value != given.value
    except DataError:
        return True


def _means_the_same(name: str, old: Clause, new: Clause, unchanged: Mapping[str, Value]) -> bool:
    if name in old.named:
        return old.named[name] == new.named.get(name) and old.price.stated_as == new.price.stated_as
    was, entry = old.inputs[name], new.inputs.get(name)
    if entry is None:
        return False
    # A new base or a further given date does not redefine what the input measures.
    same_given = all(entry.given.get(day) == given for day, given in was.given.items())
    parts = entry.formula.names if entry.formula else ()
    same_parts = all(part in unchanged if part in new.inputs else old.fixed(part) == new.fixed(part) for part in parts)
    return same_given and same_parts and replace(was, base=entry.base, given=entry.given) == entry
