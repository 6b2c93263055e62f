"""`fwpub export`: every period's prices as a table, for a billing system."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import as_date, omit_pending_option, on_option, out_option
from fwpub.cli.output import print_findings
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.downloads.csv_files import BYTE_ORDER_MARK, as_csv, cell_text
from fwpub.model.findings import DataError, errors_in, in_order, stop_on_errors
from fwpub.model.language import N_
from fwpub.operations.export import Row, Selection, exported, headings
from fwpub.project import Project, load_project
from fwpub.storage.writing import save_file


@subcommand("export", N_("Prints the prices of every period as CSV, for a billing system."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@click.option("--excel", is_flag=True, help=N_("Write semicolons and decimal commas, for German Excel."))
@click.option(
    "--since",
    metavar="DATE",
    callback=as_date,
    help=N_("Only rows that hold on this day or later, or were corrected or settled since."),
)
@click.option("--fees", is_flag=True, help=N_("Add the fees."))
@click.option("--published-only", is_flag=True, help=N_("Only what the records hold."))
@omit_pending_option
@out_option(N_("Write the table to this file."), ".csv", ".xlsx")
@on_option
@click.pass_obj
def command(
    root: Path,
    tariffs: tuple[str, ...],
    excel: bool,
    since: date | None,
    fees: bool,
    published_only: bool,
    allow_pending: bool,
    out: Path | None,
    on: date | None,
) -> None:
    project, chosen = load_project(root, on), Selection(since, fees, published_only, allow_pending)
    columns = headings(project.utility.export, chosen)
    tables = ([[row[name] for name in columns] for row in rows] for rows in _by_tariff(project, tariffs, chosen))
    if out and out.suffix.lower() == ".xlsx":
        from fwpub.downloads.table_file import table_xlsx

        texts = [[cell_text(cell, excel) for cell in row] for table in tables for row in table]
        save_file(out, table_xlsx("Preise", list(columns.values()), texts))
        return
    # Nothing is printed until every tariff has its prices: half a file could be taken for a whole one.
    head = (BYTE_ORDER_MARK if excel else "") + as_csv([columns.values()], excel)
    content = "".join([head, *(as_csv(table, excel) for table in tables)]).encode("utf-8", "replace")
    if out:
        save_file(out, content)
    else:
        click.echo(content, nl=False)


def _by_tariff(project: Project, tariffs: Sequence[str], chosen: Selection) -> Iterator[list[Row]]:
    """Raises DataError after the last tariff, with the faults of all."""
    findings = errors_in(project.findings)
    for tariff_id in known_tariffs(project, tariffs) or project.tariffs:
        try:
            if tariff_id in project.withdrawn:
                project.require_tariff(tariff_id)  # refuses it
            rows, left_out = exported(project, tariff_id, chosen)
            findings += left_out
            yield rows
        except DataError as fault:
            findings += fault.findings
    stop_on_errors(findings)
    print_findings(in_order(findings))
