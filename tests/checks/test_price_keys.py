"""The rules and hints for bands' constants, and for prices that are given, gross, seasonal or settled later."""

import pytest

from tests.support.lawful_project import TARIFF, TODAY, WORKING_PRICE, add, change, edit, formula
from tests.support.workplace import Workplace

BANDED = edit("GP_0 * L/L_0", "(GP_0 + N) * L/L_0\n    bands: {mode: tier, rows: [{up_to: 9, N: 2}, {N: 1}]}")
LATE = edit("gas, mean: [-6, -4], base: 107, base_period: [2023-07, 2023-09]", "gas, mean: [0, 2], base: 107")


def seasonal(summer="AP_0: 10", winter="AP_0: 10", text=WORKING_PRICE):
    return formula(f"{text}\n    seasons: {{05-01: {{{summer}}}, 10-15: {{{winter}}}}}")


def meter(keys):
    return add("prices", f"MP: {{name: Messpreis, adjusts: yearly, round: 2, {keys}}}")


@pytest.mark.parametrize(
    "files",
    [
        meter("unit: EUR/a, given: {2024-01-01: 50, 2025-01-01: 55}"),
        meter("unit: EUR/a, formula: 0"),
        meter("unit: EUR/a, formula: 50, vat: none"),
        formula(WORKING_PRICE + "\n    basis: gross"),
        formula(WORKING_PRICE + "\n    round_gross: 1"),
        seasonal("AP_0: 30", "AP_0: 6"),
        formula(WORKING_PRICE + "\n    advance: AP_0", LATE),
        formula(WORKING_PRICE + "\n    advance: K", add("constants", "K: {value: 12, name: Abschlag}", LATE)),
    ],
)
def test_no_alarm(check, files):
    assert check(files).json["findings"] == []


def test_without_an_advance_that_window_is_too_late(check):
    assert "window-too-late" in check(LATE).codes


def test_a_zero_formula_beside_given_amounts_can_be_removed_after_publishing(fwpub, make_project):
    files = meter("unit: EUR/a, formula: 0.00, given: {2024-01-01: 50, 2025-01-01: 55}")
    works = Workplace(make_project(files), fwpub, TODAY)
    works.run("publish")
    assert works.run("check", "--json").codes == ["formula-zero"]
    works.edit(TARIFF, "formula: 0.00, ", "")
    assert works.run("check", "--json").codes == []


def test_weights_are_checked_in_each_season(check):
    text = "AP_0 * (F + 0.5 * G/G_0 + 0.3 * W/W_0)"
    files = add("constants", "F: {name: Festanteil}", seasonal("F: 0.2", "F: 0.25", text))
    (finding,) = check(files).json["findings"]
    assert (finding["code"], "1.05 times" in finding["message"]) == ("weights-not-one", True)


def test_a_slip_in_one_season_is_a_jump_from_the_year_before(check):
    slip = "kind: prices, prices: {AP: {seasons: {05-01: {AP_0: 100}}}}"
    assert check(change(slip, seasonal())).codes == ["price-jump"]


def test_another_basis_needs_a_reason(check):
    assert check(change("prices: {AP: {basis: gross}}")).codes == ["clause-change-unagreed"]


def test_a_bands_constant_is_named_without_a_value(check, fwpub, make_project):
    (finding,) = check(BANDED).json["findings"]
    assert (finding["code"], "write N: {name: …}." in finding["message"]) == ("factor-unexplained", True)
    named = add("constants", "N: {name: Zuschlag der Stufe}", BANDED)
    assert check(named).codes == []
    works = Workplace(make_project(named), fwpub, "2024-01-01")
    assert [row["net"] for row in works.run("prices", "--json").json["prices"][1:]] == ["42.00", "41.00"]
    works.run("build", "--documents", "none")
    assert "Zuschlag der Stufe" in (works.site / "tarife/t/index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "files",
    [formula(WORKING_PRICE + " + N", BANDED), edit("{N: 1}", "{name: Groß}", files=BANDED), formula(WORKING_PRICE)],
    ids=["another price needs it", "a row lacks it", "nothing states it"],
)
def test_any_other_constant_needs_its_value(check, files):
    (finding,) = check(add("constants", "N: {name: Zuschlag}", files)).json["findings"]
    assert (finding["code"], finding["line"], '"value"' in finding["message"]) == ("missing-key", 6, True)


@pytest.mark.parametrize(
    ("typed", "unit", "quantity"),
    [
        ("EUR/m³", "EUR", "m³"),
        ("EUR/m²/a", "EUR/a", "m²"),
        ("€/qm/Monat", "EUR/month", "qm"),
        ("EUR/(l/h)/a", "EUR/a", "l/h"),
    ],
)
def test_the_hint_for_a_price_per_quantity_can_be_followed(check, typed, unit, quantity):
    (finding,) = check(meter(f"unit: {typed}, formula: 5")).json["findings"]
    assert f'"unit: {unit}" and "per: menge"' in finding["message"]
    assert (f"unit: {quantity}}}" in finding["message"], "MWh" in finding["message"]) == (True, False)
    files = meter(f"unit: {unit}, per: menge, formula: 5")
    assert check(files | {TARIFF: files[TARIFF] + f"quantities: {{menge: {{name: M, unit: {quantity}}}}}"}).codes == []


@pytest.mark.parametrize("typed", ["EUR/MW", "ct/kW h", "EUR/kW/Jar", "EUR/Quartal", "EUR/GJ", "kWh"])
def test_a_mistyped_unit_of_heat_gets_the_list_of_units(check, typed):
    assert "Use one of: ct/kWh" in check(meter(f"unit: {typed}, formula: 5")).json["findings"][0]["message"]
