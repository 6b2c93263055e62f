"""A customer's cost as text for the terminal."""

from datetime import date
from fractions import Fraction

import click

from fwpub.cli.output import Cell, Rows, print_table, remarks, shown, status_mark
from fwpub.model.figures import Figure, exact_places, rounded
from fwpub.model.language import _
from fwpub.model.tariffs import Tariff
from fwpub.pricing.cost.bills import Bill, BillLine
from fwpub.pricing.cost.usage import Span

_PLACES = 6  # enough to reach a line's cents with a pocket calculator


def print_bill(bill: Bill, tariff: Tariff, span: Span | None, today: date) -> None:
    if span:
        heading = _("{tariff}, from {since} to {until}").format(
            tariff=tariff.terms_on(span.until).name, since=shown(span.since), until=shown(span.until)
        )
    else:
        heading = _("{tariff}, one year at the prices of {day}").format(
            tariff=tariff.terms_on(today).name, day=shown(today)
        )
    click.secho(heading + "\n", bold=True)
    columns = [_("Price"), _("Band"), _("From"), _("Until"), _("Quantity"), "", _("Time"), "", _("Unit price"), ""]
    amounts = "EUR" if any(line.quote.is_gross for line in bill.lines) else _("Net EUR")
    rows = (_row(line, tariff, today) for line in bill.lines)
    print_table([[*columns, amounts, _("VAT %"), ""], *rows], "  ")
    if bill.minimum_kwh:
        click.echo(
            "\n  " + _("The minimum take applies: {kwh} kWh are billed.").format(kwh=shown(_short(bill.minimum_kwh)))
        )
    click.echo()
    taxes: Rows = [
        [_("VAT, {rate} % of {net}").format(rate=shown(tax.rate), net=shown(tax.net)), tax.amount] for tax in bill.taxes
    ]
    print_table([[_("Total"), "EUR"], [_("Net"), bill.net], *taxes, [_("Gross"), bill.gross]], "  ")
    if bill.ct_per_kwh:
        click.echo("\n  " + _("That is {amount} ct/kWh gross.").format(amount=shown(bill.ct_per_kwh)))


def _row(line: BillLine, tariff: Tariff, today: date) -> list[Cell]:
    quote, unit = line.quote, line.quote.unit
    quantity = tariff.terms_on(line.since or today).quantities.get(quote.price.per or "")
    measure = quantity.unit if quantity else unit.per
    return [
        *(quote.price.symbol, quote.band_number, line.since, line.until),
        *(_short(line.quantity) if measure else None, measure),
        *(_short(line.time) if unit.time else None, unit.time),
        *(quote.amount, unit.text, line.amount, quote.vat),
        remarks(
            _("gross") if quote.is_gross else None,
            _("season from {day}").format(day=line.season.start) if line.season else None,
            f"× {shown(line.percent)} %" if line.percent else None,
            status_mark(quote.status),
            _("concession") if quote.concession else None,
        ),
    ]


def _short(value: Fraction) -> Figure:
    figure = rounded(value, _PLACES)
    return Figure(figure.value, exact_places(figure.value) or 0)
