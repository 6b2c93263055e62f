"""`fwpub withdraw`: takes back a tariff that was published in error."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import approved_by_option, on_option, reason_option
from fwpub.cli.selection import unknown
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import signed, write_records
from fwpub.model.language import N_, _
from fwpub.project import Project
from fwpub.publication.actions.recording import Recording
from fwpub.publication.actions.withdraw import plan_withdrawal
from fwpub.publication.records.folder import recorded_tariffs


@subcommand("withdraw", N_("Takes back a tariff that was published in error. Its pages then say why."))
@click.argument("tariff")
@reason_option
@approved_by_option
@on_option
@click.pass_obj
def command(root: Path, tariff: str, reason: str, approved_by: str | None, on: date | None) -> None:
    def plan_for(project: Project) -> Recording:
        known = [*project.tariffs, *recorded_tariffs(root)]
        if tariff not in known:
            raise unknown(_('There is no tariff "{name}".'), tariff, known)
        return signed(project, plan_withdrawal(project, tariff, reason), approved_by)

    write_records(root, on, plan_for)
    click.echo(_("{tariff} is withdrawn. Its file may now be deleted; keep its records.").format(tariff=tariff))
