"""`fwpub notice`: the German text that announces a change of prices."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import all_option, on_option, out_option, show_pending_option
from fwpub.cli.output import print_findings, shown
from fwpub.cli.selection import one_or_all
from fwpub.cli.translated import subcommand
from fwpub.model.findings import DataError, Finding, error, in_order, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project, load_project
from fwpub.statement.context import Context
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.sheet import Statement, statement_on
from fwpub.statement.views.letter import letter
from fwpub.storage.writing import save_file


@subcommand("notice", N_("Prints a German announcement of the latest change, for a notice or a letter."))
@click.argument("tariff", required=False)
@all_option
@show_pending_option
@out_option(N_("Write a letter to customers to this file."), ".docx")
@on_option
@click.pass_obj
def command(
    root: Path, tariff: str | None, every: bool, allow_pending: bool, out: Path | None, on: date | None
) -> None:
    from fwpub.downloads.notice import notice
    from fwpub.site.mkdocs.plugin import site_url

    project = load_project(root, on)
    chosen = [
        each for each in one_or_all(project, tariff, every) if tariff or project.tariffs[each].in_force(project.today)
    ]
    letterhead = Letterhead(project.utility.name, project.utility.example, site_url(root))
    stated = [_stated(project, each, allow_pending) for each in chosen]
    project.require_sound()
    latest = max((statement.since for _context, statement in stated), default=None)
    stated = [(context, statement) for context, statement in stated if statement.since == latest]
    if out and stated:
        from fwpub.downloads.letter import as_docx

        letters = [letter(context, statement, letterhead) for context, statement in stated]
        save_file(out, as_docx(letters, project.today))
    elif out:
        raise DataError(error("not-in-force", _("No tariff is in force on this day, so there is no letter.")))
    else:
        click.echo("\n\n".join(notice(statement, letterhead) for _context, statement in stated), nl=False)
    cautions: list[Finding] = []
    for context, statement in stated:
        cautions += project.holdback.warnings(context.timeline, statement.since, statement.since)
        cautions += _cautions(context.timeline, statement, letterhead)
    print_findings(in_order(cautions))


def _stated(project: Project, tariff_id: str, allow_pending: bool) -> tuple[Context, Statement]:
    project.require_in_force(tariff_id)
    timeline = project.timeline(tariff_id)
    obstacles = [finding for price in timeline.sheet(project.today).awaited for finding in price.pending.findings]
    obstacles = [finding for finding in obstacles if not (allow_pending and finding.code == MISSING_DATA)]
    stop_on_errors([*project.findings, *timeline.findings, *obstacles])
    context = Context(timeline, project.series, project.today, cases=project.utility.cases)
    return context, statement_on(context, project.today)


def _cautions(timeline: Timeline, statement: Statement, letterhead: Letterhead) -> Iterator[Finding]:
    if not statement.is_published:
        message = _('These prices are not published yet. Before you send this, run "{command}".')
        command = f"fwpub publish {timeline.tariff.id} --through {statement.since}"
        yield Finding("warning", "not-published", message.format(command=command))
    if not (letterhead.site_url or timeline.tariff.is_internal):
        message = _("The address in the text lacks its beginning. Set site_url in mkdocs.yml.")
        yield Finding("warning", "site-url-missing", message)
    for day in timeline.dates():
        if day > statement.since:
            message = _('A change on {shown} is published ahead. For its text, add "--on {day}".')
            yield Finding("note", "published-ahead", message.format(shown=shown(day), day=day))
