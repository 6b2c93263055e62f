"""`fwpub report`: what a reviewer or the staff need to know, as Markdown."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import click

from fwpub.checks.repeats import once_for_each_clause
from fwpub.cli import markdown
from fwpub.cli.difference_table import difference_table
from fwpub.cli.differences import charged_tables, compared_with, recorded_tables, series_rows, value_rows
from fwpub.cli.forecasts import adjustment_table
from fwpub.cli.needs import needs, state
from fwpub.cli.options import on_option
from fwpub.cli.output import Rows, shown
from fwpub.cli.price_changes import change_table
from fwpub.cli.proposals import fee_table, price_table
from fwpub.cli.translated import subcommand
from fwpub.model.findings import DataError, Finding
from fwpub.model.language import N_, _
from fwpub.operations.diff.projects import Comparison
from fwpub.operations.diff.revisions import Prospect, prospects
from fwpub.operations.imports.files import ImportPlan, Receipt, plan_inbox
from fwpub.operations.status import Due, outlook
from fwpub.pricing.absence import MISSING_DATA
from fwpub.project import Project, load_project
from fwpub.publication.actions.approval import proposals
from fwpub.publication.actions.publish import plan_publication
from fwpub.publication.guard.listing import GOES_PUBLIC, going_public

_REMINDER_AHEAD = timedelta(days=21)
_COMMAND_WITH_FORM = re.compile("fwpub (keep|correct|withdraw|rebase)")
_ROWS, _VALUES, _FINDINGS = 100, 400, 40  # what a reader can take in, and what fits into a comment on GitHub


@subcommand(
    "report",
    N_(
        "Prints a report in Markdown: changed prices, findings and absent values.\n\n"
        "Files in inbox count as imported. It fails on errors, but not on values that are merely still to come."
    ),
)
@click.option("--base", metavar="REF", help=N_("Show what differs from this git revision."))
@click.option("--reminder", is_flag=True, help=N_("Print only what needs action within three weeks, if anything."))
@on_option
@click.pass_obj
def command(root: Path, base: str | None, reminder: bool, on: date | None) -> None:
    if base is not None and reminder:
        raise click.UsageError(_("Give --base or --reminder, not both."))
    project, plan, findings = _with_inbox(load_project(root, on))
    found = compared_with(project, base) if base is not None else None
    due, ahead, _last_change = outlook(project)
    # What a clause file moves is among the findings of `check` already, as one for all its tariffs.
    ahead = tuple(once_for_each_clause(each for each in ahead if not each.moved))
    checked = plan.untold([*project.check(), *ahead])
    findings += [*(found.altered if found else ()), *checked, *(found.caveats if found else ())]
    findings = [finding for finding in dict.fromkeys(findings) if not (reminder and finding.level == "note")]
    lost = found is not None and any(change.kind == "lost" for change in found.charged.prices)
    failed = any(each.level == "error" and (lost or each.code != MISSING_DATA) for each in findings)
    waiting = [each for each in due if each.missing and (not reminder or _is_urgent(each, project))]
    revised = list(prospects(project)) if any(each.code == "revised-after-publication" for each in findings) else []
    parts = [] if reminder else [f"## {_verdict(failed, found, bool(revised))}"]
    parts += [*_findings(findings, "error"), *(_receipt(plan.receipt) if plan.receipt and not reminder else ())]
    parts += _differences(found) if found else ()
    parts += [*_approval(project), *_findings(findings, "warning"), *_prospects(revised)]
    advances = [] if reminder else [each for each in due if each.outcome.period.is_advance]
    parts += [*_absent(waiting, project), *_forecast(due, [*waiting, *advances], project), *_findings(findings, "note")]
    if any(_COMMAND_WITH_FORM.search(finding.message) for finding in findings):
        parts.append(
            _(
                "In the browser, use the forms under Actions: „Preise berichtigen oder beibehalten“ for correct, keep "
                "and withdraw, and „Index umbasieren“ for rebase."
            )
        )
    if parts:
        click.echo("\n\n".join(parts))
    if failed:
        raise click.exceptions.Exit(1)


def _with_inbox(project: Project) -> tuple[Project, ImportPlan, list[Finding]]:
    try:
        plan = plan_inbox(project, keep_going=True)
    except DataError as fault:
        return project, ImportPlan(), list(fault.findings)
    return plan.applied_to(project), plan, [*plan.refusals, *plan.findings]


def _receipt(receipt: Receipt) -> Iterator[str]:
    for heading, sentences in {_("From the forms"): receipt.done, **receipt.clauses}.items():
        if sentences:
            yield f"### {markdown.text(heading)}\n\n{markdown.bullets(list(map(markdown.text, sentences)), _ROWS)}"


def _is_urgent(due: Due, project: Project) -> bool:
    """A pinned example never comes nearer to its next adjustment."""
    return project.today != project.utility.as_of and due.day <= project.today + _REMINDER_AHEAD


def _verdict(failed: bool, found: Comparison | None, is_revised: bool) -> str:
    if failed:
        return "❌ " + _("Please mend the errors first")
    # Fees that go out for the first time are as little a change as such prices are.
    recorded = found and replace(found.recorded, fees=[each for each in found.recorded.fees if each.old])
    if (found and not found.charged.only_adds_prices) or (recorded and not recorded.only_adds_prices):
        return "⚠️ " + _("Prices or fees change: please check them")
    if found and any(each.code == GOES_PUBLIC for each in found.caveats):
        return "⚠️ " + _("An internal tariff becomes public: please check that")
    if is_revised:
        return "⚠️ " + _("Values were revised: keep the published prices, or correct them")
    if found and found.recorded:
        return "✅ " + _("Prices are published: please check them")
    if found and found.charged:
        return "✅ " + _("There are new prices: please check them")
    if found and found.values:
        return "✅ " + _("Values change, but no price that is known up to its next adjustment")
    return "✅ " + (_("No price changes") if found else _("No errors"))


def _differences(found: Comparison) -> Iterator[str]:
    for heading, rows in charged_tables(found.charged):
        yield from _section(heading, rows)
    for heading, rows in recorded_tables(found.recorded):
        yield from _section(_("What new records publish") + f": {heading}", rows)
    yield from _section(_("Values by series"), series_rows(found))
    yield from _section(_("Values"), value_rows(found), _VALUES)


def _approval(project: Project) -> Iterator[str]:
    """Asks as soon as the figures are there, three weeks ahead at most. The code stays on the sheet."""
    if not project.utility.approval:
        return
    through = project.today + _REMINDER_AHEAD
    try:
        waiting = proposals(project, plan_publication(project, project.tariffs, through, True, True), through)
    except DataError:
        return  # the report has these errors already
    if waiting:
        starts = [key.since for each in waiting for record in each.records for key in record.keys]
        changes = [(proposal.timeline.tariff.id, each) for proposal in waiting for each in proposal.changes]
        yield "### " + _("Waiting for approval")
        tables = (price_table(waiting), fee_table(waiting), difference_table(changes))
        yield from (markdown.table(rows, _ROWS) for rows in tables if len(rows) > 1)
        yield from (markdown.text(going_public(each.timeline.tariff).message) for each in waiting if each.goes_public)
        yield _(
            "Under Actions, the form „Preise freigeben“ gives the approval sheet for the day {day}. Somebody who did "
            "not supply the values then enters its code in the same form. Without that, a new price shows as "
            '"wird ermittelt" from its first day, and a concession can only be added as a correction.'
        ).format(day=shown(max(starts or [day for each in waiting for day in each.starts[:1]])))


def _prospects(revised: Sequence[Prospect]) -> Iterator[str]:
    if revised:
        yield "### " + _("If the published prices followed the revised values")
    if changes := [change for each in revised for change in each.prices or ()]:
        yield markdown.table(change_table(changes, lambda _change: ""), _ROWS)
    for tariff, prices in revised:
        if prices is None:
            yield _("In {tariff} they cannot be computed anew as things stand.").format(tariff=markdown.text(tariff))
        elif not prices:
            yield _("In {tariff} no amount would change.").format(tariff=markdown.text(tariff))


def _absent(waiting: Sequence[Due], project: Project) -> Iterator[str]:
    rows: Rows = [[_("Tariff"), _("Price"), _("From"), _("State"), _("Still needs")]]
    rows += ([due.tariff, due.price, due.day, state(due, project), "; ".join(needs(due, project))] for due in waiting)
    yield from _section(_("Values that are still absent"), rows)
    if waiting:
        yield _(
            "Under Actions, the form „Excel-Formular holen“ gives a workbook that asks for just these. Upload it, or a "
            "download that has them, to the folder inbox. From its first day a price without them shows as "
            '"wird ermittelt".'
        )


def _forecast(due: Sequence[Due], awaited: Sequence[Due], project: Project) -> Iterator[str]:
    """Every price of a tariff that adjusts on a day for which one of them awaits values."""
    days = {(each.tariff, each.day) for each in awaited}
    rows = adjustment_table([each for each in due if (each.tariff, each.day) in days], project)
    yield from _section(_("Forecast, if the absent values stay at the last ones"), rows)


def _section(heading: str, rows: Rows, limit: int = _ROWS) -> Iterator[str]:
    if len(rows) > 1:
        yield f"### {heading}\n\n{markdown.table(rows, limit)}"


def _findings(findings: Sequence[Finding], level: str) -> Iterator[str]:
    # An absent value is reported for every period since, which must not crowd out the other errors.
    chosen = sorted((each for each in findings if each.level == level), key=lambda each: each.code == MISSING_DATA)
    items = [f"**{markdown.text(str(each.location) or 'fwpub')}**: {_message(each)}" for each in chosen]
    if items:
        heading = {"error": _("Errors"), "warning": _("Warnings"), "note": _("Notes")}[level]
        yield f"### {heading}\n\n{markdown.bullets(items, _FINDINGS)}"


def _message(finding: Finding) -> str:
    return f"{markdown.text(finding.message)} `{finding.code}`"
