"""Slips in a tariff's inputs and constants: a wrong base, a window that comes too late, a name that nothing uses."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction

from fwpub.checks.scope import TariffScope, moving_names, names_behind
from fwpub.formula.evaluation import evaluate
from fwpub.model.clauses import BASE_SUFFIX, Clause, Input, Window
from fwpub.model.figures import Figure, mean, rounded
from fwpub.model.findings import DataError, Finding, Location
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period, add_months, periods_between
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.pricing.arithmetic import series_value
from fwpub.pricing.given import counted_from
from fwpub.pricing.windows import Sampler, WindowError, months_of

_CHAINING_LEEWAY = Fraction(1, 100)  # a base that was converted by a chain factor is only close to the new mean
_PUBLICATION_LAG = 10 * DAY  # the statistical office takes at least this long after a period has ended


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


def timely_windows(scope: TariffScope) -> Iterator[Finding]:
    project = scope.project
    late: dict[Location, str] = {}
    for terms in project.open_terms(scope.tariff):
        for clause in scope.clauses[terms].values():
            days = sorted(day.next(max(terms.since - DAY, project.today)) for day in clause.price.adjusts)
            for entry in filter(None, map(clause.inputs.get, moving_names(clause))):
                for day in days:
                    if entry.window and (last := _unknown_on(day, entry, entry.window, project.sampler)):
                        message = _(
                            "For the adjustment on {day}, {input} needs the value for {period}, which is not known by "
                            'then. Check "mean" or "at": 0 is the month of the adjustment, and -1 the month before.'
                        )
                        late.setdefault(entry.location, message.format(day=day, input=entry.symbol, period=last))
    return (scope.warning("window-too-late", message, place) for place, message in late.items())


def unused_names(scope: TariffScope) -> Iterator[Finding]:
    """A definition is in use if any version of the terms needs it."""
    defined: dict[tuple[str, Location], str] = {}
    used: set[tuple[str, Location]] = set()
    for terms, clauses in scope.clauses.items():
        names = {name for clause in clauses.values() for name in _names(clause)}
        here = {(name, entry.location): "unused-input" for name, entry in terms.inputs.items()}
        here |= {(name, entry.location): "unused-constant" for name, entry in terms.constants.items()}
        used |= {key for key in here if key[0] in names}
        defined |= here
        for clause in clauses.values():
            in_rows = {name: row.location for row in reversed(clause.price.rows) if row for name in row.constants}
            defined |= dict.fromkeys(in_rows.items(), "unused-constant")
            used |= {key for key in in_rows.items() if key[0] in _names(clause)}
    for (name, place), code in defined.items():
        if (name, place) not in used:
            message = _("No price uses {name}. Check the formulas for a wrong or missing name, or remove it.")
            yield scope.warning(code, message.format(name=name), place)


def _names(clause: Clause) -> set[str]:
    initial = clause.price.initial.names if clause.price.initial else ()
    owners = (name.removesuffix(BASE_SUFFIX) for name in initial)
    return {*names_behind(clause), *initial, *owners}


def _inputs(scope: TariffScope) -> list[tuple[Input, bool]]:
    """Each definition once, and whether its base stems from a rebasing."""
    found: dict[tuple[str, Location], tuple[Input, bool]] = {}
    rebased: dict[Location, bool] = {}
    for terms in scope.tariff.history:
        for entry in terms.inputs.values():
            rebased.setdefault(entry.base_location, bool(terms.change and terms.change.waits))
            if terms in scope.clauses:
                found[entry.symbol, entry.location] = entry, rebased[entry.base_location]
    return list(found.values())


def _means(entry: Input, window: Window, sampler: Sampler) -> list[Fraction]:
    """Over the base period, as the input averages and plainly. Nothing where the series does not cover it."""
    assert entry.base_period is not None
    months = periods_between(*entry.base_period)
    info = sampler.series[window.series].info
    # The window is laid over the base period, so that a delivery lies as far ahead as it usually does.
    offset = window.mean[0] if window.mean else 0
    day = add_months(months[0].start, -offset)
    try:
        if info.kind == "step":
            selections = [sampler.select(Window(info.id), month.start) for month in months]
        else:
            selections = [sampler.select(replace(window, mean=(offset, offset + len(months) - 1)), day)]
        if any(selection.missing for selection in selections):
            return []
        samples = tuple(sample for selection in selections for sample in selection.samples)
        own = series_value(replace(entry, base=None), day, info, samples)
    except (WindowError, DataError):
        return []
    return [own.exact, own.value, mean(sample.figure.value for sample in samples)]


def _at_bases(entry: Input, clause: Clause) -> Fraction | None:
    if entry.formula is None:
        return None
    found = {name: clause.fixed(name) or clause.fixed(name + BASE_SUFFIX) for name in entry.formula.names}
    figures: dict[str, Figure] = {name: figure for name, figure in found.items() if figure}
    try:
        return evaluate(entry.formula.tree, lambda node: figures[node.name].value)
    except (LookupError, ArithmeticError):
        return None


def _unknown_on(day: date, entry: Input, window: Window, sampler: Sampler) -> Period | None:
    """The window's last period, if it cannot be known on the day of the adjustment."""
    info = sampler.series[window.series].info
    if _is_set_ahead(info, window):
        return None
    month = months_of(window, counted_from(entry, day))[1]
    last = month if info.kind == "daily" else Period.holding(month.start, PERIOD_LENGTH[info.kind])
    return last if last.end + (_PUBLICATION_LAG if info.source.table else DAY) > day else None


def _is_set_ahead(info: SeriesInfo, window: Window) -> bool:
    """Levies, and a year's figure from a contract or a certificate, are known when they start."""
    return info.kind == "step" or (info.kind in ("yearly", "quarterly") and not (window.mean or info.source.table))
