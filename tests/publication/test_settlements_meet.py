"""Where a settlement meets corrections, merges, concessions, bands, changes and seasons.

The advance for 2025 is 10.00 ct. The year's index of 96.5 settles it at 9.65.
"""

import csv
import json
import shutil
from datetime import date

import pytest
from bs4 import BeautifulSoup

from fwpub.model.records import Key
from fwpub.project import load_project
from fwpub.publication.records.ledger import ledger_of
from tests.support.workplace import Workplace

TARIFF, SERIES = "data/tariffs/t.yaml", "data/series/holz.csv"
FILES = {
    TARIFF: """\
        format: 1
        name: Dorf
        valid_from: 2025-01-01
        prices:
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: yearly, formula: AP_0 * H/H_0, advance: AP_0, round: 2}
        constants: {AP_0: 10}
        inputs:
          H: {series: holz, base: 100, role: fuel}
        """,
    "data/series/holz.yaml": "name: Holz\nkind: yearly\nunit: 2020=100\n",
    SERIES: "period,value\n2024,100\n",
}


@pytest.fixture
def village(make_project, fwpub):
    return Workplace(make_project(FILES), fwpub, "2026-02-10")


def begin(works):
    works.run("publish", on="2025-01-01")


def year_ends(works, index="96.5"):
    works.edit(SERIES, "2024,100\n", f"2024,100\n2025,{index}\n")


def settle(works):
    year_ends(works)
    works.run("publish", "--strict")


def add(works, text):
    works.edit(TARIFF, "inputs:", f"{text}\ninputs:")


def billed(works, *options):
    """The export's rows for 2025."""
    rows = csv.DictReader(works.run("export", *options).stdout.splitlines())
    return [(each["since"], each["net"], each["status"]) for each in rows if each["since"] < "2026"]


def codes(works):
    found = works.fwpub("-C", works.root, "check", "--json", "--on", works.today).codes
    return [code for code in found if code.startswith(("record-", "published-", "backdated-", "revised-"))]


def page(works, day="2025-01-01"):
    works.run("build", "--published-only", "--documents", "none")
    soup = BeautifulSoup((works.site / "tarife/t" / day / "index.html").read_text(encoding="utf-8"), "html.parser")
    return " ".join(soup.select_one("#inhalt").get_text(" ").split())


def branch_of(works):
    root = works.root.with_name(f"{works.root.name}-branch")
    shutil.copytree(works.root, root)
    return Workplace(root, works.fwpub, works.today)


def merge(branch, works):
    for path in (branch.root / "data/published/t").iterdir():
        own = works.root / "data/published/t" / path.name
        assert not own.exists() or own.read_bytes() == path.read_bytes(), "git would report a conflict"
        shutil.copy(path, own)


def test_a_corrected_settlement_stays_final_and_keeps_its_advance(village):
    begin(village)
    settle(village)
    village.edit(SERIES, "96.5", "97.5")
    assert codes(village) == ["revised-after-publication"]
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Revision")
    assert (billed(village), codes(village)) == ([("2025-01-01", "9.75", "final")], [])
    assert "(10,00 netto), endgültig 11,60 ct/kWh brutto (9,75 netto)" in page(village)


def test_a_correction_mends_the_advance_and_leaves_settling_to_publish(village):
    begin(village)
    year_ends(village)
    village.edit(TARIFF, "advance: AP_0", "advance: AP_0 + 1")
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Tippfehler")
    assert billed(village, "--published-only") == [("2025-01-01", "11.00", "advance")]
    village.run("publish")
    assert (billed(village, "--published-only"), codes(village)) == ([("2025-01-01", "9.65", "final")], [])
    text = page(village)
    assert "(11,00 netto), endgültig 11,48 ct/kWh brutto (9,65 netto)" in text
    assert "Arbeitspreis, Abschlagspreis vom 1. Januar bis 31. Dezember 2025: bisher 11,90" in text
    assert "Arbeitspreis berichtigt 01.01.2025" not in text


