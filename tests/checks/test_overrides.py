"""A later change of a clause file that replaces what a tariff sets itself."""

import pytest

from tests.support.shared_clause import FILES, SUED, TODAY, added

UTILITY = "format: 1\nname: Werke\n"


def change(edits):
    return f"changes: [{{from: 2024-07-01, kind: agreement, {edits}}}]"


@pytest.fixture
def replaced(fwpub, make_project):
    def run(files):
        findings = fwpub("-C", make_project(files), "check", "--on", TODAY, "--json").json["findings"]
        assert not [each for each in findings if each["level"] == "error"]
        return [each for each in findings if each["code"] == "override-replaced"]

    return run


def test_only_the_tariff_with_its_own_constant_is_warned_at_that_line(replaced):
    (warning,) = replaced(added(clause=change("constants: {P_0: 12}")))
    assert (warning["level"], warning["file"], warning["line"]) == ("warning", SUED, 4)
    assert warning["message"].startswith("From 2024-07-01, the change in data/clauses/k.yaml:20 replaces")


@pytest.mark.parametrize(
    ("own", "edits", "key"),
    [
        ("min_kw: 20", "min_kw: 12", "min_kw"),
        ("fees: {mahnung: {net: 5}}", "fees: {mahnung: {net: 4}}", "fees.mahnung.net"),
        ("inputs: {X: {base: 11}}", "inputs: {X: {base: 12}}", "inputs.X.base"),
        ("", "prices: {P: {billing_key: K}}", "prices.P.billing_key"),
    ],
)
def test_any_other_key_counts_too(replaced, own, edits, key):
    (warning,) = replaced(added(sued=own, clause=change(edits)))
    assert f'own "{key}"' in warning["message"]


@pytest.mark.parametrize(
    ("clause", "sued"),
    [
        ("constants: {P_0: 12}", change("constants: {P_0: 20}")),
        ("constants: {P_0: 12}", change("constants: {P_0: 24}")),
        ("constants: {P_0: 20}", ""),
        ("constants: {P_0: {name: Ausgangspreis}}", ""),
        ("prices: {P: {round: 3}}", ""),
    ],
    ids=["restated", "changed too", "the same value", "only its name", "another key"],
)
def test_nothing_is_said_where_the_tariff_keeps_its_say(replaced, clause, sued):
    assert replaced(added(clause=change(clause), sued=sued)) == []


def test_a_waiver_names_the_tariff_and_the_day(replaced):
    waiver = "waivers: [{code: override-replaced, for: sued, period: 2024-07-01, reason: Ein Preis für alle}]\n"
    files = added(FILES | {"data/utility.yaml": UTILITY + waiver}, clause=change("constants: {P_0: 12}"))
    assert [each["level"] for each in replaced(files)] == ["note"]
