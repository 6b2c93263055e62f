"""Numbers, formulas, series and inputs: each rule of the file format with a figure worked out by hand."""

import pytest

from tests.oracle.compare import run_json
from tests.support.projects import TARIFF, edited, months, price, reading, series, tariff, weekdays, with_y

QUARTERS = "period,value 2023-Q1,1 2023-Q2,2 2023-Q3,4 2023-Q4,8 2024-Q1,16"
YEARS = "period,value 2022,1 2023,2 2024,4"
GAPS = "period,value,status 2023-09,3, 2023-10,6, 2023-11,,unpublished 2023-12,,unpublished 2024-01,9,"
STEPS = (
    "from,until,value,announced 2023-01-01,,1,2022-11-01 2023-07-01,,2,2023-12-01 "
    "2023-10-01,,3,2023-12-02 2024-01-01,open,4,2023-12-20"
)
DECEMBER = weekdays("2023-11-01", "2024-01-05", without="12-25 12-26 01-01")
FUTURES = "period,value,delivery 2023-11-15,1,2024-Q1 2023-11-15,2,2024-Q2 2023-11-15,3,2024 2023-11-15,4,2025"
WEIGHTS = "weights: [9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 1, 3]"
LAST_MONTH = "mean: [-1, -1]"

FORMULAS = {
    "42.29": "42.29",
    "42,29": "42.29",
    "2.586,00": "2586.00",
    "1.234.567,5": "1234567.50",
    "2.586 * 1000": "2586.00",
    "0.586 * 1,5": "0.88",
    "1234.586 * 1,0": "1234.59",
    "010": "10.00",
    "2 + 3 * 4 - 10 / 4": "11.50",
    "2 × 3 · 4 − 1": "23.00",
    "-2 + 5": "3.00",
    "2 * [1 + (2 - 4)]": "-2.00",
    "200 * 30%": "60.00",
    "min(3; 1,5; 2)": "1.50",
    "max(3; 1; 4)": "4.00",
    "round(2.345; 2) * 100": "235.00",
    "round(-2.5; 0)": "-3.00",
    "trunc(2.99; 1)": "2.90",
    "trunc(-2.99; 1)": "-2.90",
    "1/3 * 3 * 1.005": "1.01",
    "-1.005": "-1.01",
    "-0.001": "0.00",
    "X/X_0": "1.30",
}

