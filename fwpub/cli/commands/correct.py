"""`fwpub correct`: replaces what was published, openly."""

from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

import click

from fwpub.cli.difference_table import difference_table, differences_json
from fwpub.cli.options import (
    all_option,
    approved_by_option,
    as_date,
    dry_run_option,
    json_option,
    on_option,
    reason_option,
)
from fwpub.cli.output import findings_json, print_json, print_table
from fwpub.cli.selection import on_clause, one_or_all, unknown
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import signed, write_records
from fwpub.model.differences import Difference
from fwpub.model.language import N_, _
from fwpub.operations.approval.suppliers import suppliers
from fwpub.project import Project
from fwpub.publication.actions.correct import Scope, concerned, plan_correction
from fwpub.publication.actions.recording import Recording


@subcommand("correct", N_("Recomputes published prices from the present terms and data, and records the correction."))
@click.argument("tariff", required=False)
@click.option(
    "--from",
    "start",
    required=True,
    metavar="DATE",
    callback=as_date,
    help=N_("Correct what holds on this day and later."),
)
@click.option(
    "--price",
    "prices",
    multiple=True,
    metavar="PRICE",
    help=N_("Correct only this price and those that name it. May be repeated."),
)
@click.option("--fees", is_flag=True, help=N_("Correct only the fees."))
@click.option("--billing", is_flag=True, help=N_("Correct only VAT, billing rules, ends and concessions."))
@all_option
@click.option(
    "--clause", metavar="ID", help=N_("In place of TARIFF: each tariff on this clause file that is concerned.")
)
@reason_option
@approved_by_option
@dry_run_option
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariff: str | None,
    start: date,
    prices: tuple[str, ...],
    fees: bool,
    billing: bool,
    every: bool,
    clause: str | None,
    reason: str,
    approved_by: str | None,
    dry_run: bool,
    on: date | None,
    as_json: bool,
) -> None:
    scope = Scope(prices, fees, billing)
    supplied: list[dict[str, str]] = []

    def plan_for(project: Project) -> Recording:
        chosen = on_clause(project, clause, tariff) if clause else one_or_all(project, tariff, every)
        project.require_sound()
        _require_prices(project, chosen, prices)
        if every or clause:
            chosen = concerned(project, chosen, start, scope)
        plan = plan_correction(project, chosen, start, reason, scope)
        for tariff_id, ledger in plan.ledgers.items() if as_json and project.utility.approval else ():
            records = [record for record in plan.records if record.tariff == tariff_id]
            supplied.extend(each._asdict() for each in suppliers(project, ledger, records))
        return plan if dry_run else signed(project, plan, approved_by)

    recording = write_records(root, on, plan_for, dry_run)
    corrected = recording.corrected
    if as_json:
        moves = {tuple(each.values()): each for each in _moves(corrected)}  # a VAT change cuts a period in two
        result = {"moves": list(moves.values()), "differences": list(differences_json(corrected))}
        print_json(result | {"supplied": supplied, "findings": findings_json(recording.findings)})
        return
    if corrected:
        print_table(difference_table(corrected))
    if not recording.records:
        click.echo(_("The records already agree with the present terms and data. Nothing was recorded."))
    elif dry_run:
        click.echo(_("This was a dry run. Nothing was recorded.") if corrected else _("No figure would move."))
    else:
        click.echo(_("The correction is recorded.") if corrected else _("The correction is recorded. No figure moves."))


def _require_prices(project: Project, tariff_ids: list[str], prices: Iterable[str]) -> None:
    tariffs = [project.require_tariff(each) for each in tariff_ids]
    known = [symbol for tariff in tariffs for terms in tariff.history for symbol in terms.prices]
    for price in prices:
        if price not in known and all(
            key.price != price for each in tariff_ids for key in project.ledger(each).periods
        ):
            raise unknown(_('The tariff has no price "{name}".'), price, known)


def _moves(differences: Iterable[tuple[str, Difference]]) -> Iterator[dict[str, object]]:
    """The nets that moved, each under the first day of its period or its list of fees."""
    for tariff, each in differences:
        name, fees = each.subject.name, each.fees
        if fees and fees[0].net != fees[1].net:
            since = max(charge.list_start or date.min for charge in fees)
            place: dict[str, object] = {"tariff": tariff, "price": None, "band": None, "fee": name, "since": since}
            yield place | {"old": fees[0].net, "new": fees[1].net}
        for old, new in each.moved_rows():
            if (old and old.net) != (new and new.net):
                since = max(charge.period_start or date.min for charge in each.prices if charge)
                band = new.band if new else old and old.band
                place = {"tariff": tariff, "price": name, "band": band, "fee": None, "since": since}
                yield place | {"old": old and old.net, "new": new and new.net}
