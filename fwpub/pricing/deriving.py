"""Derives one period of one price."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import date
from fractions import Fraction

from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod, Value
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.series import Status, weakest
from fwpub.model.tariffs import Concession
from fwpub.pricing.arithmetic import results
from fwpub.pricing.clauses import movers
from fwpub.pricing.given import given_net_fault
from fwpub.pricing.inputs import InputValues
from fwpub.pricing.schedule import breaks_chain
from fwpub.pricing.windows import Sampler

PriceOn = Callable[[str, date], Outcome | None]
_CAUSES_KEPT = 200  # along a chain each period inherits the causes of all before it


def derive(
    period: PricePeriod,
    before: Outcome | None,
    price_on: PriceOn,
    sampler: Sampler,
    concessions: tuple[Concession, ...] = (),
    known: Mapping[str, Value] | None = None,
    known_before: Mapping[str, Value] | None = None,
) -> Outcome:
    """`known` and `known_before` are values to take as they are, for this period and for prev(…)."""
    clause, formula = period.clause, period.formula
    if formula is None and (fault := given_net_fault(period)):
        return Pending(period, findings=(fault,))
    if before and breaks_chain(before.period, period):
        return Pending(period)  # reported with the schedule
    now = InputValues(clause, period.adjusted_on, sampler, known or {})
    blocked = _gather(now, formula.names if formula else (), price_on, period.since)
    then = None
    chained_from: tuple[Figure | None, ...] = (None,) * len(period.price.rows)
    statuses: list[Status] = []
    if before and formula and period.basis == "formula":
        then = InputValues(
            clause, before.period.adjusted_on, sampler, {**_carried(before, clause), **(known_before or {})}
        )
        blocked += _gather(then, formula.previous_names, price_on, before.period.since)
        if period.price.symbol in formula.previous_names:
            if isinstance(before, Pending):
                blocked.append(before)
            else:
                chained_from = tuple(result.net for result in before.results)
                statuses.append(before.status)
    if blocked or now.failed or (then and then.failed):
        return _pending(period, [*blocked, *filter(None, (then, now))])
    previous = dict(then.values) if then else {}
    try:
        amounts = results(period, now.values, previous, chained_from)
    except DataError as fault:
        return Pending(period, findings=fault.findings)
    status = weakest([*statuses, *_statuses(formula, clause, [*now.values.values(), *previous.values()])])
    old = _old_values(now, then, before.period, price_on) if before and then else None
    return Derivation(period, amounts, status, now.values, previous, old, concessions)


def _gather(inputs: InputValues, names: Iterable[str], price_on: PriceOn, day: date) -> list[Pending]:
    """Puts the names' values into `inputs`. Returns the named prices that have none yet."""
    blocked = []
    for name in names:
        if name in inputs.clause.inputs or name in inputs.known:
            inputs.find(name)
        elif name in inputs.clause.named:
            other = price_on(name, day)
            if isinstance(other, Pending):
                blocked.append(other)
            elif (
                other and other.period.price.bands is None and other.period.price.unit == inputs.clause.named[name].unit
            ):
                net = other.results[0].net
                inputs.values[name] = Value("price", net.value, net.value, net.places, other.status, day)
            else:
                inputs.refuse_price(name, day)
    return blocked


def _carried(before: Outcome, clause: Clause) -> dict[str, Value]:
    """What the period before used, as far as the names still mean the same."""
    if isinstance(before, Pending):
        return {}
    old = before.period.clause
    carried: dict[str, Value] = {}
    for name, used in before.values.items():
        if old is clause or _means_the_same(name, old, clause, carried):
            carried[name] = Value("period before", used.value, used.value, used.places, used.status, used.counted_from)
    return carried


def _means_the_same(name: str, old: Clause, new: Clause, unchanged: Mapping[str, Value]) -> bool:
    if name in old.named:
        return old.named[name] == new.named.get(name)
    was, entry = old.inputs[name], new.inputs.get(name)
    if entry is None:
        return False
    # A new base or a further given date does not redefine what the input measures.
    same_given = all(entry.given.get(day) == given for day, given in was.given.items())
    parts = entry.formula.names if entry.formula else ()
    same_parts = all(part in unchanged if part in new.inputs else old.fixed(part) == new.fixed(part) for part in parts)
    return same_given and same_parts and replace(was, base=entry.base, given=entry.given) == entry


def _old_values(
    now: InputValues, then: InputValues, before: PricePeriod, price_on: PriceOn
) -> dict[str, Fraction] | None:
    clause = now.clause
    from_bases = before.basis == "initial" and not clause.price.formula.previous_names
    old = {}
    for name in movers(clause, now.values):
        value: Figure | Value | None = clause.inputs[name].base if from_bases and name in clause.inputs else None
        if value is None:
            _gather(then, [name], price_on, before.since)
            value = then.values.get(name)
        if value is None:
            return None
        old[name] = value.value
    return old


def _statuses(formula: Formula | None, clause: Clause, values: list[Value]) -> list[Status]:
    constants = [clause.constants[name] for name in (formula.names if formula else ()) if name in clause.constants]
    return [*(value.status for value in values), *(constant.status for constant in constants)]


def _pending(period: PricePeriod, causes: list[Pending | InputValues]) -> Pending:
    def kept(cause: Pending | InputValues) -> slice:
        return slice(_CAUSES_KEPT if isinstance(cause, Pending) else None)

    missing = dict.fromkeys(each for cause in causes for each in cause.missing[kept(cause)])
    findings = dict.fromkeys(finding for cause in causes for finding in cause.findings[kept(cause)])
    return Pending(period, tuple(missing), tuple(findings))