# The net on 1 January 2024.
VALUES = {
    **{f"formula {formula}": (tariff(formula), net) for formula, net in FORMULAS.items()},
    "a quoted formula may start with a bracket": (tariff('"[1 + 2] * 2"'), "6.00"),
    "free text is no number": (tariff("2.586", note="kostet 3,50", round=3), "2.586"),
    "a comma in a list separates": (tariff(x="{series: m, mean: [-3,-1]}"), "11.00"),
    "names are case-sensitive": (tariff("X + x", "constants: {x: 100}"), "113.00"),
    "names that YAML takes for booleans": (tariff("no + on", "constants: {no: 1, on: 2}"), "3.00"),
    "a constant in full": (tariff("U", "constants:\n  U: {value: 0.5, name: F, unit: t, note: N}"), "0.50"),
    "no places": (tariff("2.5", round=0), "3"),
    "a step": (tariff("1.025", round="{step: 0.05}"), "1.05"),
    "a step below zero": (tariff("-1.025", round="{step: 0.05}"), "-1.05"),
    "another price counts rounded": (tariff("Q * 100", price("1/3", "Q")), "33.00"),
    "a monthly mean": (tariff(x="{series: m, mean: [-6, -4]}"), "8.00"),
    "at": (tariff(x="{series: m, at: -2}"), "11.00"),
    "at, ahead": (tariff(x="{series: m, at: 1}"), "14.00"),
    "an input's rounding": (tariff(x="{series: m, mean: [-3, -2], round: 0}"), "11.00"),
    "an input's step": (tariff(x="{series: m, round: {step: 5}}"), "15.00"),
    "given beats the series": (tariff(x="{series: m, given: {2024-01-01: 77}}"), "77.00"),
    "given needs no rows": (tariff(x="{series: m, at: -99, given: {2024-01-01: 77}}"), "77.00"),
    "given as the only source": (tariff(x="{given: {2024-01-01: 77}}"), "77.00"),
    "a formula input": (with_y(tariff("Y", "constants: {K: 2}"), "{formula: K * X + X_0}"), "36.00"),
    "anchor": (tariff(x="{series: m, at: -1, anchor: 10-01}"), "9.00"),
    "anchor on the day itself": (tariff(x="{series: m, anchor: 01-01}"), "13.00"),
    "weights go by calendar month": (tariff(x=f"{{series: m, mean: [-2, -1], {WEIGHTS}}}"), "11.75"),
    "just under 500 times the base": (reading("yearly", "period,value 2024,499.99", "base: 1"), "499.99"),
    "a zero input is not too small": (reading("yearly", "period,value 2024,0", "base: 1"), "0.00"),
    "a zero base sets no limit": (reading("yearly", "period,value 2024,900", "base: 0"), "900.00"),
    "whole quarters": (reading("quarterly", QUARTERS, "mean: [-9, -4]"), "3.00"),
    "the quarter of a month": (reading("quarterly", QUARTERS, "at: -2"), "8.00"),
    "whole years": (reading("yearly", YEARS, "mean: [-24, -1]"), "1.50"),
    "the year of a month": (reading("yearly", YEARS, "at: -1"), "2.00"),
    "missing: last": (reading("monthly", GAPS, "mean: [-2, 0], missing: last"), "7.00"),
    "columns by header, rows in any order": (reading("yearly", "value,period 4,2024 2,2023"), "4.00"),
    "a period twice with one value": (reading("yearly", "period,value 2024,4 2024,4.0"), "4.00"),
    "a row's source": (reading("yearly", "period,value,source 2024,4,https://example.org/a.pdf"), "4.00"),
    "a step starts on its first day": (reading("step", STEPS), "4.00"),
    "a step holds on its last day": (reading("step", "from,until,value 2023-01-01,2024-01-01,5"), "5.00"),
    "an empty until runs to the next row": (reading("step", STEPS, "at: -1"), "3.00"),
    "known_by, in time": (reading("step", STEPS, "known_by: 0"), "4.00"),
    "known_by goes back to a row announced on the day": (reading("step", STEPS, "known_by: -1"), "2.00"),
    "known_by counts from the anchor": (reading("step", STEPS, "known_by: 0, anchor: 10-01"), "1.00"),
    # The 19 trading days of December 2023 add up to 280, the 22 of November to 345.
    "all days": (reading("daily", DECEMBER, LAST_MONTH), "14.74"),
    "all days of two months": (reading("daily", DECEMBER, "mean: [-2, -1]"), "15.24"),
    "via months": (reading("daily", DECEMBER, "mean: [-2, -1], via: months"), "15.21"),
    "weighted days": (reading("daily", DECEMBER, f"mean: [-2, -1], {WEIGHTS}"), "14.97"),
    "a row on a closed day counts": (reading("daily", DECEMBER + " 2023-12-25,40", LAST_MONTH), "16.00"),
    "a day of the month": (reading("daily", DECEMBER, f"{LAST_MONTH}, days: [15]"), "15.00"),
    "weekdays of the month": (reading("daily", DECEMBER, f"{LAST_MONTH}, days: [wed1, wed3]"), "13.00"),
    "31 is the last day": (reading("daily", DECEMBER, "mean: [-2, -2], days: [31]"), "30.00"),
    "a closed day gives way": (reading("daily", DECEMBER, f"{LAST_MONTH}, days: [23]"), "27.00"),
    "even into the next month": (reading("daily", DECEMBER, f"{LAST_MONTH}, days: [31]"), "2.00"),
    "a closed day with a row does not": (
        reading("daily", DECEMBER + " 2023-12-24,99", f"{LAST_MONTH}, days: [23]"),
        "99.00",
    ),
    "further closed days": (
        reading("daily", "period,value 2023-12-18,7", f"{LAST_MONTH}, days: [15]", "closed: [2023-12-15]"),
        "7.00",
    ),
    "Easter": (reading("daily", "period,value 2023-04-11,7", "mean: [-9, -9], days: [fri1]"), "7.00"),
    "delivery quarter": (reading("daily", FUTURES, "mean: [-2, -2], days: [15], delivery: quarter"), "1.00"),
    "delivery year": (reading("daily", FUTURES, "mean: [-2, -2], days: [15], delivery: year"), "3.00"),
    "delivery counts from the anchor": (
        reading(
            "daily", FUTURES + " 2023-11-15,5,2023-Q4", "mean: [1, 1], days: [15], delivery: quarter, anchor: 10-01"
        ),
        "5.00",
    ),
    "a table as Excel saves it": (
        tariff() | {"data/series/m.csv": "\ufeffperiod;value\r\n2024-01;122,9\r\n"},
        "122.90",
    ),
    "a tariff as Windows saves it": (tariff() | {TARIFF: "\ufeff" + tariff()[TARIFF].replace("\n", "\r\n")}, "13.00"),
    "a series that has ended": (tariff() | series("m", "monthly", months(), "ended: 2025-12"), "13.00"),
}

