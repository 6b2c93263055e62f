"""`fwpub prices`: the prices and fees in force."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import Cell, findings_json, print_findings, print_json, print_table, remarks, shown, status_mark
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.model.sheets import Quote, Sheet
from fwpub.pricing.rows import fee_rows, price_rows
from fwpub.pricing.totals import UNIT, totals
from fwpub.project import load_project
from fwpub.statement.views.total_rows import total_row
from fwpub.statement.words.clause_text import total_label


@subcommand("prices", N_("Shows today's prices and fees."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@on_option
@json_option
@click.pass_obj
def command(root: Path, tariffs: tuple[str, ...], on: date | None, as_json: bool) -> None:
    project = load_project(root, on)
    sheets, warnings = project.sheets(known_tariffs(project, tariffs) or None)
    print_findings(warnings)
    if as_json:
        prices = [row._asdict() for sheet in sheets for row in price_rows(sheet)]
        fees = [row._asdict() for sheet in sheets for row in fee_rows(sheet)]
        per_kwh = [total_row(total, sheet) for sheet in sheets for total in totals(sheet)]
        print_json(
            {
                "on": project.today,
                "prices": prices,
                "totals": per_kwh,
                "fees": fees,
                "findings": findings_json(warnings),
            }
        )
        return
    heading = _("Prices on {day}") if sheets else _("No tariff is in force on {day}.")
    click.echo(heading.format(day=shown(project.today)))
    for sheet in sheets:
        _print_sheet(sheet)


def _print_sheet(sheet: Sheet) -> None:
    click.secho(f"\n{sheet.terms.name} ({sheet.tariff.id})", bold=True)
    heading = [_("Price"), _("Band"), _("Net"), _("VAT %"), _("Gross"), _("Unit"), _("From"), _("Until"), ""]
    print_table([heading, *map(_row, sheet.quotes)], "  ")
    for total in totals(sheet):
        line = _("Total: {net} {unit} net, {gross} gross").format(
            net=shown(total.net), unit=UNIT, gross=shown(total.gross)
        )
        click.echo("  " + remarks(line, total_label(total, sheet.terms)))
    if sheet.fees:
        click.echo()
        fees = [[each.fee.id, each.net, each.vat, each.gross, each.fee.text or each.fee.unit] for each in sheet.fees]
        print_table([[_("Fee"), _("Net"), _("VAT %"), _("Gross"), ""], *fees], "  ")


def _row(quote: Quote) -> list[Cell]:
    concession = _("concession; the clause gives {net}").format(net=shown(quote.formula_net))
    marks = remarks(status_mark(quote.status), concession if quote.concession else None)
    amounts = (quote.net, quote.gross and quote.vat, quote.gross, quote.unit.text)
    return [quote.price.symbol, quote.band_number, *amounts, quote.since, quote.until, marks]
