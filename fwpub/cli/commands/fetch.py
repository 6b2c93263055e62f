"""`fwpub fetch`: brings series up to date from GENESIS-Online."""

import os
from datetime import date
from pathlib import Path

import click

from fwpub.cli.imports import print_import
from fwpub.cli.options import dry_run_option, json_option, on_option
from fwpub.cli.selection import require_series
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import project_to_change
from fwpub.model import limits
from fwpub.model.findings import Finding
from fwpub.model.language import N_, _
from fwpub.operations.imports.effects import effects_of
from fwpub.operations.imports.fetch import download_series, is_fetchable, plan_fetch
from fwpub.operations.imports.files import series_infos
from fwpub.project import Project, load_project
from fwpub.sources.candidates import Download
from fwpub.sources.genesis.client import DEFAULT_URL, Genesis
from fwpub.storage.writing import write_files


@subcommand(
    "fetch",
    N_(
        "Gets new values from GENESIS-Online, the database of Destatis.\n\n"
        "Needs your API token in FWPUB_GENESIS_TOKEN. Without SERIES it takes every series that names a table and has "
        "not ended. A series that fails stays as it is, and the others are written."
    ),
)
@click.argument("series_ids", nargs=-1, metavar="[SERIES]...")
@click.option(
    "--since",
    metavar="YEAR",
    type=click.IntRange(limits.FIRST_YEAR, limits.LAST_YEAR),
    help=N_("The first year to get. By default that of the series' first row."),
)
@dry_run_option
@on_option
@json_option
@click.pass_obj
def command(
    root: Path, series_ids: tuple[str, ...], since: int | None, dry_run: bool, on: date | None, as_json: bool
) -> None:
    downloads, faults = _download(load_project(root, on), series_ids, since)
    # The service can take minutes, so the project is locked, and read again, only when it has answered.
    with project_to_change(root, on, dry_run or not downloads) as project:
        plan, refusals = plan_fetch(project, downloads)
        effects = effects_of(plan, project)
        if plan.files and not dry_run:
            write_files(root, plan.files)
    if not (downloads or faults or as_json):
        click.echo(_('No series comes from GENESIS-Online. "fwpub add" lists those that can.'))
    print_import(plan, effects, [*faults, *refusals], dry_run=dry_run, as_json=as_json)
    if faults or refusals:
        raise click.exceptions.Exit(1)


def _download(
    project: Project, series_ids: tuple[str, ...], since: int | None
) -> tuple[dict[str, list[Download]], list[Finding]]:
    known = series_infos(project)
    require_series(series_ids, known)
    infos = [known[series_id] for series_id in dict.fromkeys(series_ids)]
    infos = infos or [info for info in known.values() if is_fetchable(info) and not info.ended]
    if not infos:
        return {}, []
    service = Genesis(os.environ.get("FWPUB_GENESIS_URL") or DEFAULT_URL, os.environ.get("FWPUB_GENESIS_TOKEN", ""))
    return download_series(project, infos, service, since)
