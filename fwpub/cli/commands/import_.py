"""`fwpub import`: merges downloads and spreadsheets into series."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.imports import print_import
from fwpub.cli.options import dry_run_option, json_option, on_option, require_at_most
from fwpub.cli.selection import require_series
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import project_to_change
from fwpub.model import limits
from fwpub.model.language import N_, _
from fwpub.operations.imports.effects import effects_of
from fwpub.operations.imports.files import plan_import, plan_inbox, series_infos
from fwpub.sources.narrowing import Choice
from fwpub.storage.writing import write_files


@subcommand(
    "import",
    N_(
        "Merges downloads from Destatis and your own spreadsheets into series.\n\n"
        "FILE is a CSV, XLSX, XLS, ODS or zip file, or a folder of them. Without --series a file feeds the series "
        "that it is named after, or else every series whose source it is. If any file is refused, nothing is written, "
        "unless you give --keep-going."
    ),
)
@click.argument("files", nargs=-1, metavar="[FILE]...", type=click.Path(exists=True, path_type=Path))
@click.option("--series", "series_id", metavar="ID", help=N_("The series to feed."))
@click.option("--code", metavar="TEXT", help=N_("The whole code or label of the values to take."))
@click.option(
    "--column",
    metavar="TEXT",
    multiple=True,
    help=N_("Part of a further code or label, where --code leaves several. May be repeated."),
)
@click.option("--inbox", is_flag=True, help=N_("Take the files in the project's folder inbox, and delete them."))
@click.option(
    "--keep-going", is_flag=True, help=N_("Write the series whose files are sound. A refused file stays in the inbox.")
)
@dry_run_option
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    files: tuple[Path, ...],
    series_id: str | None,
    code: str | None,
    column: tuple[str, ...],
    inbox: bool,
    keep_going: bool,
    dry_run: bool,
    on: date | None,
    as_json: bool,
) -> None:
    if bool(files) == inbox:
        raise click.UsageError(_("Name the files to import, or give --inbox."))
    require_at_most(limits.COLUMN_CHOICES, "--column", column)
    with project_to_change(root, on, dry_run) as project:
        if series_id is not None:
            require_series([series_id], series_infos(project))
        choice = Choice(code, column)
        if inbox:
            plan = plan_inbox(project, series_id, choice, keep_going=keep_going)
        else:
            plan = plan_import(project, files, series_id, choice, keep_going=keep_going)
        effects = effects_of(plan, project)
        if plan.files and not dry_run:
            write_files(root, plan.files)
    if not (plan.changes or plan.refusals or (plan.receipt and plan.receipt.done) or as_json):
        click.echo(_("There is nothing to import."))
    print_import(plan, effects, plan.refusals, dry_run=dry_run, as_json=as_json)
    if plan.refusals:
        raise click.exceptions.Exit(1)
