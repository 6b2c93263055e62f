"""`fwpub rebase`: switches every tariff from a series to its successor on a new base year."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import as_date, on_option, parsed_by
from fwpub.cli.output import print_findings, print_table
from fwpub.cli.selection import require_series
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import project_to_change
from fwpub.model.figures import Figure
from fwpub.model.language import N_, _
from fwpub.model.numerals import parse_number
from fwpub.operations.rebase.plan import Rebasing, plan_rebasing, switch_between
from fwpub.operations.rebase.price_shifts import large_shifts
from fwpub.storage.writing import write_files


def _factor(text: str) -> Figure:
    factor = parse_number(text)
    if factor.value <= 0:
        raise ValueError(_("The chain factor must be above zero."))
    return factor


@subcommand(
    "rebase",
    N_(
        "Switches every tariff from the series OLD to its successor NEW.\n\n"
        "Each new base is the mean of NEW over the input's base_period, or the old base times the chain factor."
    ),
)
@click.argument("old")
@click.argument("new")
@click.option("--from", "day", required=True, metavar="DATE", callback=as_date, help=N_("The day of the switch."))
@click.option(
    "--factor",
    metavar="NUMBER",
    callback=parsed_by(_factor),
    help=N_("The chain factor: a value of NEW divided by that of OLD for the same time."),
)
@on_option
@click.pass_obj
def command(root: Path, old: str, new: str, day: date, factor: Figure | None, on: date | None) -> None:
    if old == new:
        raise click.UsageError(_("OLD and NEW are the same series. Add the successor as a series of its own."))
    with project_to_change(root, on) as project:
        project.require_sound()
        require_series([old, new], project.series)
        plan = plan_rebasing(project, switch_between(project.series[old], project.series[new], day, factor))
        write_files(root, plan.files)
    if plan.files:
        _print(plan)
    else:
        click.echo(_("Every tariff has been switched already. Nothing was changed."))


def _print(plan: Rebasing) -> None:
    print_table([[_("Tariff"), _("Input"), _("Old base"), _("New base")], *plan.bases])
    click.echo("\n" + _("How far the switch itself moves each price:"))
    heading = [_("Tariff"), _("Price"), _("Band"), _("Computed for"), _("Before"), _("After"), _("Unit"), "%", ""]
    no_overlap = _("unknown: the series have no window in common")
    print_table([heading, *([*each, each.percent, "" if each.since else no_overlap] for each in plan.shifts)])
    print_findings([*plan.findings, *large_shifts(plan.shifts)])
