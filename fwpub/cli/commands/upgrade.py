"""`fwpub upgrade`: brings what `init` wrote up to this release."""

from contextlib import nullcontext
from pathlib import Path

import click

from fwpub.cli.options import dry_run_option, parsed_by
from fwpub.cli.output import print_findings
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.init.install_source import origin, parse_source
from fwpub.operations.init.upgrade import plan_upgrade
from fwpub.reading.folder import require_project
from fwpub.storage.locks import locked
from fwpub.storage.writing import write_files


@subcommand("upgrade", N_("Renews the project's workflows, pins, schemas and guide. Files that you edited stay."))
@click.option(
    "--source",
    metavar="URL|copy",
    callback=parsed_by(parse_source),
    help=N_("Where the workflows install fwpub from: a public address, or a copy in the project."),
)
@dry_run_option
@click.pass_obj
def command(root: Path, source: str | None, dry_run: bool) -> None:
    require_project(root)
    with nullcontext() if dry_run else locked(root):
        plan = plan_upgrade(root, origin(source))
        for name, content in sorted(plan.files.items()):
            click.echo(f"{'-' if content is None else '~' if (root / name).exists() else '+'} {name}")
        if plan.files and not dry_run:
            write_files(root, plan.files)
    print_findings(plan.findings)
    if not plan.files:
        click.echo(_("There is nothing to renew."))
    elif dry_run:
        click.echo(_("This was a dry run: nothing was written."))
    else:
        click.echo(_("Commit these files, and the workflows run with this fwpub. Data and pages were not touched."))
