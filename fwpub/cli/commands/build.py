"""`fwpub build`: writes the site."""

from datetime import date
from pathlib import Path
from typing import Literal

import click

from fwpub.cli.options import on_option, show_pending_option
from fwpub.cli.output import print_findings
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _


@subcommand("build", N_("Writes the site."))
@click.option(
    "--out", type=click.Path(path_type=Path), metavar="DIR", help=N_("Where to write it. By default the folder site.")
)
@show_pending_option
@click.option("--published-only", is_flag=True, help=N_("Show a price without a record as still being determined."))
@click.option(
    "--documents",
    type=click.Choice(["all", "current", "none"]),
    default="all",
    help=N_("The dates that get a PDF and a workbook. By default all."),
)
@on_option
@click.pass_obj
def command(
    root: Path,
    out: Path | None,
    allow_pending: bool,
    published_only: bool,
    documents: Literal["all", "current", "none"],
    on: date | None,
) -> None:
    from fwpub.site.context import Options
    from fwpub.site.mkdocs.plugin import build

    folder = build(root, out, Options(on, allow_pending, published_only, documents), print_findings)
    click.echo(_("The site is in {folder}.").format(folder=folder))
