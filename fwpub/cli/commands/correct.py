"""`fwpub correct`: replaces published prices, openly."""

from datetime import date
from pathlib import Path
from typing import Any

import click

from fwpub.cli.options import as_date, json_option, on_option, reason_option
from fwpub.cli.output import print_json, print_table
from fwpub.cli.selection import known_tariffs, unknown
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import write_records
from fwpub.model.language import N_, _
from fwpub.model.records import Move
from fwpub.project import Project
from fwpub.publication.actions.correct import plan_correction
from fwpub.publication.actions.publish import Plan


@subcommand("correct", N_("Recomputes published prices from the present terms and data, and records the correction."))
@click.argument("tariff")
@click.option(
    "--from",
    "start",
    required=True,
    metavar="DATE",
    callback=as_date,
    help=N_("Correct what holds on this day and later."),
)
@click.option("--price", metavar="PRICE", help=N_("Correct only this price and those that name it."))
@reason_option
@on_option
@json_option
@click.pass_obj
def command(
    root: Path, tariff: str, start: date, price: str | None, reason: str, on: date | None, as_json: bool
) -> None:
    def plan_for(project: Project) -> Plan:
        known_tariffs(project, [tariff])
        project.require_sound()
        prices = [symbol for terms in project.require_tariff(tariff).history for symbol in terms.prices]
        if price and price not in prices and all(key.price != price for key in project.ledger(tariff).periods):
            raise unknown(_('The tariff has no price "{name}".'), price, prices)
        return plan_correction(project, tariff, start, reason, price)

    plan = write_records(root, on, plan_for)
    moves = [_fields(move) for record in plan.records for move in record.moves]
    if as_json:
        print_json({"moves": moves})
    elif moves:
        rows = ([each["price"], each["fee"], each["band"], each["since"], each["old"], each["new"]] for each in moves)
        print_table([[_("Price"), _("Fee"), _("Band"), _("From"), _("Old net"), _("New net")], *rows])
    elif plan.records:
        click.echo(_("The correction is recorded. No figure moves."))
    else:
        click.echo(_("The records already agree with the present terms and data. Nothing was recorded."))


def _fields(move: Move) -> dict[str, Any]:
    band, fee = (move.part, None) if move.key.price else (None, move.part)
    return {
        "price": move.key.price,
        "band": band,
        "fee": fee,
        "since": move.key.since,
        "old": move.old,
        "new": move.new,
    }
