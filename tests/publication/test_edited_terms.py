"""Edited terms are tried on what the record holds, so a revision can neither hide a changed price nor fake one."""

from datetime import date
from fractions import Fraction

import pytest

from fwpub.project import load_project

CHANGED = "published-price-changed"
REVISED = "revised-after-publication"
TODAY = date(2024, 8, 15)


def timeline(works, on=TODAY):
    return load_project(works.root, on).timeline("t")


def codes(works, on=TODAY):
    return {finding.code for finding in timeline(works, on).findings}


def rename_x(works):
    works.edit_tariff("X/X_0", "W/W_0")
    works.edit_tariff("  X: {", "  W: {")


@pytest.mark.parametrize("row", ["2024-05,124,\n", ""], ids=["revised", "deleted"])
def test_a_renamed_input_finds_the_recorded_rows(works, row):
    rename_x(works)
    works.edit("series/x.csv", "2024-05,120,\n", row)
    assert codes(works) == {REVISED}


def test_another_spelling_of_the_window_finds_the_recorded_rows(works):
    works.edit_tariff("mean: [-2, -1]", "mean: [-2, -1], missing: last")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    assert codes(works) == {REVISED}


def test_an_edit_and_a_revision_that_cancel_out_are_still_a_changed_price(unpublished):
    unpublished.do("publish", on="2024-01-01")
    unpublished.edit_tariff("mean: [-2, -1], base: 100", "mean: [-1, -1], base: 50")
    unpublished.edit("series/x.csv", "2023-12,100", "2023-12,50")
    assert codes(unpublished) == {CHANGED, REVISED}


def test_another_series_does_not_borrow_the_recorded_rows(unpublished):
    unpublished.do("publish", on="2024-01-01")
    (unpublished.root / "data/series/z.yaml").write_text("name: Z\nkind: monthly\nunit: 2020=100\n", encoding="utf-8")
    (unpublished.root / "data/series/z.csv").write_text("period,value\n2023-11,90\n2023-12,90\n", encoding="utf-8")
    unpublished.edit_tariff("series: x", "series: z")
    assert codes(unpublished) == {CHANGED}


def test_a_chain_is_tried_on_the_recorded_value_of_the_period_before(works):
    works.do("publish", on="2025-01-01")
    works.edit_tariff("prev(GP) * Y/prev(Y)", "Y/prev(Y) * prev(GP)")
    works.edit("series/y.csv", "2023,80", "2023,70")
    assert codes(works, date(2025, 1, 1)) == {REVISED}


def test_formula_inputs_and_given_values_may_stand_in_an_edited_clause(unpublished):
    unpublished.edit_tariff("X/X_0", "F * G")
    given = "  G: {given: {2024-01-01: 1, 2024-04-01: 1, 2024-07-01: 1}}\n"
    unpublished.edit_tariff("inputs:\n", f"inputs:\n  F: {{formula: X/X_0}}\n{given}")
    unpublished.do("publish")
    unpublished.edit_tariff("F * G", "G * F")
    unpublished.edit_tariff("mean: [-2, -1]", "mean: [-2, -1], missing: last")
    assert codes(unpublished) == set()
    unpublished.edit_tariff("2024-04-01: 1,", "2024-04-01: 2,")
    assert codes(unpublished) == {CHANGED}


def test_a_window_that_no_longer_fits_is_a_changed_price(works):
    works.edit_tariff(
        "{series: x, mean: [-2, -1]", "{series: x, weights: [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0], mean: [-2, -1]"
    )
    assert codes(works) == {CHANGED}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("AP_0: 10", "AP_0: 11", "published as 10.00 ct/kWh, but the present terms give 11.00 ct/kWh"),
        ("base: 100", "base: 50", "give 20.00 ct/kWh"),
        ("AP_0 * X/X_0", "AP_0 / (X - X_0)", "give no price"),
        ("net: 3.50", "net: 3.60", "{net: 3.50, vat: standard}, but is now {net: 3.60, vat: standard}"),
    ],
)
def test_the_finding_has_both_amounts_and_the_edited_line(works, old, new, words):
    works.edit_tariff(old, new)
    finding = timeline(works).findings[0]
    lines = (works.root / finding.location.file).read_text(encoding="utf-8").splitlines()
    assert words in finding.message
    assert new in lines[finding.location.line - 1]


@pytest.mark.parametrize(
    ("old", "new"),
    [("AP_0: 10", "AP_0: 11"), ("net: 3.50", "net: 3.60"), ("fees:\n  mahnung: {name: Mahnung, net: 3.50}", "")],
)
def test_the_record_stands_while_the_terms_differ(works, old, new):
    works.edit_tariff(old, new)
    found = timeline(works)
    sheet = found.sheet(TODAY)
    assert (str(sheet.quotes[0].net), [str(fee.net) for fee in sheet.fees]) == ("12.10", ["3.50"])
    assert {finding.code for finding in found.findings} == {CHANGED}


def test_the_recorded_bands_stand_when_one_is_removed(works):
    works.edit_tariff("        - {up_to: 10, GP_0: 100}\n", "")
    quotes = timeline(works).quotes("GP", TODAY)
    assert [(quote.band_number, str(quote.net)) for quote in quotes] == [(1, "100.00"), (2, "200.00")]


def test_a_new_role_does_not_rewrite_the_published_fuel_share(works):
    works.edit_tariff("role: fuel", "role: market")
    assert works.do("explain", "t", "AP", "--json").json["fuel_share"] == "100.0"


