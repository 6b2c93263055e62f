"""`fwpub diff`: how prices differ from a git revision."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import click

from fwpub.cli.differences import changes_json, charged_tables, compared_with, recorded_tables
from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import Rows, findings_json, print_findings, print_json, print_table
from fwpub.cli.translated import subcommand
from fwpub.model.findings import DataError, errors_in
from fwpub.model.language import N_, _
from fwpub.project import load_project


@subcommand("diff", N_("Shows how prices and fees differ from those of the git revision REF."))
@click.argument("revision", metavar="REF")
@on_option
@json_option
@click.pass_obj
def command(root: Path, revision: str, on: date | None, as_json: bool) -> None:
    project = load_project(root, on)
    found = compared_with(project, revision)
    altered = [replace(finding, level="warning") for finding in found.altered]
    if errors_in(project.findings):
        raise DataError(*project.findings, *altered)
    # A record holds its price still. Without these, an edit that contradicts one would seem to do nothing.
    findings = [*altered, *found.caveats, *(replace(finding, level="warning") for finding in found.held)]
    if as_json:
        more = {"recorded": changes_json(found.recorded), "findings": findings_json(findings)}
        print_json(changes_json(found.charged) | more)
    else:
        _print_tables(charged_tables(found.charged))
        if found.recorded:
            click.secho("\n" * bool(found.charged) + _("What new records publish"), bold=True)
            _print_tables(recorded_tables(found.recorded))
        elif not found.charged:
            click.echo(_("No price or fee differs."))
    print_findings(findings)


def _print_tables(tables: list[tuple[str, Rows]]) -> None:
    for number, (_heading, rows) in enumerate(tables):
        if number:
            click.echo()
        print_table(rows)
