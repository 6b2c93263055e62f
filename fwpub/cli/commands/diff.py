"""`fwpub diff`: how prices differ from a git revision."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import click

from fwpub.cli.differences import change_rows, differences_from, fee_rows
from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import findings_json, print_findings, print_json, print_table
from fwpub.cli.price_changes import change_json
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
    found = differences_from(project, revision)
    altered = [replace(finding, level="warning") for finding in found.altered]
    if errors_in(project.findings):
        raise DataError(*project.findings, *altered)
    # A record holds its price still. Without these, an edit that contradicts one would seem to do nothing.
    findings = [*altered, *found.caveats, *(replace(finding, level="warning") for finding in found.held)]
    if as_json:
        prices, fees = [change_json(change) for change in found.prices], [change._asdict() for change in found.fees]
        print_json({"prices": prices, "fees": fees, "findings": findings_json(findings)})
    else:
        tables = [rows for rows in (change_rows(found), fee_rows(found)) if len(rows) > 1]
        for number, rows in enumerate(tables):
            if number:
                click.echo()
            print_table(rows)
        if not tables:
            click.echo(_("No price or fee differs."))
    print_findings(findings)
