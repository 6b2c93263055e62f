"""What `given` values do to the explanation of a change. All figures are invented."""

import json
from dataclasses import replace
from datetime import date
from fractions import Fraction
from unittest.mock import patch

import pytest

from fwpub.pricing.contributions.account import account
from fwpub.project import load_project
from tests.support.projects import TARIFF, edited, series
from tests.support.workplace import Workplace

GAS = "period,value 2024-12,100 2025-03,150 2025-06,160"
NESTED = series("gas", "monthly", GAS) | {
    TARIFF: """format: 1
name: T
valid_from: 2025-01-01
prices:
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: 10 * (0.8 * G/G_0 + 0.2 * W/W_0), round: 2}
inputs:
  G: {name: Gas gesamt, formula: EG + 5, base: 105, given: {2025-04-01: 155}}
  EG: {series: gas, at: -1, role: fuel}
  W: {name: Wärme, base: 100, role: market, given: {2025-01-01: 100, 2025-04-01: 111, 2025-07-01: 112}}
"""
}
REBASED = {
    TARIFF: """format: 1
name: T
valid_from: 2024-01-01
prices:
  AP: {name: Preis, unit: EUR/kW/a, adjusts: yearly, formula: 100 * I/I_0, round: 2}
inputs:
  I: {name: Index, given: {2024-01-01: 120}, base: 100, role: cost}
changes:
  - from: 2025-01-01
    kind: rebasing
    reason: Neue Basis
    inputs:
      I: {base: 80, given: {2025-01-01: 100}}
"""
}
RESTATE = "given: {2025-01-01: 100}", "given: {2024-01-01: 96, 2025-01-01: 100}"


def account_on(root, day):
    project = load_project(root, date.fromisoformat(day))
    project.require_sound()
    timeline = project.timeline("t")
    assert timeline.findings == ()
    derivation = timeline.outcomes["AP"][-1]
    return account(derivation, derivation.results[0])


def warnings(root, day, code):
    return [each.message for each in load_project(root, date.fromisoformat(day)).check() if each.code == code]


def published(root, fwpub, day, old):
    """Publishes with `old` as the old values of that day's period, which is how release 1 recorded them."""

    def with_these(derivation, *_rest):
        is_last = str(derivation.period.since) == day
        return replace(derivation, old={name: Fraction(text) for name, text in old.items()} if is_last else None)

    place = Workplace(root, fwpub, day)
    with patch("fwpub.pricing.deriving.with_old_values", with_these):
        place.run("publish")
    record = json.loads(max((root / "data/published/t").iterdir()).read_bytes())
    assert record["prices"][-1]["old"] == old
    return place


def test_a_given_input_that_hides_fuel_gives_no_share_and_a_warning(make_project):
    root = make_project(NESTED)
    found = account_on(root, "2025-05-01")
    assert (found.hidden_fuel, found.fuel_share) == (("G",), None)
    assert found.contributions == {"G": Fraction(8 * 50, 105), "W": Fraction(22, 100)}
    [message] = warnings(root, "2025-05-01", "fuel-share-missing")
    assert 'add "role: fuel" to G' in message


@pytest.mark.parametrize(
    "remedy",
    [(", given: {2025-04-01: 155}}\n  EG: {", "}\n  EG: {given: {2025-04-01: 150}, "), ("105,", "105, role: fuel,")],
)
def test_each_remedy_supplies_the_share(make_project, remedy):
    root = make_project(edited(NESTED, *remedy))
    assert str(account_on(root, "2025-05-01").fuel_share) == "94.5"  # 3.8095 of 3.8095 + 0.22
    assert warnings(root, "2025-05-01", "fuel-share-missing") == []


def test_after_a_given_value_that_the_data_confirm_there_is_a_share(make_project):
    found = account_on(make_project(NESTED), "2025-07-01")
    assert (found.fuel, str(found.fuel_share)) == (("EG",), "97.4")  # 0.7619 of 0.7619 + 0.02


@pytest.mark.parametrize("recorded", [None, {"EG": "150", "W": "111"}, {"G": "170", "W": "111"}])
def test_after_a_given_value_that_the_data_do_not_give_the_change_counts_from_it(make_project, fwpub, recorded):
    root = make_project(edited(NESTED, "155", "170"))
    if recorded:
        published(root, fwpub, "2025-07-01", recorded)
    found = account_on(root, "2025-07-01")
    assert (found.hidden_fuel, found.fuel_share, found.contributions["G"]) == (("G",), None, Fraction(8 * -5, 105))
    assert len(warnings(root, "2025-07-01", "fuel-share-missing")) == 1


def test_a_given_input_that_stays_the_same_hides_nothing(make_project):
    found = account_on(make_project(edited(NESTED, "155", "105")), "2025-05-01")
    assert (found.hidden_fuel, str(found.fuel_share)) == ((), "0.0")


