"""Prices that are settled after their period: an advance is charged until the formula's values exist."""

from dataclasses import replace
from datetime import date

from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.periods import DAY
from fwpub.model.series import weakest
from fwpub.model.tariffs import Concession
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.arithmetic import results
from fwpub.pricing.schedule import is_same_measure

Chain = tuple[Figure | None, ...]  # what prev(…) stands for, band by band


def or_advance(outcome: Outcome, before: Outcome | None, concessions: tuple[Concession, ...]) -> Outcome:
    """The advance, where the price has one and nothing but data is lacking."""
    if not (isinstance(outcome, Pending) and outcome.period.price.advance and lacks_only_data(outcome)):
        return outcome
    advance = derive_advance(outcome.period, before, concessions)
    if isinstance(advance, Pending):
        return advance if advance.findings else outcome
    return replace(advance, awaited=outcome)


def lacks_only_data(pending: Pending) -> bool:
    return bool(pending.missing) and all(each.code == MISSING_DATA for each in pending.findings)


def derive_advance(
    period: PricePeriod, before: Outcome | None, concessions: tuple[Concession, ...], recorded: Chain = ()
) -> Outcome:
    """`recorded` is the prev(…) of an advance that was published: it is never looked up again."""
    period, formula = replace(period, is_advance=True), period.price.advance
    if formula is None:
        return Pending(period)
    chain: Chain = (None,) * len(period.price.rows)
    statuses = period.clause.statuses_of_constants(formula)
    if formula.previous_names:
        chain = recorded if len(recorded) == len(chain) and all(recorded) else _last_charged(period, before)
        if not chain:
            return Pending(period)
        statuses += [before.status] if isinstance(before, Derivation) and before.status == "example" else []
    try:
        return Derivation(
            period, results(period, {}, {}, chain), weakest(["advance", *statuses]), concessions=concessions
        )
    except DataError as fault:
        return Pending(period, findings=fault.findings)


def settleable_from(advance: Derivation) -> date:
    """The first day on which all that the final price lacks can exist."""
    period, missing = advance.period, advance.awaited.missing if advance.awaited else ()
    is_given = any(each.series == period.price.symbol or each.series in period.clause.inputs for each in missing)
    ends = [period.since, *(each.period.end for each in missing), *filter(None, [period.until] if is_given else [])]
    return max(ends) + DAY


def _last_charged(period: PricePeriod, before: Outcome | None) -> Chain:
    """Empty where the period before has no amount that would mean the same."""
    if not (isinstance(before, Derivation) and is_same_measure(before.period.price, period.price)):
        return ()
    # A change between two adjustments must not step the advance a second time.
    is_same_step = before.period.is_advance and not period.is_adjustment and bool(period.price.adjusts)
    return tuple((is_same_step and each.chained_from) or each.amount for each in before.results)
