import re

from tests.agreement.facts import Fact
from tests.agreement.readers import german, markup
from tests.agreement.readers.markup import text

KINDS = {
    "sheets",
    "until",
    "net",
    "gross",
    "span",
    "totals",
    "total net",
    "total gross",
    "total change",
    "concession",
    "value",
}


def read(run):
    soup = markup.page(run.folder / "verlauf/index.html")
    yield from _totals(soup.select("table.history"))
    for section in soup.select("section.course"):
        for table in section.select("table.periods"):
            yield from _periods(table, text(section.h3), run.case)


def _periods(table, name, case):
    heads = table.select("thead th.amount")
    symbols = [text(head.b) for head in table.select("thead th.input")]
    for row in table.select("tbody tr"):
        since, until = german.span(text(row.a))
        cells = row.select("td.amount")
        for sheet in case.days_within(since, until):
            if text(heads[0].b) in (*german.SIDES, "Wert"):
                figures = {text(head.b): german.amount(text(cell)) for head, cell in zip(heads, cells, strict=True)}
                yield from (Fact(german.SIDES.get(side, "net"), sheet, name, each) for side, each in figures.items())
                yield Fact("span", sheet, name, (since, until))
                yield from german.marks(f"{text(row.th)} {text(cells[0])}", sheet, name)
            else:
                for head, cell in zip(heads, cells, strict=True):
                    label, order = german.label(name, text(head.b)), re.findall("brutto|netto", text(table.caption))
                    for side, figure in zip(order or ["netto"], cell.select("strong, .second"), strict=True):
                        yield Fact(german.SIDES[side], sheet, label, german.amount(text(figure)))
                    yield Fact("concession", sheet, label, bool(cell.select(".note")))
            for symbol, cell in zip(symbols, row.select("td.input"), strict=True):
                if value := german.amount(text(cell)):
                    yield Fact("value", sheet, f"{name}: {symbol}", german.cut(value))


def _totals(tables):
    side, sheets = german.SIDES[text(tables[0].select_one("th.n")).split()[-1]], []
    for row in (row for table in tables for row in table.select("tbody tr")):
        sheet, until = german.span(text(row.th))
        sheets.append(sheet)
        yield Fact("until", sheet, "", until)
        yield Fact("first side", sheet, "", side)
        totals, changes = (cell.select("div") for cell in row.select("td.n"))
        yield Fact("totals", sheet, "", frozenset(text(total.small) for total in totals))
        for total, change in zip(totals, changes, strict=True):
            yield Fact(f"total {side}", sheet, text(total.small), german.amount(text(total.strong)))
            if (percent := german.amount(text(change).lstrip("±"))) is not None:
                yield Fact("total change", sheet, text(total.small), percent)
    yield Fact("sheets", None, "", frozenset(sheets))
