"""Base values that do not agree with their series or their formula."""

from collections.abc import Iterator
from fractions import Fraction

from fwpub.checks.scope import TariffScope
from fwpub.formula.evaluation import evaluate
from fwpub.model.clauses import BASE_SUFFIX, Clause, Input, Window
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError, Finding, Location
from fwpub.model.language import _
from fwpub.pricing.base_period import base_rows
from fwpub.pricing.windows import Sampler

_CHAINING_LEEWAY = Fraction(1, 100)  # a base that was converted by a chain factor is only close to the new mean


def base_means(scope: TariffScope) -> Iterator[Finding]:
    for entry, is_rebased in _inputs(scope):
        if not (entry.base and entry.base_period and entry.window):
            continue
        means = [rounded(value, entry.base.places) for value in _means(entry, entry.window, scope.project.sampler)]
        leeway = abs(entry.base.value) * _CHAINING_LEEWAY if is_rebased else 0
        if means and all(abs(each.value - entry.base.value) > leeway for each in means):
            first, last = entry.base_period
            message = _(
                "The base of {input} is {base}, but the mean of {series} from {first} to {last} is {mean}. "
                'Check "base", "base_period" and the base year of the series.'
            ).format(
                input=entry.symbol, base=entry.base, series=entry.window.series, first=first, last=last, mean=means[0]
            )
            yield scope.warning("base-mismatch", message, entry.base_location)


def formula_bases(scope: TariffScope) -> Iterator[Finding]:
    for clause in (clause for clauses in scope.clauses.values() for clause in clauses.values()):
        for entry in clause.inputs.values():
            value = _at_bases(entry, clause)
            if entry.base and value is not None and rounded(value, entry.base.places) != entry.base:
                message = _(
                    "The base of {input} is {base}, but its formula gives {value} at the base values of its parts. "
                    "Check the bases and the signs."
                ).format(input=entry.symbol, base=entry.base, value=rounded(value, entry.base.places))
                yield scope.warning("base-mismatch", message, entry.base_location)


def _inputs(scope: TariffScope) -> list[tuple[Input, bool]]:
    """Each definition of an input once, and whether its base stems from a rebasing."""
    found: dict[tuple[str, Location], tuple[Input, bool]] = {}
    rebased: dict[Location, bool] = {}
    for terms in scope.tariff.history:
        for entry in terms.inputs.values():
            rebased.setdefault(entry.base_location, bool(terms.change and terms.change.waits))
            if terms in scope.clauses:
                found[entry.symbol, entry.location] = entry, rebased[entry.base_location]
    return list(found.values())


def _at_bases(entry: Input, clause: Clause) -> Fraction | None:
    if entry.formula is None:
        return None
    found = {name: clause.fixed(name) or clause.fixed(name + BASE_SUFFIX) for name in entry.formula.names}
    figures: dict[str, Figure] = {name: figure for name, figure in found.items() if figure}
    try:
        return evaluate(entry.formula.tree, lambda node: figures[node.name].value)
    except (LookupError, ArithmeticError):
        return None


def _means(entry: Input, window: Window, sampler: Sampler) -> list[Fraction]:
    """The means that the base could be: averaged as the input is, or plainly. Empty if the series lacks months."""
    rows = base_rows(entry, sampler.series[window.series], sampler)
    if not rows.is_complete:
        return []
    try:
        own = rows.own_mean()
    except DataError:
        return []
    return [own.exact, own.value, rows.plain_mean()]
