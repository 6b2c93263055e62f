"""`fwpub init`: starts a project."""

from pathlib import Path

import click

from fwpub.cli.options import parsed_by
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.init.install_source import REQUIREMENTS, origin, parse_source
from fwpub.operations.init.new_project import start_project


@subcommand("init", N_("Starts a project in DIR, with a small example and the workflows."))
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--source",
    metavar="URL|copy",
    callback=parsed_by(parse_source),
    help=N_("Where the workflows install fwpub from: a public address, or a copy in the project."),
)
def command(folder: Path, source: str | None) -> None:
    found = origin(source)
    kept = start_project(folder, found.files)
    click.echo(_("Started a project in {folder}. It is an invented example.").format(folder=folder))
    for name in kept:
        click.echo(_("Your {file} stays as it is.").format(file=name))
    if found.address:
        message = _(
            "The workflows install fwpub from {address}, as {file} says. "
            'If that needs a login, start again in an empty folder with "--source copy".'
        )
    else:
        message = _("The workflows install a copy of this fwpub that lies in the project, as {file} says.")
    click.echo(message.format(address=found.address, file=REQUIREMENTS))
    message = _('Run "fwpub serve" in that folder to see the site. {readme} says what to change to go live.')
    click.echo(message.format(readme="LIESMICH.md" if "README.md" in kept else "README.md"))
