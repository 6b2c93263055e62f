"""`fwpub cases`: the table for the national transparency platform, a cartel office or the board."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from fwpub.cli.options import as_date, json_option, on_option, out_option, parse_amount
from fwpub.cli.output import Rows, findings_json, print_findings, print_json, print_table
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.downloads.csv_files import BYTE_ORDER_MARK, as_csv
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, in_order, shortened, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.utility import StandardCase
from fwpub.operations.cases import CaseRow, Facts, case_rows
from fwpub.project import load_project
from fwpub.statement.letterhead import EXAMPLE
from fwpub.statement.words import german
from fwpub.storage.writing import save_file

# The file goes to German offices, whatever the language of messages.
_HEADINGS = (
    *("Versorger", "Netz", "Tarif", "gültig ab", "gültig bis", "Fall", "Leistung (kW)", "Verbrauch (kWh/Jahr)"),
    *("Jahreskosten netto (€)", "Jahreskosten brutto (€)", "Mischpreis brutto (ct/kWh)"),
    *("Primärenergiefaktor", "Erneuerbare (%)", "Netzverluste (%)", "Jahr der Netzverluste"),
    *("Energieträger", "Jahr der Energieträger", "KWK-Anteil (%)", "Jahr des KWK-Anteils"),
    *("Emissionsfaktor (kg CO₂/kWh)", "Jahr des Emissionsfaktors", "Hinweis"),
)


def _customers(context: click.Context, option: click.Option, texts: Iterable[str]) -> list[StandardCase]:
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
@click.option("--allow-pending", is_flag=True, help=N_("Leave out a period that lacks data, with a warning."))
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
        name = project.utility.name + f" ({EXAMPLE})" * project.utility.example
        save_file(out, _as_file([[name, *_cells(row)] for row in rows], out.suffix.lower()))
    if as_json:
        cases = [row._asdict() | {"network": row.network and row.network._asdict()} for row in rows]
        print_json({"cases": cases, "findings": findings_json(in_order(findings))})
    elif not rows:
        click.echo(_("No tariff has a figure for these cases on these days."))
    elif not out:
        _print(rows)


def _print(rows: Sequence[CaseRow]) -> None:
    table: Rows = [[_("Tariff"), _("From"), _("Until"), "kW", "kWh", _("Net"), _("Gross"), "ct/kWh", ""]]
    table += ([row.tariff, row.since, row.until, *row[5:10], row.remark] for row in rows)
    print_table(table)
    facts: Rows = [
        [_("Network"), _("Primary energy factor"), _("Renewable %"), _("Losses %"), _("CHP %"), "kg CO₂/kWh"]
    ]
    facts[0].append(_("Energy mix"))
    for each in {row.network.id: row.network for row in rows if row.network}.values():
        facts.append([each.id, *each[2:5], each.chp_share, each.emission_factor, _mix(each)])
    if len(facts) > 1:
        click.echo()
        print_table(facts)


def _mix(facts: Facts) -> str:
    return "; ".join(f"{fuel} {german.figure(share)} %" for fuel, share in (facts.energy_mix or {}).items())


def _cells(row: CaseRow) -> list[object]:
    facts = row.network._replace(energy_mix=None)._asdict() | {"energy_mix": _mix(row.network)} if row.network else {}
    about = (str(cell) if isinstance(cell, int) else cell for cell in map(facts.get, Facts._fields[2:]))
    days = (german.day(row.since), row.until and german.day(row.until))
    return [facts.get("name"), row.tariff_name, *days, *row[4:10], *about, row.remark]


def _as_file(rows: list[list[object]], ending: str) -> bytes:
    if ending == ".csv":
        return (BYTE_ORDER_MARK + as_csv([_HEADINGS, *rows], excel=True)).encode()
    from fwpub.downloads.table_file import table_xlsx

    numbers = [[Decimal(str(cell)) if isinstance(cell, Figure) else cell for cell in row] for row in rows]
    return table_xlsx("Standardfälle", _HEADINGS, numbers)
