"""`fwpub keep`: lets published prices stand although their data was revised."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import all_option, approved_by_option, on_option, reason_option
from fwpub.cli.output import print_table
from fwpub.cli.selection import one_or_all
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import signed, write_records
from fwpub.model.language import N_, _
from fwpub.project import Project
from fwpub.publication.actions.keep import plan_keeping
from fwpub.publication.actions.recording import Recording


@subcommand("keep", N_("Lets published prices stand although their index values have been revised."))
@click.argument("tariff", required=False)
@all_option
@reason_option
@approved_by_option
@on_option
@click.pass_obj
def command(root: Path, tariff: str | None, every: bool, reason: str, approved_by: str | None, on: date | None) -> None:
    def plan_for(project: Project) -> Recording:
        return signed(project, plan_keeping(project, one_or_all(project, tariff, every), reason), approved_by)

    records = write_records(root, on, plan_for).records
    if not records:
        message = _("No published price of {tariff} has an open revision. Nothing was recorded.")
        click.echo(message.format(tariff=tariff) if tariff else _("No revision is open. Nothing was recorded."))
        return
    rows = (
        [record.tariff if every else "", key.price, key.since, each.series, each.wanted, each.published, each.present]
        for record in records
        for key, revisions in record.kept.items()
        for each in revisions
    )
    print_table([[_("Tariff"), _("Price"), _("From"), _("Series"), _("Period"), _("Published with"), _("Now")], *rows])
    click.echo(_("These prices stand."))
