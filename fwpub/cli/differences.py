"""The differences from a git revision as tables, for `diff` and `report`."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import click

from fwpub.cli.needs import period_text
from fwpub.cli.output import Rows, remarks, shown, signed, status_mark
from fwpub.cli.price_changes import change_json, change_table, rate_table
from fwpub.model.figures import Figure
from fwpub.model.findings import errors_in
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.series import Observation
from fwpub.operations.diff.git_history import UnknownRevisionError, project_at
from fwpub.operations.diff.prices import PriceChange
from fwpub.operations.diff.projects import Comparison, ValueChange, compare
from fwpub.operations.diff.records import altered_records
from fwpub.operations.diff.tariffs import Changes
from fwpub.project import Project
from fwpub.publication.guard.descriptions import Described, Show, described

_MOST_TYPED = 48  # four years of months


class _Term(NamedTuple):
    tariff: str
    what: str
    band: int | None
    since: date
    old: str
    new: str


def compared_with(project: Project, revision: str) -> Comparison:
    """Of a project with faults, only the records are compared."""
    try:
        with project_at(project, revision) as earlier:
            found = Comparison() if errors_in(project.findings) else compare(earlier, project)
            found.altered += altered_records(earlier, project, revision)
            return found
    except UnknownRevisionError as fault:
        raise click.UsageError(str(fault)) from None


def charged_tables(found: Changes) -> list[tuple[str, Rows]]:
    """Each with its heading. Prices that move or vanish come before those that are merely new."""
    changes = sorted(found.prices, key=lambda change: change.kind == "completed")
    return _tables(change_table(changes, lambda change: _remark(change, found.steps.get(change))), found)


def recorded_tables(found: Changes) -> list[tuple[str, Rows]]:
    """A price that goes out for the first time has that of the period before as its old one."""
    changes = [found.steps.get(change, change) for change in found.prices]
    return _tables(change_table(changes, lambda change: _remark(change, None)), found)


def changes_json(found: Changes) -> dict[str, object]:
    return {
        "prices": [change_json(change) for change in found.prices],
        "fees": [change._asdict() for change in found.fees],
        "vat": [change._asdict() for change in found.rates],
        "terms": [term._asdict() for term in _terms(found, str)],
    }


def _tables(prices: Rows, found: Changes) -> list[tuple[str, Rows]]:
    terms: Rows = [[_("Tariff"), _("What"), _("Band"), _("From"), _("Before"), _("After")]]
    terms += map(list, _terms(found, shown))
    tables = [
        (_("Prices"), prices),
        (_("Fees"), _fee_rows(found)),
        (_("VAT"), rate_table(found.rates)),
        (_("Terms"), terms),
    ]
    return [(heading, rows) for heading, rows in tables if len(rows) > 1]


def _terms(found: Changes, show: Show) -> Iterator[_Term]:
    """Each on the first of a run of days on which it differs in this way."""
    ends: dict[tuple[str, Described], date | None] = {}
    for tariff, difference in found.terms:
        for each in described(difference, show):
            end = ends.get((tariff, each))
            if end is None or end + DAY != difference.since:
                yield _Term(tariff, each.what, each.band, difference.since, each.old, each.new)
            ends[tariff, each] = difference.until
    for tariff, price, since in found.unpriced:
        yield _Term(
            tariff, price, None, since, "", _("another clause or concession; the amounts cannot be compared yet")
        )


def _remark(change: PriceChange, step: PriceChange | None) -> str:
    if change.kind == "lost":
        return _("no price any more")
    if step and step.percent:
        message = _("new; {percent} % on the {net} of the period before")
        return message.format(percent=signed(step.percent), net=shown(step.old))
    return _("new")


def _fee_rows(found: Changes) -> Rows:
    rows: Rows = [[_("Tariff"), _("Fee"), _("From"), _("Before"), _("After"), _("Old gross"), _("New gross")]]
    for each in found.fees:
        rows.append([each.tariff, each.fee, each.since, _fee(each.old), _fee(each.new), each.old_gross, each.new_gross])
    return rows


def _fee(stated: Mapping[str, Figure | str] | None) -> str:
    parts = (f"{key}: {shown(value)}" for key, value in (stated or {}).items() if (key, value) != ("vat", "standard"))
    return ", ".join(parts) or "–"


def series_rows(found: Comparison) -> Rows:
    """One for each series, however many of its values differ."""
    rows: Rows = [[_("Series"), _("New"), _("Changed"), _("Removed"), _("From"), _("Until"), _("Lowest"), _("Highest")]]
    for series, changes in _by_series(found).items():
        periods = [row.period for each in changes for row in (each.old, each.new) if row]
        figures = sorted((each.new.figure for each in changes if each.new and each.new.figure), key=attrgetter("value"))
        added, removed = (sum(each[side] is None for each in changes) for side in (1, 2))
        counts = (count or None for count in (added, len(changes) - added - removed, removed))
        extremes = (figures[0], figures[-1]) if figures else (None, None)
        rows.append([series, *counts, period_text(min(periods)), period_text(max(periods)), *extremes])
    return rows


def value_rows(found: Comparison) -> Rows:
    """Without the new values of a series that gets more than anybody would type. Short series come first."""
    rows: Rows = [[_("Series"), _("Period"), _("Before"), _("After")]]
    added = Counter(each.series for each in found.values if each.old is None)
    shown_ones = (
        [each for each in changes if each.old or added[series] <= _MOST_TYPED]
        for series, changes in _by_series(found).items()
    )
    for changes in sorted(shown_ones, key=len):
        for series, old, new in sorted(changes, key=lambda change: change.old is None):
            row = new or old
            assert row
            period = period_text(row.period) + (f" ({row.delivery})" if row.delivery else "")
            rows.append([series, period, _value(old), _value(new)])
    return rows


def _by_series(found: Comparison) -> dict[str, list[ValueChange]]:
    return {series: list(changes) for series, changes in groupby(found.values, attrgetter("series"))}


def _value(row: Observation | None) -> str:
    if row is None:
        return "–"
    until = _("until {day}").format(day=shown(row.until)) if row.until else None
    details = remarks(until, status_mark(row.status))
    return shown(row.figure) + (f" ({details})" if details else "")
