from tests.agreement.facts import Fact
from tests.agreement.readers import german, markup
from tests.agreement.readers.markup import text

KINDS = {"sheets", "until", "net", "gross", "span", "totals", "total net", "total gross", "total change", "concession"}


def read(run):
    soup = markup.page(run.folder / "verlauf/index.html")
    yield from _totals(soup.select_one("table.history"))
    for section in soup.select("section.price"):
        order = markup.sides(section.table)
        for row in section.select("tbody tr"):
            since, until = german.span(text(row.a))
            bands = [text(small) for small in row.th.select("small") if "laut Formel" not in text(small)]
            label = german.label(text(section.h3), "".join(bands))
            for sheet in run.case.days_within(since, until):
                yield from (Fact(side, sheet, label, figure) for side, figure in markup.amounts(row, order).items())
                yield Fact("span", sheet, label, (since, until))
                yield from german.marks(text(row.th), sheet, label)


def _totals(table):
    side, sheets = german.SIDES[text(table.select_one("th.n")).split()[-1]], []
    for row in table.select("tbody tr"):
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