UNITS = {
    "ct/kWh": "Cent/kwh",
    "EUR/kWh": "€/kWh",
    "EUR/MWh": "eur/mwh",
    "EUR/t": "€/T",
    "EUR/kW/a": "€/kW/Jahr",
    "EUR/kW/month": "EUR/kW/Monat",
    "EUR/a": "EUR/jahr",
    "EUR/month": "€/MONAT",
}


def first_day(fwpub, root):
    return run_json(fwpub, root, "prices", "--on", "2024-01-01")


@pytest.mark.parametrize("rule", VALUES)
def test_value(fwpub, make_project, rule):
    files, net = VALUES[rule]
    assert first_day(fwpub, make_project(files))["prices"][0]["net"] == net


@pytest.mark.parametrize("unit", UNITS)
def test_units_in_german_spelling(fwpub, make_project, unit):
    files = tariff(rest="kwh_per_tonne: 710", unit=UNITS[unit])
    assert first_day(fwpub, make_project(files))["prices"][0]["unit"] == unit


@pytest.mark.parametrize("keys", [{"unit": "Punkte", "billed": "false"}, {"unit": "EUR", "per": "water"}])
def test_further_units(fwpub, make_project, keys):
    files = tariff(rest="quantities:\n  water: {name: Wasser, unit: m³}", **keys)
    assert first_day(fwpub, make_project(files))["prices"][0]["net"] == "13.00"


@pytest.mark.parametrize(
    ("statuses", "expected"),
    [(("", "final"), "final"), (("provisional", "final"), "provisional"), (("provisional", "example"), "example")],
)
def test_a_price_has_the_weakest_status_of_its_values(fwpub, make_project, statuses, expected):
    table = "period,value,status 2022,1,{} 2023,1,{} 2024,1,example".format(*statuses)
    files = reading("yearly", table, "mean: [-24, -1]") | {"data/utility.yaml": "format: 1\nname: W\nexample: true\n"}
    assert first_day(fwpub, make_project(files))["prices"][0]["status"] == expected


def test_a_decimal_comma_between_braces_is_never_cut_off(fwpub, make_project):
    root = make_project(tariff(rest="fees:\n  a: {name: Mahnung, net: 3,50}"))
    assert first_day(fwpub, root)["fees"][0]["net"] == "3.50"


def test_a_formula_that_starts_with_a_bracket_gets_a_hint(fwpub, make_project):
    root = make_project(edited(tariff(), "formula: X", "formula: [X + 1] * 2"))
    result = fwpub("-C", root, "prices", "--on", "2024-01-01")
    assert (result.exit_code, "square brackets needs quotes" in result.stderr) == (1, True)
