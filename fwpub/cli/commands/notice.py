"""`fwpub notice`: the German text that announces a change of prices."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import on_option, show_pending_option
from fwpub.cli.output import print_findings, shown
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.model.findings import Finding, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.timeline import Timeline
from fwpub.project import load_project
from fwpub.statement.context import Context
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.sheet import Statement, statement_on


@subcommand("notice", N_("Prints a German announcement of the latest change, for a notice or a letter."))
@click.argument("tariff")
@show_pending_option
@on_option
@click.pass_obj
def command(root: Path, tariff: str, allow_pending: bool, on: date | None) -> None:
    from fwpub.downloads.notice import notice
    from fwpub.site.mkdocs.plugin import site_url

    project = load_project(root, on)
    known_tariffs(project, [tariff])
    project.require_in_force(tariff)
    timeline = project.timeline(tariff)
    sheet = timeline.sheet(project.today)
    obstacles = [finding for price in sheet.awaited for finding in price.pending.findings]
    obstacles = [finding for finding in obstacles if not (allow_pending and finding.code == MISSING_DATA)]
    stop_on_errors([*project.findings, *timeline.findings, *obstacles])
    letterhead = Letterhead(project.utility.name, project.utility.example, site_url(root))
    statement = statement_on(Context(timeline, project.series, project.today), project.today)
    click.echo(notice(statement, letterhead), nl=False)
    print_findings(_cautions(timeline, statement, letterhead))


def _cautions(timeline: Timeline, statement: Statement, letterhead: Letterhead) -> Iterator[Finding]:
    if statement.published_on is None:
        message = _('These prices are not published yet. Before you send this, run "fwpub publish --through {day}".')
        yield Finding("warning", "not-published", message.format(day=statement.since))
    if not letterhead.site_url:
        message = _("The address in the text lacks its beginning. Set site_url in mkdocs.yml.")
        yield Finding("warning", "site-url-missing", message)
    for day in timeline.dates():
        if day > statement.since:
            message = _('A change on {shown} is published ahead. For its text, add "--on {day}".')
            yield Finding("note", "published-ahead", message.format(shown=shown(day), day=day))
