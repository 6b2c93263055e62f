"""`fwpub export`: every period's prices as CSV, for a billing system."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import on_option
from fwpub.cli.output import print_findings
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.downloads.csv_files import BYTE_ORDER_MARK, as_csv
from fwpub.downloads.spool import Spool
from fwpub.model.findings import DataError, errors_in, in_order, stop_on_errors
from fwpub.model.language import N_
from fwpub.project import load_project
from fwpub.statement.rows import EXPORT_FIELDS, export_rows


@subcommand("export", N_("Prints the prices of every period as CSV, for a billing system."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@click.option("--excel", is_flag=True, help=N_("Write semicolons and decimal commas, for German Excel."))
@click.option("--allow-pending", is_flag=True, help=N_("Leave out a period that lacks data, with a warning."))
@on_option
@click.pass_obj
def command(root: Path, tariffs: tuple[str, ...], excel: bool, allow_pending: bool, on: date | None) -> None:
    project = load_project(root, on)
    findings = errors_in(project.findings)
    # Nothing is printed until every tariff has its prices: half a file could be taken for a whole one.
    spool = Spool()
    pieces = [spool.add((BYTE_ORDER_MARK if excel else "") + as_csv([EXPORT_FIELDS], excel))]
    for tariff_id in known_tariffs(project, tariffs) or project.tariffs:
        try:
            if tariff_id in project.withdrawn:
                project.require_tariff(tariff_id)  # refuses it
            _timeline, quotes, left_out = project.final_quotes(tariff_id, allow_pending)
            pieces.append(spool.add(as_csv(export_rows(tariff_id, quotes), excel)))
            findings += left_out
        except DataError as fault:
            findings += fault.findings
    stop_on_errors(findings)
    print_findings(in_order(findings))
    for chunk in spool.read(pieces):
        click.echo(chunk, nl=False)