@pytest.mark.parametrize("recorded", [None, {"I": "120"}, {}])
def test_a_value_given_on_the_old_base_is_no_old_value_until_it_is_restated(make_project, fwpub, recorded):
    root = make_project(REBASED)
    place = Workplace(root, fwpub, "2025-01-01") if recorded is None else published(root, fwpub, "2025-01-01", recorded)
    found = account_on(root, "2025-01-01")
    assert (found.gap, found.lacking, found.contributions) == ("no-old-values", ("I",), {})
    [message] = warnings(root, "2025-01-01", "given-on-old-base")
    assert '"given: {2024-01-01: …}"' in message

    place.edit(TARIFF, *RESTATE)
    assert account_on(root, "2025-01-01").contributions == {"I": 5}  # from 96/80 to 100/80
    assert warnings(root, "2025-01-01", "given-on-old-base") == []
    outcomes = load_project(root, date(2025, 1, 1)).timeline("t").outcomes["AP"]
    assert [str(each.results[0].amount) for each in outcomes] == ["120.00", "125.00"]


def test_the_old_base_is_found_inside_a_formula_input(make_project):
    files = edited(
        edited(REBASED, "100 * I/I_0", "100 * F"), "inputs:\n  I", "inputs:\n  F: {formula: I/I_0, role: cost}\n  I"
    )
    assert account_on(make_project(files), "2025-01-01").lacking == ("I",)
    assert account_on(make_project(edited(files, *RESTATE)), "2025-01-01").contributions == {"F": 5}


def test_values_for_days_after_the_rebasing_are_on_the_new_base_wherever_they_are_written(make_project):
    files = edited(REBASED, ", given: {2025-01-01: 100}", "")
    root = make_project(edited(files, "120}", "120, 2025-01-01: 100, 2026-01-01: 104}"))
    assert account_on(root, "2025-01-01").lacking == ("I",)
    assert account_on(root, "2026-01-01").contributions == {"I": 5}


def test_a_new_base_by_agreement_keeps_the_scale(make_project):
    assert account_on(make_project(edited(REBASED, "rebasing", "agreement")), "2025-01-01").contributions == {"I": -25}


def test_a_chain_across_two_bases_is_named_and_restating_mends_it(make_project):
    files = edited(REBASED, "100 * I/I_0", "prev(AP) * I/prev(I), initial: 120")
    [message] = warnings(make_project(files), "2025-01-01", "given-on-old-base")
    assert "two bases" in message
    root = make_project(edited(files, *RESTATE))
    assert warnings(root, "2025-01-01", "given-on-old-base") == []
    assert account_on(root, "2025-01-01").contributions == {"I": 5}  # 120 · 100/96 = 125


def test_an_anchor_that_reaches_back_over_the_rebasing_is_named(make_project):
    files = edited(edited(REBASED, "yearly", "quarterly"), "role: cost", "role: cost, anchor: 01-01")
    [message] = warnings(
        make_project(edited(files, "- from: 2025-01-01", "- from: 2024-10-01")), "2024-10-01", "given-on-old-base"
    )
    assert "AP from 2024-10-01 is computed from values on two bases" in message


@pytest.mark.parametrize(("recorded", "contribution"), [("96", 5), ("120", 10)])
def test_a_recorded_old_value_yields_to_the_new_series_only_if_it_is_the_given_one(
    make_project, fwpub, recorded, contribution
):
    files = edited(REBASED, "given: {2025-01-01: 100}", "given: null, series: neu")
    root = make_project(files | series("neu", "yearly", "period,value 2024,92 2025,100"))
    published(root, fwpub, "2025-01-01", {"I": recorded})
    assert account_on(root, "2025-01-01").contributions == {"I": contribution}


@pytest.mark.parametrize(
    "edits",
    [
        [("rebasing", "agreement"), ("base: 100", "series: alt, base: 100"), ("base: 80", "series: neu")],
        [("I/I_0", "I/100"), ("base: 100, ", ""), ("base: 80, ", "")],
    ],
    ids=["another series", "no base"],
)
def test_a_given_value_is_on_the_old_base_also_where_no_base_changes(make_project, edits):
    files = (
        REBASED | series("alt", "yearly", "period,value 2024,120") | series("neu", "yearly", "period,value 2025,100")
    )
    for old, new in edits:
        files = edited(files, old, new)
    assert account_on(make_project(files), "2025-01-01").lacking == ("I",)


def test_there_is_no_account_while_one_old_value_is_absent(make_project):
    files = edited(NESTED, "2025-04-01: 111, ", "")
    found = account_on(make_project(files), "2025-07-01")
    assert (found.gap, found.contributions) == ("no-old-values", {})


def test_a_given_value_counts_whole_where_its_own_inputs_are_absent(make_project):
    found = account_on(make_project(NESTED | series("gas", "monthly", GAS.replace(" 2025-03,150", ""))), "2025-07-01")
    assert found.contributions["G"] == Fraction(8 * 10, 105)
