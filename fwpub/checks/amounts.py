"""Prices that turn negative or move implausibly."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from fwpub.checks.dependencies import moving_names
from fwpub.checks.scope import TariffScope
from fwpub.model.derivations import Derivation, Outcome
from fwpub.model.expressions import Number
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Location
from fwpub.model.language import _
from fwpub.pricing.concessions import charged

# How many times a price may grow or shrink at once. Gas in 2022 stayed within these, and a slipped digit does not.
_CHARGE_BOUND, _WORKING_PRICE_BOUND, _LEVY_BOUND = 2, 4, 8


def negative_prices(scope: TariffScope) -> Iterator[Finding]:
    for symbol, outcomes in scope.timeline.outcomes.items():
        was_negative = False
        for derivation in (each for each in outcomes if isinstance(each, Derivation)):
            period = derivation.period
            lowest = min((result.amount for result in derivation.results), key=lambda each: each.value)
            is_rebate = derivation is outcomes[0] and not moving_names(period.clause)
            if lowest.value < 0 and period.price.billed and not (was_negative or is_rebate):
                message = _(
                    "{price} turns negative on {day}: {net}. Check the signs in the formula and the inputs' values. "
                    "If it is right, accept it with a waiver for that period."
                ).format(price=symbol, day=period.since, net=lowest)
                yield scope.warning("price-negative", message, _place(derivation), period.since)
            was_negative = lowest.value < 0


def placeholder_formulas(scope: TariffScope) -> Iterator[Finding]:
    for clauses in scope.clauses.values():
        for symbol, clause in clauses.items():
            formula = clause.price.formula
            if clause.price.given and formula and isinstance(formula.tree, Number) and not formula.tree.value:
                message = _(
                    '{price} costs nothing in each period that has no amount under "given". Remove "formula": '
                    "such a period then counts as lacking data, and no price is published for it."
                )
                yield scope.warning("formula-zero", message.format(price=symbol), formula.location)


def excessive_concessions(scope: TariffScope) -> Iterator[Finding]:
    reported = set()
    for derivation in (each for each in scope.timeline.all_outcomes() if isinstance(each, Derivation)):
        period = derivation.period
        for concession in derivation.concessions:
            day = max(concession.since, period.since)
            for result in derivation.results:
                amount, _found = charged(result.amount, period, result.band_number, [concession], day)
                if amount.value < 0 <= result.amount.value and concession not in reported:
                    reported.add(concession)
                    message = _("This concession takes {price} below zero on {day}: {net}. Check its amount and unit.")
                    message = message.format(price=concession.price, day=day, net=amount)
                    yield scope.warning("price-negative", message, concession.location, day)


def price_jumps(scope: TariffScope) -> Iterator[Finding]:
    for symbol, outcomes in scope.timeline.outcomes.items():
        for before, after in _successions(outcomes):
            if isinstance(before, Derivation) and isinstance(after, Derivation):
                jump = _jump(scope, before, after)
                if jump and not (_rests_on_doubted_value(scope, before) or _rests_on_doubted_value(scope, after)):
                    message = _(
                        "{price} jumps from {old} to {new} on {day}. Look for a slipped digit or another unit. "
                        "If it is right, accept it with a waiver for that period."
                    ).format(price=symbol, old=jump[0], new=jump[1], day=after.period.since)
                    yield scope.warning("price-jump", message, _place(after), after.period.since)


def _successions(outcomes: Sequence[Outcome]) -> Iterator[tuple[Outcome, Outcome]]:
    """Each period with the last one of its season: summer and winter may lie far apart on purpose."""
    last: dict[object, Outcome] = {}
    for previous, outcome in pairwise(outcomes):
        last[previous.period.clause.season] = previous
        is_seasonal = previous.period.clause.season and outcome.period.clause.season
        if before := last.get(outcome.period.clause.season) if is_seasonal else previous:
            yield before, outcome


def _jump(scope: TariffScope, before: Derivation, after: Derivation) -> tuple[Figure, Figure] | None:
    old_price, price = before.period.price, after.period.price
    if not price.billed or len(old_price.rows) != len(price.rows):
        return None
    for old, new in zip(before.results, after.results, strict=False):
        low, high = sorted((old.amount.value, new.amount.value))
        # A levy may lapse and come back, and a change of sign has its own rule.
        if low <= 0 or high <= low * _CHARGE_BOUND or old_price.unit_of(old.band) != price.unit_of(new.band):
            continue
        if high > low * _bound(scope, after):
            return old.amount, new.amount
    return None


def _bound(scope: TariffScope, derivation: Derivation) -> int:
    price = derivation.period.price
    if not price.bills_energy:
        return _CHARGE_BOUND
    kinds = {value.series.kind for value in derivation.values.values() if value.series}
    return _LEVY_BOUND if price.symbol in scope.surcharges or kinds == {"step"} else _WORKING_PRICE_BOUND


def _rests_on_doubted_value(scope: TariffScope, derivation: Derivation) -> bool:
    """Whether the price uses an implausible index value, which has its own warning or has been confirmed."""
    derivations = [derivation]
    for each in derivations:
        for name, value in each.values.items():
            rows = {(value.series.id, str(sample.row.period)) for sample in value.samples if value.series}
            if not rows.isdisjoint(scope.project.implausible_rows):
                return True
            other = scope.timeline.on(name, each.period.names_read_on) if value.origin == "price" else None
            if isinstance(other, Derivation) and all(other is not seen for seen in derivations):
                derivations.append(other)
    return False


def _place(derivation: Derivation) -> Location:
    period = derivation.period
    given = period.price.given.get(period.since)
    return given.location if given else period.formula.location if period.formula else period.price.location
