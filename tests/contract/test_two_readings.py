"""A day or a number in a tariff that could be meant in two ways gets a warning."""

import pytest

from fwpub.project import load_project

WAGES = {
    "data/series/s.yaml": "name: Lohn\nkind: monthly\nunit: EUR/Monat\n",
    "data/series/s.csv": "period,value\n2024-08,2990\n2024-09,2995\n",
}
TARIFF = """format: 1
name: T
valid_from: 2024-01-01
prices:
  P: {{name: P, unit: {unit}, adjusts: {adjusts}, round: 2, formula: "{formula}"}}
constants: {{P_0: {constant}}}
inputs:
  L: {{series: s, base: {base}}}
"""
SOUND = {"unit": "EUR/a", "adjusts": "never", "formula": "P_0 * L/L_0", "constant": "1150", "base": "2990"}


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"adjusts": "[01-04, 10-01]"}, "01-04 is read as 4 January, and not as 1 April"),
        ({"adjusts": "01-10"}, "01-10 is read as 10 January, and not as 1 October"),
        ({"formula": "1.150"}, "it can mean 1150, or 1,150"),
        ({"constant": "1.150"}, "it can mean 1150, or 1,150"),
        ({"base": "2.990"}, "it can mean 2990, or 2,990"),
        ({"adjusts": "[04.01., 01-01, 01-15]"}, None),
        ({"formula": "1,150"}, None),
        ({"formula": "P_0 * 1.025"}, None),
        ({"unit": "ct/kWh", "constant": "6.754"}, None),
    ],
)
def test_a_day_or_a_number_in_a_tariff_that_has_two_readings(make_project, keys, said):
    root = make_project(WAGES | {"data/tariffs/t.yaml": TARIFF.format(**SOUND | keys)})
    found = [(each.level, said in each.message) for each in load_project(root).findings]
    assert found == ([("warning", True)] if said else [])


@pytest.mark.parametrize(
    "keys",
    [
        "formula: 40, factor: {by: kw, rows: [{up_to: 1.150, percent: 100}, {percent: 90}]}}",
        "formula: S, seasons: {04-01: {S: 900}, 10-01: {S: 1.150}}}",
        "formula: 40}\nkwh_per_tonne: 1.150",
    ],
)
def test_a_thousands_mark_in_a_factor_a_season_or_the_heat_of_a_tonne(make_project, keys):
    head = "format: 1\nname: T\nvalid_from: 2024-01-01\nprices:\n  P: {name: P, unit: EUR/a, adjusts: never, round: 2, "
    findings = load_project(make_project({"data/tariffs/t.yaml": head + keys})).findings
    assert [(each.code, "it can mean 1150" in each.message) for each in findings] == [("ambiguous-number", True)]
