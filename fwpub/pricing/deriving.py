"""Derives one period of one price."""

from collections.abc import Mapping

from fwpub.model.derivations import Derivation, Missing, Outcome, Pending, PricePeriod, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.periods import Period
from fwpub.model.series import Status, weakest
from fwpub.model.tariffs import Concession
from fwpub.pricing.absence import absent_amount
from fwpub.pricing.arithmetic import results
from fwpub.pricing.given import given_amount_fault
from fwpub.pricing.inputs import InputValues, PriceOn, final_of
from fwpub.pricing.old_values import carried, with_old_values
from fwpub.pricing.schedule import breaks_chain
from fwpub.pricing.windows import Sampler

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
    if formula is None and period.since not in period.price.given:
        absent = Missing(period.price.symbol, Period(period.since, "day"))
        return Pending(period, (absent,), (absent_amount(period.price, period.since),))
    if formula is None and (fault := given_amount_fault(period)):
        return Pending(period, findings=(fault,))
    if before and breaks_chain(before.period, period):
        return Pending(period)  # reported with the schedule
    now = InputValues(clause, period.adjusted_on, sampler, known or {})
    blocked = now.gather(formula.names if formula else (), price_on, period.names_read_on)
    then = None
    chained_from: tuple[Figure | None, ...] = (None,) * len(period.price.rows)
    statuses: list[Status] = []
    if before and formula and period.basis == "formula":
        then = InputValues(
            clause, before.period.adjusted_on, sampler, {**carried(before, clause), **(known_before or {})}
        )
        blocked += then.gather(formula.previous_names, price_on, before.period.since)
        if period.price.symbol in formula.previous_names:
            before = final_of(before)
            if isinstance(before, Pending):
                blocked.append(before)
            else:
                chained_from = tuple(result.amount for result in before.results)
                statuses.append(before.status)
    if blocked or now.failed or (then and then.failed):
        return _pending(period, [*blocked, *filter(None, (then, now))])
    previous = dict(then.values) if then else {}
    try:
        amounts = results(period, now.values, previous, chained_from)
    except DataError as fault:
        return Pending(period, findings=fault.findings)
    statuses += [value.status for value in (*now.values.values(), *previous.values())]
    status = weakest([*statuses, *clause.statuses_of_constants(formula)])
    derivation = Derivation(period, amounts, status, now.values, previous, concessions=concessions)
    return with_old_values(derivation, before, then, price_on) if before and then else derivation


def _pending(period: PricePeriod, causes: list[Pending | InputValues]) -> Pending:
    def kept(cause: Pending | InputValues) -> slice:
        return slice(_CAUSES_KEPT if isinstance(cause, Pending) else None)

    missing = dict.fromkeys(each for cause in causes for each in cause.missing[kept(cause)])
    findings = dict.fromkeys(finding for cause in causes for finding in cause.findings[kept(cause)])
    return Pending(period, tuple(missing), tuple(findings))
