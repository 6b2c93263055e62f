"""`fwpub add`: lists the catalogue of common series, or adds one to the project."""

from pathlib import Path

import click

from fwpub.cli.options import parsed_by
from fwpub.cli.output import print_table
from fwpub.cli.selection import unknown
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.imports.add import add_series, doubt_about
from fwpub.reading.yaml.values import parse_new_id
from fwpub.sources.catalogue import CATALOGUE, CatalogueEntry, look_up, successor_of


@subcommand("add", N_("Adds a common series to the project. Without NAME it lists them."))
@click.argument("name", required=False)
@click.option(
    "--id", "series_id", metavar="ID", callback=parsed_by(parse_new_id), help=N_("Another id for the series.")
)
@click.pass_obj
def command(root: Path, name: str | None, series_id: str | None) -> None:
    if name is None:
        if series_id:
            raise click.UsageError(_("--id needs the NAME of a series."))
        _list_catalogue()
        return
    found = look_up(name)
    if not found:
        raise unknown(_('The catalogue has no series "{name}".'), name, [entry.id for entry in CATALOGUE])
    if len(found) > 1:
        message = _("That could be several series. Name one of: {names}.")
        raise click.UsageError(message.format(names=", ".join(entry.id for entry in found)))
    entry = found[0]
    series_id = series_id or entry.id
    description, table = add_series(root, entry, series_id)
    if successor := successor_of(name):
        message = _(
            "{former} belongs to a former base year. Its successor is {code}, on the base {unit}: a base value from "
            "your contract must be converted to that base."
        )
        click.echo(message.format(former=name, code=successor, unit=entry.unit))
    message = _next_step(entry)
    click.echo(f"{message.format(description=description, table=table, series=series_id)}\n{entry.source['url']}")
    if not entry.confirmed:
        click.echo(doubt_about(entry))


def _next_step(entry: CatalogueEntry) -> str:
    if entry.table:
        return _(
            'Wrote {description} and {table}. Get the values with "fwpub fetch {series}", or import a download from'
        )
    if entry.steps:
        return _("Wrote {description} and {table}, with the values that are fixed so far. For later ones see")
    return _("Wrote {description} and {table}. Import the values as a file named {series}.csv or {series}.xlsx. See")


def _list_catalogue() -> None:
    rows = [
        (entry.id, entry.unit, entry.table, entry.code, "" if entry.confirmed else "?", entry.name)
        for entry in CATALOGUE
    ]
    print_table([("NAME", _("Unit"), _("Table"), _("Code"), "", ""), *rows])
    click.echo("\n? " + _("Unconfirmed: compare table, code and unit with your first download."))
