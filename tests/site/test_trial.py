"""Trying other values in real Chromium, against the engine on a project that holds the typed ones."""

from decimal import Decimal
from random import Random

import pytest

from tests.oracle import generate
from tests.support.documents import number
from tests.support.open_projects import TODAY, open_series, open_tariff
from tests.support.projects import TARIFF, price, tariff, with_y

_TABLE = """() => [...document.querySelectorAll("#ausprobieren tbody tr")].map((row) =>
  [...row.querySelectorAll("td > span")].map((cell) => cell.textContent))"""


@pytest.fixture
def opened(fwpub, tab, host):
    def open_on(root, day):
        assert fwpub("-C", root, "build", "--documents", "none", "--on", day).exit_code == 0
        tab.goto(host(root / "site") + "tarife/t/")
        tab.locator("#ausprobieren summary").click()
        tab.wait_for_selector("#ausprobieren table")
        return tab

    return open_on


def table(tab):
    """Net and gross of each row."""
    return [(number(net), number(gross)) for gross, net in tab.evaluate(_TABLE)]


def engine(fwpub, root):
    found = fwpub("-C", root, "prices", "--on", TODAY, "--json").json
    year = fwpub("-C", root, "cost", "t", "--kw", 15, "--kwh", 27000, "--on", TODAY, "--json").json
    return [(Decimal(row["net"]), Decimal(row["gross"])) for row in (*found["totals"], *found["prices"], year)]


@pytest.mark.parametrize("seed", range(2))
def test_it_equals_the_engine_on_generated_clauses(fwpub, make_project, opened, seed):
    rng = Random(seed)
    terms, series = open_tariff(rng, adjusts="monthly"), open_series(rng)
    root = make_project(generate.files(rng, terms, series))
    tab = opened(root, TODAY)
    assert table(tab) == engine(fwpub, root)
    for _round in range(2):
        for symbol in rng.sample("MWQYDVFS", 4):
            text = generate.decimal(rng, 60, 160, rng.choice([0, 2, 4]))
            tab.get_by_label(f"({symbol})").fill(text.replace(".", ","))
            terms["inputs"] = terms["inputs"] | {symbol: terms["inputs"][symbol] | {"given": {"2024-02-01": text}}}
        assert table(tab) == engine(fwpub, make_project(generate.files(rng, terms, series)))


def test_ties_go_away_from_zero_and_a_mean_stays_exact(make_project, opened):
    # X is 31/3, which its field shows as 10,333333. That figure would round P down.
    others = (
        price("Y/2", "Q")
        + price("-Y", "R", round="{step: 0.05}", billed="false")
        + price("trunc(1/Y; 1)", "S", billed="false")
    )
    files = with_y(tariff("0.015 * X", others, x="{series: m, mean: [-3, -1]}"), "{given: {2024-01-01: 1}}")
    files["data/series/m.csv"] = "period,value\n2023-10,10\n2023-11,10\n2023-12,11\n"
    tab = opened(make_project(files), "2024-01-15")
    assert tab.get_by_label("(X)").input_value() == "10,333333"
    for typed, nets in (
        ("81,37", "0.16 40.69 -81.35 0"),
        ("1,025", "0.16 0.51 -1.05 0.9"),
        ("-0,01", "0.16 -0.01 0 -100"),
    ):
        tab.get_by_label("(Y)").fill(typed)
        assert [net for net, _gross in table(tab)[1:5]] == list(map(Decimal, nets.split()))


def test_it_loads_when_opened_and_works_by_keyboard(small, tab, host):
    small.edit("data/tariffs/stadt.yaml", "10 * G/G_0", "1300/G")
    small.build()
    requests = []
    tab.on("request", lambda sent: requests.append(sent.url.rpartition("/")[2].partition("?")[0]))
    tab.goto(host(small.site) + "tarife/stadt/", wait_until="networkidle")
    assert not {"trial.js", "ausprobieren.json"} & set(requests)
    tab.locator("#ausprobieren summary").focus()
    tab.keyboard.press("Enter")
    tab.wait_for_selector("#ausprobieren table")
    assert {"trial.js", "ausprobieren.json"} <= set(requests)
    said = tab.locator("#ausprobieren [role=status]")
    tab.keyboard.press("Tab")
    tab.keyboard.type("100")
    assert "Arbeitspreis: 15,47 statt 11,90 ct/kWh brutto." in said.inner_text()
    for typed, complaint in (("0", "durch null"), ("viel", "nur eine Zahl")):
        tab.keyboard.press("Control+A")
        tab.keyboard.type(typed)
        assert complaint in said.inner_text()
        assert {cell for row in tab.evaluate(_TABLE) for cell in row} == {"–"}
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    assert table(tab)[1] == (Decimal("10.00"), Decimal("11.90"))


def test_an_advance_stays_and_its_last_final_price_follows(make_project, opened):
    advance = price("Y", "Q", adjusts="yearly", advance=8)
    files = with_y(tariff(rest=advance, valid_from="2025-01-01", x="{series: m, at: -1}"), "{series: m, mean: [0, 11]}")
    tab = opened(make_project(files), "2026-01-15")
    tab.get_by_label("(X)").fill("50")
    assert [net for net, _gross in table(tab)[:3]] == [Decimal("5.80"), 50, 8]
    assert "Abschlagspreis" in tab.locator("#ausprobieren tbody tr").nth(2).inner_text()
    assert table(tab)[-1][0] == Decimal("30.50")  # the mean of 25 to 36
    tab.get_by_label("(Y)").fill("40")
    assert [table(tab)[row][0] for row in (2, -1)] == [8, 40]


def test_a_sheet_without_inputs_offers_nothing(fwpub, make_project, read_page):
    root = make_project({TARIFF: "format: 1\nname: Tarif\nvalid_from: 2024-01-01\nprices:\n" + price("5")})
    assert fwpub("-C", root, "build", "--documents", "none", "--on", TODAY).exit_code == 0
    assert read_page(root / "site", "tarife/t/").select("#ausprobieren") == []
    assert not (root / "site/tarife/t/ausprobieren.json").exists()