def test_a_merged_correction_of_the_advance_does_not_undo_its_settlement(village):
    begin(village)
    branch, village.today = branch_of(village), "2025-12-30"
    settle(village)
    for each in (branch, village):
        each.edit(TARIFF, "advance: AP_0", "advance: AP_0 + 1")
    branch.run("correct", "t", "--from", "2025-01-01", "--reason", "Tippfehler", on="2025-12-31")
    merge(branch, village)
    village.today = "2025-12-31"
    assert billed(village, "--published-only") == [("2025-01-01", "9.65", "final")]
    assert "(11,00 netto), endgültig 11,48 ct/kWh brutto (9,65 netto)" in page(village)


def test_an_advance_that_a_merge_brings_again_does_not_undo_its_correction(village):
    begin(village)
    village.edit(TARIFF, "advance: AP_0", "advance: AP_0 + 1")
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Tippfehler")
    settle(village)
    records = load_project(village.root).ledger("t").records
    published = ledger_of([*records, records[0]], len(records)).periods[Key("AP", date(2025, 1, 1))]
    assert [str(each.amounts[0]) for each in (published.advance, published.recorded)] == ["11.00", "9.65"]


def test_a_final_price_is_corrected_as_such_though_a_merge_put_its_advance_after_it(village):
    village.edit(TARIFF, "valid_from: 2025-01-01", "valid_from: 2024-01-01")
    village.run("publish", on="2024-06-01")
    branch = branch_of(village)
    add(branch, "listing: closed")
    branch.run("publish", on="2024-07-01")
    begin(branch)
    year_ends(village)
    village.run("publish", on="2025-12-31")
    merge(branch, village)
    add(village, "listing: closed")
    village.edit(SERIES, "96.5", "97.5")
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Revision")
    assert (billed(village, "--published-only")[2:], codes(village)) == ([("2025-01-01", "9.75", "final")], [])


def test_keep_runs_while_two_settlements_clash_and_does_not_hide_the_clash(village):
    village.today = "2025-12-31"
    begin(village)
    branch = branch_of(village)
    settle(village)
    add(branch, "listing: closed")
    branch.run("publish")  # a further record, so that the two settlements get different numbers
    year_ends(branch, "97.5")
    branch.run("publish")
    merge(branch, village)
    assert sorted(codes(village)) == ["record-damaged", "revised-after-publication"]
    village.run("keep", "t", "--reason", "bleibt")
    assert codes(village) == ["record-damaged"]
    village.run("export", exit_code=1)
    village.run("correct", "t", "--from", "2025-01-01", "--reason", "Zusammengeführt")
    assert (billed(village), codes(village)) == ([("2025-01-01", "9.65", "final")], [])


def test_a_concession_lowers_the_advance_and_the_final_price(village):
    add(village, "concessions: [{price: AP, from: 2025-07-01, minus: 1}]")
    begin(village)
    settle(village)
    assert billed(village) == [("2025-01-01", "9.65", "final"), ("2025-07-01", "8.65", "final")]
    assert "(9,00 netto), endgültig 10,29 ct/kWh brutto (8,65 netto)" in page(village, "2025-07-01")


def test_a_cap_that_lowered_only_the_advance_is_told_with_its_days(village):
    add(village, "concessions: [{price: AP, from: 2025-07-01, cap: 9.8}]")
    begin(village)
    settle(village)
    text = page(village)
    assert billed(village) == [("2025-01-01", "9.65", "final")]
    assert "30. Juni 2025: Abschlagspreis 11,90 ct/kWh brutto (10,00 netto)" in text
    assert "31. Dezember 2025: Abschlagspreis 11,66 ct/kWh brutto (9,80 netto)" in text


def test_a_concession_from_after_the_settlement_does_not_rewrite_the_advance(village):
    begin(village)
    settle(village)
    add(village, "concessions: [{price: AP, from: 2025-01-01, until: 2025-12-31, cap: 9.8}]")
    assert "Abschlagspreis 11,90 ct/kWh brutto (10,00 netto)" in page(village)


