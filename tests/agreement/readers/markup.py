"""The parts that several pages share."""

import re

from bs4 import BeautifulSoup

from tests.agreement.facts import Fact
from tests.agreement.readers import german
from tests.support.documents import number, plain


def page(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def text(node):
    return plain(node.get_text(" ")) if node else ""


def own_text(node):
    """Without small print and marks."""
    kept = (
        each
        for each in node.children
        if each.name != "small" and "mark" not in getattr(each, "attrs", {}).get("class", ())
    )
    return plain(" ".join(each.get_text() for each in kept))


def sides(table):
    return [german.SIDES[text(head)] for head in table.select("thead th.n")]


def amounts(row, order):
    figures = [german.amount(text(cell)) for cell in row.select("td.n")]
    return dict(zip(order, figures, strict=True)) if len(figures) == 2 else {"net": figures[0], "gross": None}


def price_table(table, sheet):
    order, labels = sides(table), []
    yield Fact("first side", sheet, "", order[0])
    for body in table.select("tbody"):
        group = body.select_one("tr.group th")
        for row in body.select("tr:not(.group)"):
            label = german.label(own_text(group), own_text(row.th)) if group else own_text(row.th)
            labels.append(label)
            yield from (Fact(side, sheet, label, figure) for side, figure in amounts(row, order).items())
            yield Fact("span", sheet, label, german.span(f"{text(row.th)} {text(group)}"))
            # The marks of a group hold if any of its bands has them.
            yield from german.marks(text(row.th), sheet, label)
    yield Fact("rows", sheet, "", frozenset(labels))


def headline(box, sheet):
    labels = []
    for total in box.select("p.total"):
        label, side = text(total.select_one(".band")), "net" if "netto" in text(total.select_one(".unit")) else "gross"
        labels.append(label)
        yield Fact(f"total {side}", sheet, label, number(text(total.strong)))
        yield Fact("first side", sheet, "", side)
        if gross := re.search(rf"brutto ({german.AMOUNT})", text(total)):
            yield Fact("total gross", sheet, label, number(gross[1]))
    yield Fact("totals", sheet, "", frozenset(labels))


def sheet_page(soup, sheet):
    """All that the price page and a dated page have in common."""
    lead = text(soup.select_one("header.title .lead"))
    yield from german.validity(lead, sheet)
    yield german.publication(lead, sheet)
    yield from headline(soup.select_one(".panel .working"), sheet)
    yield from _ledgers(soup, sheet)
    yield from _fixed_charges(soup.select_one(".panel .fixed"), sheet)
    yield german.announced_concessions("\n".join(map(text, soup.select(".notice p"))), sheet)
    yield from price_table(soup.select_one("#preise table"), sheet)
    if gist := soup.select_one("#warum .gist"):
        yield from german.total_change(text(gist))
    for section in soup.select("#warum section.why"):
        for step in section.select(".step"):
            yield from _step(step, own_text(section.h3))


def legend(section, sheet):
    """The inputs of one price's formula."""
    for entry in section.select("ul.legend > li"):
        symbol, value = text(entry.select_one(".symbol")), entry.select_one(".head .value")
        if value and re.fullmatch("[A-Z]", symbol) and "Basiswert" in text(entry):
            subject = f"{own_text(section.h3)}: {symbol}"
            window = [text(fact) for fact in entry.select(".fact") if text(fact.b) == "Zeitraum"]
            words = " ".join([*window, *map(text, entry.select(".head, .tags, .outcome"))])
            yield Fact("origin", sheet, subject, german.origin(words))
            yield Fact("value", sheet, subject, german.cut(german.amount(text(value))))


def _ledgers(soup, sheet):
    for ledger in soup.select(".panel table.ledger"):
        label = text(ledger.caption)
        lines = {text(row.th): german.amount(text(row.td)) for row in ledger.select("tbody tr")}
        yield Fact("total gross", sheet, label, lines["Brutto je kWh, gerundet"])


def _fixed_charges(box, sheet):
    side, name = "gross" if text(box.select_one("p.aside")).startswith("Mit") else "net", ""
    for line in box.select("dl > div"):
        if "group" in line.get("class", ()):
            name = text(line.dt)
        else:
            label = german.label(name, text(line.dt)) if "row" in line.get("class", ()) else text(line.dt)
            yield Fact(side, sheet, label, number(text(line.strong)))


def _step(step, name):
    words = text(step.select_one(".words"))
    label, day = german.label(name, text(step.select_one(".words .band"))), german.change_day(words)
    yield from german.changes(words, label)
    for row in step.select("table.account tr.sum"):
        yield Fact("earlier net" if text(row.th).startswith("Preis bis") else "net", day, label, number(text(row.td)))
    for table in step.select("table.account"):
        for row in table.select("tbody tr") if text(table.th) == "Stufe" else ():
            band, note = german.label(name, own_text(row.th)), text(row.small)
            side, share = (
                "gross" if "brutto" in note else "net",
                re.search(rf"Brennstoffanteil ({german.AMOUNT})", note),
            )
            old, new = (german.amount(text(cell)) for cell in row.select("td"))
            yield from (Fact(f"earlier {side}", day, band, old), Fact(side, day, band, new))
            yield Fact("fuel share", day, band, share and number(share[1]))
