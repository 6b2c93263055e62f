from datetime import date

import pytest

from fwpub.pricing.totals import totals
from fwpub.project import load_project
from fwpub.statement.words.clause_text import total_label
from tests.support.projects import change, changes, price, tariff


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


@pytest.mark.parametrize(
    ("kind", "figures"), [("heat", ("12.00", "19", "14.28")), ("none", ("12.00", "None", "13.90"))]
)
def test_a_gross_part_is_added_as_it_is(make_project, kind, figures):
    sheet = sheet_of(
        make_project, "unit: ct/kWh, formula: 11.9, basis: gross", f"unit: ct/kWh, formula: 2, vat: {kind}"
    )
    (total,) = totals(sheet)
    assert (str(total.net), str(total.vat), str(total.gross)) == figures


@pytest.mark.parametrize(("rows", "count"), [((4, 6), 24), ((5, 5), 0)])
def test_too_many_combinations_have_no_totals(make_project, rows, count):
    choices = (", ".join(f"{{name: R{n}, A: {n}}}" for n in range(each)) for each in rows)
    prices = (f"unit: ct/kWh, formula: A, bands: {{mode: choice, rows: [{each}]}}" for each in choices)
    assert len(totals(sheet_of(make_project, *prices))) == count


def test_a_total_ends_when_a_part_joins_or_leaves(timeline_of):
    edits = changes(
        change("prices: {Q: {billed: true}}"),
        change("prices: {Q: null}", "2024-06-01"),
        change("min_kw: 5", "2024-08-01"),
    )
    timeline = timeline_of(tariff("10", price("20", "Q", adjusts="never", billed="false") + edits, adjusts="never"))
    found = [total for sheet in timeline.sheets() for total in totals(sheet)]
    assert [(str(each.net), str(each.since), str(each.until), each.is_recomposed) for each in found] == [
        ("1.00", "2024-01-01", "2024-03-31", False),
        ("1.00", "2024-04-01", "2024-05-09", False),
        ("3.00", "2024-05-10", "2024-05-31", True),
        *[("1.00", "2024-06-01", "None", True)] * 2,
    ]