def test_each_band_is_settled(village):
    village.edit(TARIFF, "round: 2}", "round: 2, bands: {mode: tier, rows: [{up_to: 20, AP_0: 10}, {AP_0: 8}]}}")
    village.edit(TARIFF, "constants: {AP_0: 10}\n", "")
    begin(village)
    settle(village)
    assert billed(village) == [("2025-01-01", "9.65", "final"), ("2025-01-01", "7.72", "final")]
    assert "(8,00 netto), endgültig 9,19 ct/kWh brutto (7,72 netto)" in page(village)


@pytest.mark.parametrize(
    ("old", "new", "second"),
    [
        ("inputs:", "changes: [{from: 2025-07-01, kind: agreement, constants: {AP_0: 20}}]\ninputs:", "19.30"),
        ("round: 2}", "round: 2, seasons: {01-01: {AP_0: 10}, 07-01: {AP_0: 6}}}", "5.79"),
    ],
    ids=["change", "season"],
)
def test_each_part_of_the_year_is_settled_under_its_own_terms(village, old, new, second):
    village.edit(TARIFF, old, new)
    if "seasons" in new:
        village.edit(TARIFF, "constants: {AP_0: 10}\n", "")
    village.run("publish", on="2025-07-01")
    settle(village)
    assert (billed(village), codes(village)) == ([("2025-01-01", "9.65", "final"), ("2025-07-01", second, "final")], [])
    page(village)
    assert json.loads((village.site / "preise.json").read_bytes())["corrections"] == []


def test_an_ended_tariff_is_still_settled(village):
    add(village, "valid_until: 2025-09-30")
    begin(village)
    settle(village)
    assert billed(village, "--published-only") == [("2025-01-01", "9.65", "final")]


def test_published_only_shows_the_advance_also_while_another_edit_waits(village):
    begin(village)
    year_ends(village)
    add(village, "changes: [{from: 2025-07-01, min_kw: 10}]")
    assert (billed(village, "--published-only"), codes(village)) == (
        [("2025-01-01", "10.00", "advance")],
        ["backdated-change"],
    )
    assert "9,65" not in page(village)


def test_a_gross_advance_is_settled_gross(village):
    village.edit(TARIFF, "round: 2}", "round: 2, basis: gross}")
    assert "10.00 gross" in village.run("publish", on="2025-01-01").stdout
    settle(village)
    assert "10,00 ct/kWh brutto (8,40 netto), endgültig 9,65 ct/kWh brutto (8,11 netto)" in page(village)


def test_a_fault_in_the_final_price_is_not_passed_off_as_waiting(village):
    begin(village)
    year_ends(village, "96500")
    village.edit(TARIFF, "role: fuel", "role: fuel, given: {2025-02-02: 1}")
    assert sorted(village.run("prices", "--json", on="2025-06-01", exit_code=1).codes) == [
        "far-from-base",
        "given-unused",
    ]


def test_a_correction_does_not_turn_a_final_price_back_into_an_advance(village):
    begin(village)
    settle(village)
    village.edit(SERIES, "2025,96.5\n", "")
    refused = village.run("correct", "t", "--from", "2025-01-01", "--reason", "Revision", "--json", exit_code=1)
    assert refused.codes == ["missing-data"]


def test_an_advance_that_no_longer_gives_a_price_is_a_changed_one(village):
    begin(village)
    village.edit(TARIFF, "advance: AP_0", "advance: prev(AP)")  # there is no period before
    assert codes(village) == ["published-price-changed"]


def test_two_prices_are_settled_by_one_record(village):
    second = "  GP: {name: Grundpreis, unit: EUR/a, adjusts: yearly, formula: H, advance: 100, round: 2}\n"
    village.edit(TARIFF, "constants:", f"{second}constants:")
    begin(village)
    settle(village)
    assert billed(village, "--published-only") == [("2025-01-01", "9.65", "final"), ("2025-01-01", "96.50", "final")]
    publication = load_project(village.root, date(2026, 2, 10)).timeline("t").on("GP", date(2025, 1, 1)).publication
    assert (str(publication.on), str(publication.settled_on)) == ("2025-01-01", "2026-02-10")
