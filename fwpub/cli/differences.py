"""The differences from a git revision as tables, for `diff` and `report`."""

from collections.abc import Mapping

import click

from fwpub.cli.needs import period_text
from fwpub.cli.output import Rows, remarks, shown, signed, status_mark
from fwpub.cli.price_changes import change_table
from fwpub.model.figures import Figure
from fwpub.model.findings import errors_in
from fwpub.model.language import _
from fwpub.model.series import Observation
from fwpub.operations.diff.git_history import UnknownRevisionError, project_at
from fwpub.operations.diff.prices import PriceChange
from fwpub.operations.diff.projects import Differences, differences
from fwpub.operations.diff.records import altered_records
from fwpub.project import Project


def differences_from(project: Project, revision: str) -> Differences:
    """Of a project with faults, only the records are compared."""
    try:
        with project_at(project, revision) as earlier:
            found = Differences() if errors_in(project.findings) else differences(earlier, project)
            found.altered += altered_records(earlier, project, revision)
            return found
    except UnknownRevisionError as fault:
        raise click.UsageError(str(fault)) from None


def change_rows(found: Differences) -> Rows:
    """Prices that move or vanish come before those that are merely new."""
    changes = sorted(found.prices, key=lambda change: change.kind == "completed")
    return change_table(changes, lambda change: _remark(change, found.steps.get(change)))


def _remark(change: PriceChange, step: PriceChange | None) -> str:
    if change.kind == "lost":
        return _("no price any more")
    if step and step.percent:
        message = _("new; {percent} % on the {net} of the period before")
        return message.format(percent=signed(step.percent), net=shown(step.old))
    return _("new")


def fee_rows(found: Differences) -> Rows:
    rows: Rows = [[each.tariff, each.fee, each.since, _fee(each.old), _fee(each.new)] for each in found.fees]
    return [[_("Tariff"), _("Fee"), _("From"), _("Before"), _("After")], *rows]


def _fee(stated: Mapping[str, Figure | str] | None) -> str:
    parts = (f"{key}: {shown(value)}" for key, value in (stated or {}).items() if (key, value) != ("vat", "standard"))
    return ", ".join(parts) or "–"


def value_rows(found: Differences) -> Rows:
    """Values that were there before come first."""
    rows: Rows = [[_("Series"), _("Period"), _("Before"), _("After")]]
    for series, old, new in sorted(found.values, key=lambda change: change.old is None):
        row = new or old
        assert row
        period = period_text(row.period) + (f" ({row.delivery})" if row.delivery else "")
        rows.append([series, period, _value(old), _value(new)])
    return rows


def _value(row: Observation | None) -> str:
    if row is None:
        return "–"
    until = _("until {day}").format(day=shown(row.until)) if row.until else None
    details = remarks(until, status_mark(row.status))
    return shown(row.figure) + (f" ({details})" if details else "")