def test_a_concession_of_one_band_is_protected(unpublished):
    concession = "concessions: [{price: GP, band: 2, from: 2024-05-01, minus: 10}]"
    unpublished.append(concession)
    unpublished.do("publish")
    for old, new in (("minus: 10", "minus: 20"), (concession.replace("10", "20"), "")):
        unpublished.edit_tariff(old, new)
        found = timeline(unpublished)
        assert [finding.code for finding in found.findings] == [CHANGED]
        assert [str(quote.net) for quote in found.quotes("GP", TODAY)] == ["100.00", "190.00"]


@pytest.mark.parametrize(
    ("day", "code", "net"), [("2024-08-14", CHANGED, "12.10"), ("2024-08-15", "concession-unpublished", "12.00")]
)
def test_a_concession_may_start_today_but_not_yesterday(works, day, code, net):
    works.append(f"concessions: [{{price: AP, from: {day}, cap: 12}}]")
    assert (codes(works), str(timeline(works).quotes("AP", TODAY)[0].net)) == ({code}, net)


def test_a_recorded_list_of_fees_whose_change_is_gone_is_an_orphan(unpublished):
    dated = "changes: [{from: 2024-05-01, fees: {mahnung: {net: 4}}}]"
    unpublished.append(dated)
    unpublished.do("publish")
    unpublished.edit_tariff(dated, "")
    assert codes(unpublished) == {"record-orphaned"}
    unpublished.do("correct", "t", "--from", "2024-05-01", "--reason", "Irrtum")
    assert codes(unpublished) == set()


def test_a_chain_is_tried_on_what_the_period_before_used(works):
    works.edit("series/y.csv", "2024,84", "2024,84\n2025,92.4")
    works.do("publish", "--allow-pending", on="2026-01-01")
    works.edit_tariff("prev(GP) * Y/prev(Y)", "Y/prev(Y) * prev(GP)")
    works.edit("series/y.csv", "2024,84", "2024,90")
    assert codes(works, date(2026, 1, 1)) == {REVISED}


def test_a_named_price_counts_as_recorded_even_when_its_own_records_are_orphans(works):
    works.edit_tariff("adjusts: quarterly\n", "adjusts: [01-01, 04-01, 07-01, 12-01]\n")
    works.edit_tariff("AP / 10", "AP * 0.1")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    assert codes(works) == {"record-orphaned"}


def test_a_record_outlives_its_series(works):
    works.edit_tariff("series: x", "series: z")
    for path in works.root.glob("data/series/x.*"):
        path.rename(path.with_stem("z"))
    found = timeline(works)
    assert (found.findings, found.on("AP", TODAY).values["X"].series.id) == ((), "x")


@pytest.mark.parametrize("unit", ["2020=100", "2025=100"])
def test_a_licence_that_is_stated_later_covers_the_recorded_values(works, unit):
    works.edit("series/x.yaml", "unit: 2020=100", f"unit: {unit}\nrepublish: false")
    series = timeline(works).on("AP", TODAY).values["X"].series
    assert (series.unit, series.republish) == ("2020=100", False)


def test_a_value_that_was_given_instead_of_its_formula_stays_so(unpublished):
    unpublished.edit_tariff("X/X_0", "F")
    unpublished.edit_tariff("inputs:\n", "inputs:\n  F: {formula: X/X_0, given: {2024-07-01: 1.504}, round: 1}\n")
    unpublished.do("publish")
    found = timeline(unpublished)
    value = found.on("AP", TODAY).values["F"]
    assert (found.findings, value.exact, value.value) == ((), Fraction("1.504"), Fraction("1.5"))
    assert found.on("AP", date(2024, 4, 1)).values["F"].exact == Fraction("1.11")


@pytest.mark.parametrize(
    "edits", [[], [("Y/prev(Y)", "F/prev(F)"), ("inputs:\n", "inputs:\n  F: {formula: AP_0 * Y}\n")]]
)
def test_a_change_that_redefines_nothing_leaves_the_chain_on_the_recorded_value(unpublished, edits):
    works = unpublished
    works.apply(*edits)
    works.do("publish", on="2025-01-01")
    works.edit("series/y.csv", "2024,84", "2024,90\n2025,92.4")
    works.append("changes: [{from: 2026-01-01, inputs: {Y: {base: 80}}}]")
    quotes = timeline(works, date(2026, 1, 1)).quotes("GP", date(2026, 1, 1))
    assert [str(quote.net) for quote in quotes] == ["115.50", "231.00"]  # 105 × 92.4/84


def test_concessions_for_days_to_come_do_not_cover_for_a_past_one(works):
    days = ["2024-08-14", *(f"2024-09-{day:02}" for day in range(1, 31))]
    works.append("concessions:" + "".join(f"\n  - {{price: AP, from: {day}, until: {day}, minus: 1}}" for day in days))
    assert codes(works) == {CHANGED}


def test_a_revision_is_found_behind_other_inputs_and_fakes_no_changed_price(edited):
    given = "  G: {given: {2024-01-01: 1, 2024-04-01: 1, 2024-07-01: 1}}\n"
    works = edited([("AP_0 * X/X_0", "G * Y/80 * AP_0 * X/X_0"), ("inputs:\n", f"inputs:\n{given}")], [])
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    assert codes(works) == {REVISED}
    works.edit_tariff("AP_0 * X/X_0", "X/X_0 * AP_0")
    assert codes(works) == {REVISED}


def test_names_of_series_inputs_and_constants_are_the_present_ones_though_the_record_stands(works):
    works.edit("series/x.yaml", "name: X", "name: Erdgas")
    works.apply(
        ("X/X_0", "X/X_0 + 0"), ("role: fuel", "role: fuel, name: Gas"), ("AP_0: 10", "AP_0: {value: 10, name: Basis}")
    )
    derivation = timeline(works).on("AP", TODAY)
    clause = derivation.period.clause
    names = (derivation.values["X"].series.name, clause.inputs["X"].name, clause.constants["AP_0"].name)
    assert names == ("Erdgas", "Gas", "Basis")
