"""The worksheets "Preise" and "Quellen", and the workbook as a whole."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from fwpub.downloads.workbook import calculation
from fwpub.downloads.workbook.calculation import Amounts, Calculation
from fwpub.downloads.workbook.grid import Cell, Grid, computed, fixed, typed
from fwpub.downloads.workbook.observations import ValuesSheet
from fwpub.formula.cells import rounding_formula
from fwpub.model.figures import Figure, Rounding
from fwpub.statement.letterhead import EXAMPLE, Letterhead, web_link
from fwpub.statement.notices.remarks import Remark
from fwpub.statement.price.credits import OWN_CALCULATION
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.sections.fees import FeeLine
from fwpub.statement.sections.headline import TOTAL_NAME, StatedTotal
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german

_WIDTHS = (44, 15, 12, 8, 12, 12, 12, 13, 30)
_COLUMNS = ("Einheit", "netto", "USt. %", "brutto", "Preisblatt netto", "Preisblatt brutto", "Abgleich", "Hinweis")


class Book(NamedTuple):
    title: str
    author: str
    day: str
    accent: str
    tint: str
    grids: list[Grid]


def sheet_book(statement: Statement, letterhead: Letterhead) -> Book:
    observations = ValuesSheet()
    worked = Calculation(statement, observations)
    title = f"{statement.name}: Berechnung der Preise ab {german.day(statement.since)}"
    grid = _front(title, statement.links.page, letterhead)
    grid.line(f"Gültig {statement.validity}", "text")
    for remark in statement.remarks:
        grid.line(remark.line, "notice")
    grid.add()
    _prices(grid, statement, worked)
    _tables(grid, statement)
    _fees(grid, statement)
    grid.add()
    grid.line(
        "Diese Mappe rechnet die Preise mit Zellformeln nach. Gelb hinterlegte Zahlen können Sie ändern, vor allem auf "
        "den Blättern „Werte“ und „Berechnung“. Der Abgleich zeigt, ob das Ergebnis noch dem Preisblatt entspricht."
    )
    grids = [grid, worked.grid, observations.grid, _sources(statement)]
    return Book(title, letterhead.name, statement.since.isoformat(), letterhead.accent, letterhead.tint, grids)


def retired_book(name: str, day: date, path: str, remarks: Iterable[Remark], letterhead: Letterhead) -> Book:
    """For an address that was published once and has no prices any more."""
    title = f"{name}: {german.day(day)}"
    grid = _front(title, path, letterhead)
    for remark in remarks:
        grid.line(remark.line, "notice")
    return Book(title, letterhead.name, day.isoformat(), letterhead.accent, letterhead.tint, [grid])


def _front(title: str, path: str, letterhead: Letterhead) -> Grid:
    grid = Grid("Preise", _WIDTHS)
    grid.line(title, "title")
    grid.line(letterhead.name, "text")
    grid.line(letterhead.address(path), link=letterhead.link(path))
    grid.line(letterhead.example_notice and f"{EXAMPLE}: {letterhead.example_notice}", "notice")
    return grid


def _prices(grid: Grid, statement: Statement, worked: Calculation) -> None:
    grid.columns("Preis", *_COLUMNS, numbers=range(2, 7))
    rows = {}
    for line in statement.lines:
        key = line.symbol, line.quote.band_number
        rows[key] = grid.next_row
        _price(grid, line, worked.amounts[key])
    for awaited in statement.awaited:
        grid.add(awaited.name, awaited.unit, *[""] * 6, awaited.state)
    for stated in statement.totals:
        own = [rows[quote.price.symbol, quote.band_number] for quote, _net in stated.total.parts]
        _total(grid, stated, statement.sheet.terms.kwh_per_tonne, own)


def _price(grid: Grid, line: PriceLine, amounts: Amounts) -> None:
    def taken(address: str | None, figure: Figure | None) -> Cell:
        return computed(f"{calculation.NAME}!{address}", figure.value, figure.places) if address and figure else Cell()

    net, gross = line.amount.net, line.amount.gross
    live = taken(amounts.net, net), taken(amounts.vat, line.quote.vat), taken(amounts.gross, gross)
    grid.add(line.label, line.amount.unit, *live, *_comparison(grid.next_row, net, gross), ", ".join(line.notes))


def _total(grid: Grid, stated: StatedTotal, tonne: Figure | None, rows: list[int]) -> None:
    total = stated.total
    to_cents = {"ct/kWh": "", "EUR/kWh": "*100", "EUR/MWh": "/10", "EUR/t": f"*100/{tonne}"}
    nets, grosses = [], []
    for row, (quote, _cents) in zip(rows, total.parts, strict=True):
        amount = f"{'E' if quote.is_gross else 'C'}{row}{to_cents[quote.unit.text]}"
        nets.append(f"{amount}*100/(100+D{row})" if quote.is_gross else amount)
        grosses.append(amount if quote.is_gross else f"{amount}*(100+D{row})/100")
    cents = Rounding.to_places(total.gross.places)
    net = rounding_formula("+".join(nets), total.exact_net, cents)
    gross = rounding_formula("+".join(grosses), total.exact_gross, cents)
    grid.add(
        german.joined([TOTAL_NAME, stated.label], ", "),
        stated.amount.unit,
        computed(net, total.net.value, cents.places, "result"),
        computed(f"D{rows[0]}", total.vat.value, total.vat.places) if total.vat else "",
        computed(gross, total.gross.value, cents.places, "result"),
        *_comparison(grid.next_row, total.net, total.gross),
        ", ".join(stated.marks),
    )


def _tables(grid: Grid, statement: Statement) -> None:
    for table in statement.tables:
        grid.heading(table.title)
        grid.columns(*table.heads, numbers=range(0))
        for row in table.rows:
            grid.add(*row)
        grid.line(table.note)


def _fees(grid: Grid, statement: Statement) -> None:
    for group, lines in statement.fees.groups:
        grid.add()
        grid.columns(group or "Weitere Entgelte", *_COLUMNS, numbers=range(2, 7))
        for line in lines:
            grid.add(line.name, *_fee(line, grid.next_row))


def _fee(line: FeeLine, row: int) -> list[Cell | str]:
    amount, vat, exact = line.amount, line.quote.vat, line.exact
    if amount is None or amount.gross is None or vat is None:
        return [*[""] * 7, line.text]
    net, gross = amount.net, amount.gross

    def derived(formula: str, figure: Figure) -> Cell:
        return computed(
            rounding_formula(formula, exact, Rounding.to_places(figure.places)), figure.value, figure.places
        )

    if line.quote.fee.gross is None:
        amounts = typed(net.value, net.places), derived(f"C{row}*(100+D{row})/100", gross)
    else:
        amounts = derived(f"E{row}*100/(100+D{row})", net), typed(gross.value, gross.places)
    return [amount.unit, amounts[0], typed(vat.value, vat.places), amounts[1], *_comparison(row, net, gross), ""]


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


def _sources(statement: Statement) -> Grid:
    grid = Grid("Quellen", (20, 96))
    grid.line("Quellen", "title")
    grid.line(OWN_CALCULATION)
    for credit in statement.credits:
        grid.heading(credit.name)
        facts = {
            "Herausgeber": Cell(credit.reference),
            "Daten": Cell(web_link(credit.url) or "", link=web_link(credit.url)),
            "Lizenz": Cell(credit.licence),
            "Lizenztext": Cell(web_link(credit.licence_url) or "", link=web_link(credit.licence_url)),
        }
        for name, cell in facts.items():
            if cell.value:
                grid.add(name, cell)
    return grid
