from datetime import date

from tests.agreement.facts import Fact
from tests.agreement.readers import german, markup, price_page

KINDS = price_page.KINDS | {
    "next sheet",
    "concessions",
    "formula net",
    "formula gross",
    "earlier total gross",
    "period",
}


def read(run):
    for sheet, path in run.dated("index.html"):
        soup = markup.page(path)
        yield from markup.sheet_page(soup, sheet)
        following = soup.select_one("nav.turn a[rel=next]")
        yield Fact("next sheet", sheet, "", following and date.fromisoformat(following["href"].split("/")[-2]))
        for section in soup.select("#rechenweg section.price"):
            yield from markup.legend(section, sheet)
            yield from _results(section, sheet)


def _results(section, sheet):
    name, sums = markup.own_text(section.h3), section.select_one("dl.sums")
    yield Fact("period", sheet, name, german.long_span(markup.text(section.select_one("p.aside"))))
    label = german.label(name, markup.text(section.select_one("h4 .band")))
    yield from _steps({markup.own_text(line.dt): line.dd for line in sums.select("div")}, sheet, label)
    yield from german.marks(markup.text(sums), sheet, label)
    heads = [markup.text(head) for head in section.select(".bands th.step")]
    for row in section.select(".bands tbody tr"):
        steps = dict(zip(heads, row.select("td.step"), strict=True))
        yield from _steps(steps, sheet, german.label(name, markup.own_text(row.th)))


def _steps(cells, sheet, label):
    lines = {name: figure for name, cell in cells.items() if (figure := german.amount(markup.text(cell))) is not None}
    formula_net = next(lines[key] for key in ("Nettopreis laut Formel", "Nettopreis", "Wert") if key in lines)
    yield Fact("formula net", sheet, label, formula_net)
    yield Fact("net", sheet, label, lines.get("Nettopreis mit Nachlass", formula_net))
    yield Fact("gross", sheet, label, lines.get("Bruttopreis"))
