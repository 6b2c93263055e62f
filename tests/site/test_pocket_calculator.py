"""A reader types what a dated page shows into a ten-digit calculator, and must reach the page's price."""

import ast
import decimal
import re
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest

WORDS = {"×": "*", "÷": "/", "−": "-", ";": ",", "[": "(", "]": ")"}
BLOCK = re.compile(r'<div class="formula boxed figures">(.*?)</div>.*?gerundet auf (.*?)[<.].*?<strong>(.*?)<', re.S)


def plain(text):
    return text.replace(".", "").replace(",", ".").replace("…", "").replace("−", "-").replace("\u00a0%", "e-2")


def keys(element):
    if element.tag == "mfrac":
        return f"(({keys(element[0])})/({keys(element[1])}))"
    if element.tag == "mn":
        return f"N('{plain(element.text)}')"
    if element.tag == "mtext":
        return element.text.split()[0]
    return WORDS.get(element.text, element.text) if element.tag in ("mo", "mi") else "".join(map(keys, element))


def cut(rule):
    return lambda value, places: value.quantize(Decimal(1).scaleb(-places), rule)


FUNCTIONS = {"min": min, "max": max, "runden": cut(decimal.ROUND_HALF_UP), "abschneiden": cut(decimal.ROUND_DOWN)}


def typed(mathml, number=Decimal):
    expression = keys(ElementTree.fromstring(f"<all>{mathml}</all>")).partition("=")[2]
    with decimal.localcontext(prec=10):
        return eval(compile(ast.parse(expression, mode="eval"), "page", "eval"), {"N": number, **FUNCTIONS})


def step(words):
    if "Vielfaches" in words:
        return Decimal(plain(words.split()[-1]))
    return Decimal(1).scaleb(0 if words == "Ganze" else -int(words.split()[0]))


@pytest.mark.parametrize(("site", "at_least"), [("example_site", 200), ("unusual_site", 20)])
def test_every_formula_with_figures_gives_its_price(request, site, at_least):
    pages = [page for page in request.getfixturevalue(site).glob("tarife/*/2*/index.html") if "mitte" not in page.parts]
    sums = [found for page in pages for found in BLOCK.findall(page.read_text(encoding="utf-8"))]
    assert len(sums) >= at_least
    for mathml, rounding, net in sums:
        steps = (typed(mathml) / step(rounding)).to_integral_value(decimal.ROUND_HALF_UP)
        assert steps * step(rounding) == Decimal(plain(net)), mathml


def test_each_further_band_gives_its_price_with_its_own_figure_in_the_first_bands_formula(example_site, read_page):
    price = read_page(example_site, "tarife/sued/2026-01-01").select_one("#preis-MP")
    (formula,) = (each.decode_contents() for each in price.select(".figures"))
    rows = [[cell.text for cell in row.select("td")] for row in price.select(".bands tbody tr")]
    assert len(rows) > 3
    for own, _exact, net, _gross in rows:
        result = typed(formula.replace(f"<mn>{rows[0][0]}</mn>", f"<mn>{own}</mn>", 1))
        assert result.quantize(Decimal("0.01"), decimal.ROUND_HALF_UP) == Decimal(plain(net))


def test_every_mean_is_the_sum_of_the_values_shown(example_site, read_page):
    checked = 0
    for address in ("nord/2026-10-01", "ost/2026-10-01", "sued/2026-10-01", "west/2026-10-01"):
        for entry in read_page(example_site, f"tarife/{address}").select(".legend > li:has(.outcome)"):
            if division := re.search(r"(\S+) ÷ (\d+) =", entry.select_one(".outcome").text):
                values = [Decimal(plain(line.contents[-1])) for line in entry.select(".lines li")]
                assert (sum(values), len(values)) == (Decimal(plain(division[1])), int(division[2]))
                checked += 1
    assert checked > 15


def test_a_tie_that_no_decimals_reach_is_shown_with_a_fraction(unusual_site, read_text):
    text = (unusual_site / "tarife/mitte/2025-04-01/index.html").read_text(encoding="utf-8")
    ((mathml, _, net),) = BLOCK.findall(text)
    assert typed(mathml, Fraction) == Fraction("3.015")
    assert net == "3,02"
    assert "genau in der Mitte" in read_text(unusual_site, "tarife/mitte/2025-04-01", ".sums")
