from datetime import date

from fwpub.pricing.totals import totals
from fwpub.project import load_project
from fwpub.statement.words.clause_text import total_label


def sheet_of(make_project, *prices, terms=""):
    lines = (f"  P{n}: {{name: P{n}, adjusts: never, round: 3, {price}}}\n" for n, price in enumerate(prices))
    tariff = f"format: 1\nname: T\nvalid_from: 2025-01-01\n{terms}\nprices:\n{''.join(lines)}"
    return load_project(make_project({"data/tariffs/t.yaml": tariff}), date(2025, 6, 1)).sheets()[0][0]


def shown(sheet):
    return [(" ".join(total_label(total, sheet.terms).split()), str(total.gross)) for total in totals(sheet)]


def test_vat_is_taken_once_on_all_billed_parts_in_any_unit(make_project):
    sheet = sheet_of(
        make_project,
        "unit: EUR/MWh, formula: 80",
        "unit: EUR/kWh, formula: 0.015",
        "unit: ct/kWh, formula: 99, billed: false",
        "unit: EUR/a, formula: 100",
    )
    assert shown(sheet) == [("", "11.31")]  # 9.5 × 1.19 = 11.305, a tie
    assert [quote.price.symbol for quote, _net in totals(sheet)[0].parts] == ["P0", "P1"]


def test_prices_graded_by_the_same_quantity_share_their_steps(make_project):
    sheet = sheet_of(
        make_project,
        "unit: ct/kWh, formula: A, bands: {mode: tier, rows: [{up_to: 10, A: 10}, {A: 8}]}",
        "unit: ct/kWh, formula: B, bands: {mode: tier, rows: [{up_to: 50, B: 2}, {up_to: 90, B: 1}]}",
    )
    assert shown(sheet) == [("bis 10 kW", "14.28"), ("über 10 bis 50 kW", "11.90"), ("über 50 bis 90 kW", "10.71")]


def test_each_choice_has_its_own_total(make_project):
    choice = "unit: ct/kWh, formula: A, bands: {mode: choice, rows: [{name: Basis, A: 9}, {name: Grün, A: 11}]}"
    assert shown(sheet_of(make_project, choice, "unit: ct/kWh, formula: 1")) == [("Basis", "11.90"), ("Grün", "14.28")]


def test_steam_has_its_total_per_tonne_too(make_project):
    sheet = sheet_of(make_project, "unit: EUR/t, formula: 70", "unit: EUR/t, formula: 1", terms="kwh_per_tonne: 710")
    assert shown(sheet) == [("", "11.90")]
    assert list(map(str, totals(sheet)[0].per_tonne)) == ["71.000", "84.490"]
