"""Slips in a tariff's inputs and constants: a window that comes too late, and a name that nothing uses."""

from collections.abc import Iterator
from datetime import date

from fwpub.checks.dependencies import moving_names, names_behind
from fwpub.checks.scope import TariffScope
from fwpub.model.clauses import BASE_SUFFIX, Clause, Input, Window
from fwpub.model.findings import Finding, Location
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.pricing.given import counted_from
from fwpub.pricing.windows import Sampler, months_of

_PUBLICATION_LAG = 10 * DAY  # the statistical office takes at least this long after a period has ended


def timely_windows(scope: TariffScope) -> Iterator[Finding]:
    project = scope.project
    late: dict[Location, str] = {}
    for terms in project.open_terms(scope.tariff):
        # A price with an advance is meant to wait for its window.
        for clause in (each for each in scope.clauses[terms].values() if not each.price.advance):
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
    initial = [name for formula in clause.price.formulas for name in formula.names]
    owners = (name.removesuffix(BASE_SUFFIX) for name in initial)
    return {*names_behind(clause), *initial, *owners}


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
