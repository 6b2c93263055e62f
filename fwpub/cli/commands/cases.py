"""`fwpub cases`: the table for the national transparency platform, a cartel office or the board."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

import click

from fwpub.cli.cases import cost_table, network_table
from fwpub.cli.options import (
    as_date,
    json_option,
    omit_pending_option,
    on_option,
    out_option,
    parse_amount,
    require_at_most,
)
from fwpub.cli.output import findings_json, print_findings, print_json, print_table
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, in_order, shortened, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.utility import StandardCase
from fwpub.operations.cases.rows import CaseRow, case_rows
from fwpub.operations.cases.table_file import cases_file
from fwpub.project import load_project
from fwpub.statement.words import german
from fwpub.storage.writing import save_file


def _customers(context: click.Context, option: click.Option, texts: Sequence[str]) -> list[StandardCase]:
    require_at_most(limits.CASES, "--case", texts)
    found = []
    for text in texts:
        left, slash, right = text.partition("/")
        try:
            kw, kwh = (parse_amount(left), parse_amount(right).value) if slash else (None, None)
        except ValueError as fault:
            raise click.BadParameter(str(fault)) from None
        if not (kw and kwh and kwh.denominator == 1):
            message = _('Write "{text}" as load and whole kilowatt hours, such as 15/27000.')
            raise click.BadParameter(message.format(text=shortened(text)))
        found.append(StandardCase(f"{german.figure(kw)} kW, {german.cut(kwh, 0)} kWh", kw, int(kwh)))
    return found


@subcommand("cases", N_("Shows what a year costs each standard case, with the facts of the network."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@click.option(
    "--from", "since", metavar="DATE", callback=as_date, help=N_("Each sheet since this day. By default today's.")
)
@click.option(
    "--case",
    "customers",
    multiple=True,
    metavar="KW/KWH",
    callback=_customers,
    help=N_("This customer in place of the standard cases. May be repeated."),
)
@omit_pending_option
@out_option(N_("Write the table to this file."), ".csv", ".xlsx")
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariffs: tuple[str, ...],
    since: date | None,
    customers: Sequence[StandardCase],
    allow_pending: bool,
    out: Path | None,
    on: date | None,
    as_json: bool,
) -> None:
    project = load_project(root, on)
    project.require_sound()
    rows: list[CaseRow] = []
    findings: list[Finding] = []
    listed = [each for each in project.tariffs if each not in project.hidden.tariffs]
    for tariff_id in known_tariffs(project, tariffs) or listed:
        try:
            if tariffs and not since:
                project.require_in_force(tariff_id)
            own, remarks = case_rows(project, tariff_id, since, customers or project.utility.cases, allow_pending)
            rows += own
            findings += remarks
        except DataError as fault:
            findings += fault.findings
    stop_on_errors(findings)
    print_findings(in_order(findings))
    if out:
        save_file(out, cases_file(project.utility, rows, out.suffix.lower()))
    if as_json:
        cases = [row._asdict() | {"network": row.network and row.network._asdict()} for row in rows]
        print_json({"cases": cases, "findings": findings_json(in_order(findings))})
    elif not rows:
        click.echo(_("No tariff has a figure for these cases on these days."))
    elif not out:
        print_table(cost_table(rows))
        if len(facts := network_table(rows)) > 1:
            click.echo()
            print_table(facts)
