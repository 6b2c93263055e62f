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
    name, band = markup.own_text(section.h3), ""
    yield Fact("period", sheet, name, german.long_span(markup.text(section.select_one("p.aside"))))
    for node in section.select("p.band, dl.sums"):
        if node.name == "p":
            band = markup.text(node)
            continue
        label = german.label(name, band)
        lines = {markup.own_text(line.dt): german.amount(markup.text(line.dd)) for line in node.select("div")}
        formula_net = next(lines[key] for key in ("Nettopreis laut Formel", "Nettopreis", "Wert") if key in lines)
        yield Fact("formula net", sheet, label, formula_net)
        yield Fact("net", sheet, label, lines.get("Nettopreis mit Nachlass", formula_net))
        yield Fact("gross", sheet, label, lines.get("Bruttopreis"))
        yield from german.marks(markup.text(node), sheet, label)
