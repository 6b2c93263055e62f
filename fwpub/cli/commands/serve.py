"""`fwpub serve`: a preview on this computer that follows every edit."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import on_option, show_pending_option
from fwpub.cli.output import print_findings
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _


@subcommand("serve", N_("Shows the site on this computer, and reloads it when a file changes."))
@click.option(
    "--port", type=click.IntRange(1, 65535), default=8000, metavar="N", help=N_("The port to use. By default 8000.")
)
@show_pending_option
@on_option
@click.pass_obj
def command(root: Path, port: int, allow_pending: bool, on: date | None) -> None:
    from fwpub.site.context import Options
    from fwpub.site.mkdocs.plugin import serve

    def announce(address: str) -> None:
        click.echo(_("The preview is at {address} until you press Ctrl+C.").format(address=address))

    serve(root, port, Options(on, allow_pending, documents="current"), print_findings, announce)
