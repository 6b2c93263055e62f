"""`fwpub keep`: lets published prices stand although their data was revised."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import on_option, reason_option
from fwpub.cli.output import print_table
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import write_records
from fwpub.model.language import N_, _
from fwpub.publication.actions.publish import plan_keeping


@subcommand("keep", N_("Lets published prices stand although their index values have been revised."))
@click.argument("tariff")
@reason_option
@on_option
@click.pass_obj
def command(root: Path, tariff: str, reason: str, on: date | None) -> None:
    plan = write_records(root, on, lambda project: plan_keeping(project, known_tariffs(project, [tariff])[0], reason))
    if not plan.records:
        click.echo(
            _("No published price of {tariff} has an open revision. Nothing was recorded.").format(tariff=tariff)
        )
        return
    rows = (
        [key.price, key.since, each.series, each.wanted, each.published, each.present]
        for key, revisions in plan.records[0].kept.items()
        for each in revisions
    )
    print_table([[_("Price"), _("From"), _("Series"), _("Period"), _("Published with"), _("Now")], *rows])
    click.echo(_("These prices stand."))
