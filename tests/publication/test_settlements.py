"""An advance of 10.00 ct is charged during the year, and settled at 9.65 when the year's mean exists."""

import csv
import json

import pytest
from bs4 import BeautifulSoup

from tests.support.workplace import Workplace

TARIFF, SERIES = "data/tariffs/t.yaml", "data/series/holz.csv"
FILES = {
    TARIFF: """\
        format: 1
        name: Dorf
        valid_from: 2025-01-01
        prices:
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: yearly, formula: 10 * H/H_0, advance: 10, round: 2}
        inputs:
          H: {series: holz, base: 100, role: fuel}
        changes:
          - {from: 2026-01-01, prices: {AP: {advance: prev(AP)}}}
        """,
    "data/series/holz.yaml": "name: Holz\nkind: yearly\nunit: 2020=100\n",
    SERIES: "period,value\n2024,100\n",
}


@pytest.fixture
def village(make_project, fwpub):
    works = Workplace(make_project(FILES), fwpub, "2026-02-10")
    works.run("publish", "--strict", on="2025-01-01")
    return works


def row(works, on):
    (found,) = works.run("prices", "--json", on=on).json["prices"]
    return found["net"], found["status"]


def year_ends(works):
    works.edit(SERIES, "2024,100\n", "2024,100\n2025,96.5\n")


def codes(works):
    found = works.fwpub("-C", works.root, "check", "--json", "--on", works.today).codes
    return [code for code in found if code.startswith(("record-", "published-", "backdated-", "revised-"))]


def text(works, address):
    works.run("build", "--published-only", "--documents", "none")
    page = BeautifulSoup((works.site / "tarife/t" / address / "index.html").read_text(encoding="utf-8"), "html.parser")
    return " ".join(page.select_one("#inhalt").get_text(" ").split())


def test_the_final_price_is_a_settlement_and_no_correction(village):
    assert row(village, "2025-06-01") == ("10.00", "advance")
    year_ends(village)
    assert codes(village) == []
    assert "11,48" not in text(village, "2025-01-01")
    village.run("publish", "--strict")
    assert (row(village, "2025-06-01"), codes(village)) == (("9.65", "final"), [])
    span = ("--from", "2025-01-01", "--to", "2025-12-31")
    assert village.run("cost", "t", "--kw", 5, "--kwh", 10000, *span, "--json").json["net"] == "965.00"
    both = "Abschlagspreis 11,90 ct/kWh brutto (10,00 netto), endgültig 11,48 ct/kWh brutto (9,65 netto)"
    for address in ("2025-01-01", ""):
        assert both in text(village, address)
        assert "berichtigt" not in text(village, address)
    assert json.loads((village.site / "preise.json").read_bytes())["corrections"] == []
    assert village.run("publish", "--json").json["published"] == []


def test_a_settlement_replaces_the_row_of_its_advance(village):
    year_ends(village)
    village.run("publish")
    rows = csv.DictReader(village.run("export").stdout.splitlines())
    assert [(each["since"], each["net"], each["status"]) for each in rows] == [
        ("2025-01-01", "9.65", "final"),
        ("2026-01-01", "9.65", "advance"),
    ]


def test_the_prev_of_a_recorded_advance_is_never_computed_again(village):
    village.run("publish", on="2026-01-01")
    year_ends(village)
    village.run("publish")
    assert (row(village, "2026-06-01"), codes(village)) == (("10.00", "advance"), [])
    village.edit(TARIFF, "advance: prev(AP)", "advance: prev(AP) + 1")
    assert codes(village) == ["published-price-changed"]
    village.run("correct", "t", "--from", "2026-01-01", "--reason", "Tippfehler")
    assert (row(village, "2026-06-01"), codes(village)) == (("11.00", "advance"), [])


def test_a_doubted_value_settles_nothing(village):
    village.edit(SERIES, "2024,100\n", "2024,100\n2025,965\n")
    village.run("publish", "--strict")
    assert "Abschlagspreis: Arbeitspreis" in text(village, "2025-01-01")
    assert "96.50" not in village.run("export", "--allow-pending").stdout
    assert "[implausible-value]" in village.run("prices", on="2025-06-01").stderr


def test_another_clause_for_the_final_price_is_found_and_told(village):
    village.today = "2025-06-01"
    village.edit(TARIFF, "10 * H/H_0", "12 * H/H_0")
    assert codes(village) == ["published-price-changed"]
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Tippfehler")
    assert codes(village) == []
    old, new = text(village, "").partition("berichtigt")[2].partition("Grund:")[0].split("richtig ist")
    assert ("Formel 10 * H" in old, "Formel 12 * H" in new) == (True, True)


def test_a_formula_waits_for_the_final_price(make_project, fwpub):
    works = Workplace(make_project(FILES), fwpub, "2025-06-01")
    works.edit(
        TARIFF, "inputs:", "  ZU: {name: Zuschlag, unit: ct/kWh, adjusts: yearly, formula: AP / 10, round: 3}\ninputs:"
    )
    assert works.run("prices", "--json", exit_code=1).codes == ["missing-data"]
    year_ends(works)
    assert [each["net"] for each in works.run("prices", "--json").json["prices"]] == ["9.65", "0.965"]


def test_status_asks_for_the_values_only_once_they_can_exist(village):
    dates = [village.run("status", "--json", on=day).json["next"][0]["date"] for day in ("2025-06-01", "2026-01-05")]
    assert dates == ["2026-01-01", "2025-01-01"]


@pytest.mark.parametrize("advance", ["H", "prev(H)", "AP"])
def test_an_advance_takes_nothing_that_moves(make_project, fwpub, advance):
    works = Workplace(make_project(FILES), fwpub, "2025-06-01")
    works.edit(TARIFF, "advance: 10", f"advance: {advance}")
    assert works.run("prices", "--json", exit_code=1).codes == ["invalid-formula"]
