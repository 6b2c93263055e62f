"""The worksheets "Preise" and "Quellen", and the workbook as a whole."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.downloads.workbook import calculation
from fwpub.downloads.workbook.calculation import Amounts, Calculation
from fwpub.downloads.workbook.grid import Cell, Grid, computed, fixed, typed
from fwpub.downloads.workbook.observations import Observations
from fwpub.formula.cells import rounding_formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.sheets import FeeQuote, Quote, Sheet
from fwpub.pricing.vat import vat_factor
from fwpub.statement import addresses, german, totals, wording
from fwpub.statement.letterhead import EXAMPLE, EXAMPLE_NOTICE, OWN_CALCULATION, Letterhead, series_used, web_link
from fwpub.statement.remarks import Remark, marks, remarks

_WIDTHS = (44, 15, 12, 8, 12, 12, 12, 13, 30)
_COLUMNS = ("Einheit", "netto", "USt. %", "brutto", "Preisblatt netto", "Preisblatt brutto", "Abgleich", "Hinweis")


class Book(NamedTuple):
    title: str
    author: str
    day: str
    accent: str
    tint: str
    grids: list[Grid]


def sheet_book(sheet: Sheet, letterhead: Letterhead) -> Book:
    observations = Observations()
    worked = Calculation(sheet, observations)
    title = f"{sheet.terms.name}: Berechnung der Preise ab {german.day(sheet.since)}"
    grid = _front(title, addresses.dated(sheet.tariff.id, sheet.since), letterhead)
    grid.line(f"Gültig {german.long_span(sheet.since, sheet.until)}", "text")
    for remark in remarks(sheet):
        grid.line(remark.line, "notice")
    grid.add()
    _prices(grid, sheet, worked)
    _fees(grid, sheet)
    grid.add()
    grid.line(
        "Diese Mappe rechnet die Preise mit Zellformeln nach. Gelb hinterlegte Zahlen können Sie ändern, vor allem auf "
        "den Blättern „Werte“ und „Berechnung“. Der Abgleich zeigt, ob das Ergebnis noch dem Preisblatt entspricht."
    )
    grids = [grid, worked.grid, observations.grid, _sources(sheet)]
    return Book(title, letterhead.name, sheet.since.isoformat(), letterhead.accent, letterhead.tint, grids)


def retired_book(name: str, day: date, path: str, remark: Remark, letterhead: Letterhead) -> Book:
    """For an address that was published once and has no prices any more."""
    title = f"{name}: {german.day(day)}"
    grid = _front(title, path, letterhead)
    grid.line(remark.line, "notice")
    return Book(title, letterhead.name, day.isoformat(), letterhead.accent, letterhead.tint, [grid])


def _front(title: str, path: str, letterhead: Letterhead) -> Grid:
    grid = Grid("Preise", _WIDTHS)
    grid.line(title, "title")
    grid.line(letterhead.name, "text")
    grid.line(letterhead.address(path), link=letterhead.link(path))
    grid.line(f"{EXAMPLE}: {EXAMPLE_NOTICE}" if letterhead.example else "", "notice")
    return grid


def _prices(grid: Grid, sheet: Sheet, worked: Calculation) -> None:
    grid.columns("Preis", *_COLUMNS, numbers=range(2, 7))
    rows = {}
    for quote in sheet.quotes:
        rows[quote.price.symbol, quote.band_number] = grid.next_row
        _price(grid, quote, sheet, worked.amounts[quote.price.symbol, quote.band_number])
    for awaited in sheet.awaited:
        grid.add(awaited.price.name, german.unit(awaited.price.unit), *[""] * 6, wording.PENDING)
    for total in totals.totals(sheet):
        _total(grid, total, sheet, [rows[part.quote.price.symbol, part.quote.band_number] for part in total.parts])


def _price(grid: Grid, quote: Quote, sheet: Sheet, amounts: Amounts) -> None:
    def taken(address: str | None, figure: Figure) -> Cell:
        return computed(f"{calculation.NAME}!{address}", figure.value, figure.places) if address else Cell()

    live = taken(amounts.net, quote.net), taken(amounts.vat, quote.vat), taken(amounts.gross, quote.gross)
    notes = ", ".join([*marks(quote), *([] if quote.price.billed else [wording.UNBILLED])])
    label, unit = wording.label(quote, sheet.terms), wording.unit(quote, sheet.terms)
    grid.add(label, unit, *live, *_comparison(grid.next_row, quote.net, quote.gross if amounts.gross else None), notes)


def _total(grid: Grid, total: totals.Total, sheet: Sheet, rows: list[int]) -> None:
    tonne = sheet.terms.kwh_per_tonne
    to_cents = {"ct/kWh": "", "EUR/kWh": "*100", "EUR/MWh": "/10", "EUR/t": f"*100/{tonne}"}
    parts = "+".join(f"C{row}{to_cents[part.quote.unit.text]}" for row, part in zip(rows, total.parts, strict=True))
    cents = Rounding.to_places(total.gross.places)
    net = rounding_formula(parts, total.net, cents)
    gross = rounding_formula(f"({parts})*(100+D{grid.next_row})/100", total.exact_gross, cents)
    grid.add(
        ", ".join(filter(None, ["Preis je Kilowattstunde", total.label])),
        totals.UNIT,
        computed(net, total.rounded_net.value, cents.places, "result"),
        computed(f"D{rows[0]}", total.vat.value, total.vat.places),
        computed(gross, total.gross.value, cents.places, "result"),
        *_comparison(grid.next_row, total.rounded_net, total.gross),
        ", ".join(total.marks),
    )


def _fees(grid: Grid, sheet: Sheet) -> None:
    for group, fees in totals.fee_groups(sheet).items():
        grid.add()
        grid.columns(group or "Weitere Entgelte", *_COLUMNS, numbers=range(2, 7))
        for quote in fees:
            grid.add(quote.fee.name, *_fee(quote, grid.next_row))


def _fee(quote: FeeQuote, row: int) -> list[Cell | str]:
    fee, net, vat, gross = quote.fee, quote.net, quote.vat, quote.gross
    if net is None or vat is None or gross is None:
        return [*[""] * 7, fee.text or ""]

    def derived(formula: str, exact: Fraction, figure: Figure) -> Cell:
        rule = Rounding.to_places(figure.places)
        return computed(rounding_formula(formula, exact, rule), figure.value, figure.places)

    factor = vat_factor(vat)
    if fee.gross is None:
        amounts = typed(net.value, net.places), derived(f"C{row}*(100+D{row})/100", net.value * factor, gross)
    else:
        amounts = derived(f"E{row}*100/(100+D{row})", gross.value / factor, net), typed(gross.value, gross.places)
    rate = typed(vat.value, vat.places)
    return [wording.fee_unit(fee), amounts[0], rate, amounts[1], *_comparison(row, net, gross), ""]


def _comparison(row: int, net: Figure, gross: Figure | None) -> list[Cell]:
    """The sheet's own figures, and whether the live ones still equal them."""
    same = f"ROUND(C{row}-F{row},{net.places + 1})=0"
    if gross:
        same = f"AND({same},ROUND(E{row}-G{row},{gross.places + 1})=0)"
    return [
        fixed(net),
        fixed(gross) if gross else Cell(),
        Cell("stimmt", "check", formula=f'IF({same},"stimmt","weicht ab")'),
    ]


def _sources(sheet: Sheet) -> Grid:
    grid = Grid("Quellen", (20, 96))
    grid.line("Quellen", "title")
    grid.line(OWN_CALCULATION)
    for info in series_used(quote.derivation for quote in sheet.quotes).values():
        source = info.source
        grid.heading(info.name)
        facts = {
            "Herausgeber": Cell(wording.source(source)),
            "Daten": Cell(web_link(source.url) or "", link=web_link(source.url)),
            "Lizenz": Cell(source.licence or ""),
            "Lizenztext": Cell(web_link(source.licence_url) or "", link=web_link(source.licence_url)),
        }
        for name, cell in facts.items():
            if cell.value:
                grid.add(name, cell)
    return grid
