from datetime import date

import pytest

from fwpub.project import load_project
from tests.support.projects import TARIFF, UTILITY, months, series


def test_a_key_that_is_missing_from_the_start_is_reported_once(fwpub, make_project):
    tariff = """\
        format: 1
        valid_from: 2024-01-01
        prices:
          P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}
        changes:
          - {from: 2025-01-01, note: neu}
    """
    assert fwpub("-C", make_project({"data/tariffs/t.yaml": tariff}), "prices", "--json").codes == ["missing-key"]


def test_a_concession_inside_a_change_is_sent_to_the_top_level(fwpub, make_project):
    tariff = """\
        format: 1
        name: T
        valid_from: 2024-01-01
        prices:
          P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}
        changes:
          - from: 2025-01-01
            concessions: [{price: P, from: 2025-01-01, minus: 1}]
    """
    run = fwpub("-C", make_project({"data/tariffs/t.yaml": tariff}), "prices")
    assert run.stderr.startswith('data/tariffs/t.yaml:8: error: "concessions" cannot stand in a change. Move it')


SOUND = """\
format: 1
name: T
valid_from: 2024-01-01
kwh_per_tonne: 700
quantities: {flow: {name: Durchfluss, unit: l/h}}
constants: {K: 2}
prices:
  GP: {name: Grundpreis, unit: EUR/a, per: flow, adjusts: yearly, formula: 86.27 * I/I_0, round: 2}
  AP: {name: Dampf, unit: EUR/t, adjusts: quarterly, formula: K * I/I_0 * M, round: 2}
  MP: {name: Messung, unit: EUR/a, adjusts: never, formula: K, round: 2}
inputs:
  I: {given: {2024-01-01: 120.4, 2024-04-01: 118, 2025-01-01: 115.0}, base: 112.6}
  M: {series: m}
fees: {brief: {name: Brief, net: 1}}
concessions: [{price: GP, from: 2024-02-01, minus: 1}]
changes:
  - {from: 2024-06-10, prices: {MP: {formula: 3, given: {2024-06-10: 4}}}, fees: {brief: {net: 2}}}
"""


def errors(make_project, tariff, utility="format: 1\nname: Werke\n"):
    root = make_project({UTILITY: utility, TARIFF: tariff, **series("m", "monthly", months())})
    return [finding.code for finding in load_project(root, date(2024, 1, 1)).check() if finding.level == "error"]


@pytest.mark.parametrize(
    ("right", "typo", "code"),
    [
        ("K * I/I_0", "K * I/I0", "unknown-name"),  # only AP uses the value that is given for April
        ("adjusts: quarterly", "adjusts: quaterly", "invalid-value"),
        ("  AP: {", "  A-P: {", "invalid-name"),
        ("series: m", "series: n", "unknown-series"),
        ("{K: 2}", "{K: zwei}", "invalid-number"),
        ("changes:", "chnages:", "unknown-key"),
        ("\nprices:", "\nprises:", "unknown-key"),
        ("inputs:", "imputs:", "unknown-key"),
        ("constants:", "constans:", "unknown-key"),
        ("constants: {K: 2}", "constants: K = 2", "invalid-value"),
        ("quantities:", "quantitys:", "unknown-key"),
        ("\nfees:", "\nfee:", "unknown-key"),
        ("kwh_per_tonne: 700", "kwh_per_tonne: 7OO", "invalid-number"),
        ("2024-04-01: 118", "2024-04-02: 118", "given-unused"),
    ],
)
def test_one_typo_gives_one_error(make_project, right, typo, code):
    assert errors(make_project, SOUND.replace(right, typo)) == [code]


@pytest.mark.parametrize(("typo", "code"), [("exampel: true", "unknown-key"), ("example: ture", "invalid-value")])
def test_a_typo_in_example_gives_no_error_for_each_invented_figure(make_project, typo, code):
    tariff = SOUND.replace("{K: 2}", "{K: {value: 2, status: example}}")
    assert errors(make_project, tariff, f"format: 1\nname: Werke\nas_of: 2024-01-01\n{typo}\n") == [code]
