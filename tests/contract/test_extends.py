"""`extends`: what a tariff takes from its clause file, and where faults are reported."""

import pytest

from fwpub.project import load_project
from tests.support.projects import edited, months, series
from tests.support.shared_clause import CLAUSE, FILES, NORD, SUED, TODAY, added

NEW_SERIES = series("n", "monthly", months(101))
REBASING = "changes: [{from: 2024-07-01, kind: rebasing, reason: Neu, inputs: {X: {series: n, base: 100}}}]"
OWN_BASE = "inputs: {X: {base: 5}}"


@pytest.fixture
def nets(fwpub, make_project):
    def of(files, day=TODAY, price="P"):
        run = fwpub("-C", make_project(files), "prices", "--on", day, "--json")
        assert run.exit_code == 0, run.stderr
        return {row["tariff"]: row["net"] for row in run.json["prices"] if row["price"] == price}

    return of


@pytest.fixture
def findings(fwpub, make_project):
    def of(files, code=None):
        found = fwpub("-C", make_project(files), "check", "--on", TODAY, "--json").json["findings"]
        return [each for each in found if (each["code"] == code if code else each["level"] == "error")]

    return of


def places(found):
    return [(each["code"], each["file"], each["line"]) for each in found]


def change(day, keys):
    return f"{{from: {day}, kind: agreement, {keys}}}"


def test_a_tariff_lays_its_keys_over_the_clause_which_is_no_tariff_itself(nets):
    assert nets(FILES) == {"nord": "19.00", "sued": "38.00"}


def test_changes_up_to_the_first_day_lie_under_the_tariffs_keys_and_later_ones_over_them(nets):
    clause = f"changes: [{change('2024-03-01', 'constants: {P_0: 30}')}]"
    assert nets(added(clause=clause)) == {"nord": "57.00", "sued": "57.00"}
    late = "valid_from: 2024-03-01"
    assert nets(added(clause=clause, nord=late, sued=late)) == {"nord": "57.00", "sued": "38.00"}


def test_later_changes_go_by_date_and_on_one_day_the_clauses_first(nets):
    files = added(
        clause=f"changes: [{change('2024-05-01', 'constants: {P_0: 30}')}]",
        nord=f"changes: [{change('2024-05-01', 'reason: Eigene, constants: {P_0: 40}')}]",
        sued=f"changes: [{change('2024-04-30', 'constants: {P_0: 50}')}]",
    )
    assert nets(files, "2024-04-30") == {"nord": "16.00", "sued": "80.00"}
    assert nets(files, "2024-05-01") == {"nord": "64.00", "sued": "48.00"}


def test_a_clause_file_may_extend_another(nets):
    files = added(clause=f"changes: [{change('2024-07-01', 'inputs: {X: {base: 5}}')}]") | {
        "data/clauses/stadt.yaml": "format: 1\nextends: k\nconstants: {P_0: 7}\nfees: {mahnung: null}\n",
        NORD: "format: 1\nextends: stadt\nname: Nord\n",
    }
    assert [nets(files, day)["nord"] for day in ("2024-01-01", TODAY)] == ["9.10", "26.60"]


@pytest.mark.parametrize("own", ["unit: EUR/kWh", "basis: gross"])
@pytest.mark.parametrize("amount", ["minus: 1", "cap: 12", "percent: 10"])
def test_an_amount_that_the_clause_concedes_is_not_taken_over_on_another_scale(findings, own, amount):
    files = added(clause=f"concessions: [{{price: P, from: 2024-01-01, {amount}}}]", nord=f"prices: {{P: {{{own}}}}}")
    refused = [("invalid-concession", "data/tariffs/nord.yaml")]
    assert [place[:2] for place in places(findings(files))] == ([] if "percent" in amount else refused)


def test_the_concessions_of_both_apply(nets):
    files = added(
        clause="concessions: [{price: P, from: 2024-01-01, until: 2024-01-31, minus: 1}]",
        sued="concessions: [{price: P, from: 2024-02-01, minus: 2}]",
    )
    assert nets(files, "2024-01-31") == {"nord": "12.00", "sued": "25.00"}
    assert nets(files, "2024-02-01") == {"nord": "13.00", "sued": "24.00"}


def test_what_the_clause_says_of_days_outside_a_tariffs_life_is_ignored(nets, findings):
    files = added(
        edited(FILES, "    round: 2\n", "    round: 2\n    given: {2024-01-01: 1, 2024-07-01: 2}\n", CLAUSE),
        clause=f"changes: [{change('2024-07-01', 'min_kw: 5')}]\n"
        "concessions: [{price: P, from: 2024-01-01, until: 2024-01-31, percent: 50}]",
        sued="valid_from: 2024-04-01\nvalid_until: 2024-06-30",
    )
    assert findings(files) == []
    assert nets(files, "2024-01-01") == {"nord": "0.50"}
    assert nets(files, "2024-04-01") == {"nord": "16.00", "sued": "32.00"}


def test_a_given_amount_that_fits_no_period_names_the_tariff(findings):
    files = edited(FILES, "    round: 2\n", "    round: 2\n    given: {2024-04-01: 1}\n", CLAUSE)
    (found,) = findings(edited(files, "billing_key: S", "adjusts: yearly", SUED))
    assert places([found]) == [("given-unused", CLAUSE, 13)]
    assert found["message"].endswith("This concerns sued.")


def test_the_clause_does_not_bring_back_what_a_tariff_has_removed(nets):
    files = added(
        clause=f"changes: [{change('2024-07-01', 'prices: {G: {formula: 60}}, fees: {mahnung: null}')}]\n"
        "concessions: [{price: G, from: 2024-01-01, minus: 1}]",
        nord="prices: {G: null}\nfees: null",
    )
    assert nets(files, price="G") == {"sued": "59.00"}


def test_a_value_given_on_the_old_scale_does_not_reach_a_tariff_that_starts_after_the_rebasing(nets):
    files = edited(FILES, "    base: 10\n", "    base: 10\n    given: {2024-07-01: 19}\n", CLAUSE) | NEW_SERIES
    files = added(files, clause=REBASING.replace("07-01", "07-15"), sued="valid_from: 2024-08-01")
    assert nets(files) == {"nord": "19.00", "sued": "23.80"}  # 20 × 119/100


@pytest.mark.parametrize("own", [OWN_BASE, "inputs: {X: {series: m}}"])
def test_an_override_must_be_restated_when_the_clause_rebases(findings, own):
    (found,) = findings(added(FILES | NEW_SERIES, clause=REBASING, nord=own))
    assert places([found]) == [("override-not-restated", NORD, 4)]
    assert f"{CLAUSE}:20" in found["message"]


def test_a_restated_base_is_part_of_the_clauses_rebasing(nets, make_project):
    own = OWN_BASE + "\nchanges: [{from: 2024-07-01, kind: rebasing, inputs: {X: {base: 50}}}]"
    files = added(FILES | NEW_SERIES, clause=REBASING, nord=own)
    assert nets(files) == {"nord": "23.80", "sued": "23.80"}
    changes = [terms.change for terms in load_project(make_project(files)).tariffs["nord"].history[1:]]
    assert [change.reason for change in changes] == ["Neu"]


@pytest.mark.parametrize(
    ("old", "new", "code", "line"),
    [
        ("P_0 * X/X_0", "P_0 * Y/X_0", "unknown-name", 11),
        ("P_0 * X/X_0", "P_0 * ", "formula-syntax", 11),
        ("unit: EUR/MWh", "unit: EUR/Fass", "unknown-unit", 9),
        ("unit: EUR/MWh", "unti: EUR/MWh", "unknown-key", 9),
        ("value: 10", "value: zehn", "invalid-number", 5),
        ("series: m", "series: fehlt", "unknown-series", 15),
        ("base: 10", "base: 0", "division-by-zero", 17),
        ("format: 1\n", "", "missing-key", 1),
        ("min_kw: 10", "min_kw: [", "yaml-syntax", 3),
        ("min_kw: 10", "min_kw: 1.000\nkw_step: 0,5", "ambiguous-number", 3),
        ("min_kw: 10", "extends: k", "cycle", 3),
        ("min_kw: 10", "extends: q", "unknown-clause", 3),
        ("min_kw: 10", "changes: [{from: 2023-01-01}]", "invalid-change", 3),
        ("min_kw: 10", "changes: [{from: 2024-05-01, fees: {sperre: null}}]", "invalid-change", 3),
        ("min_kw: 10", "concessions: [{price: Q, from: 2024-01-01, cap: 1}]", "invalid-concession", 3),
    ],
)
def test_a_fault_in_the_clause_is_reported_there_once(findings, old, new, code, line):
    assert places(findings(edited(FILES, old, new, CLAUSE))) == [(code, CLAUSE, line)]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("prices: {P: {round: viel}}", "invalid-value", "viel"),
        ("prices: {P: {formula: Z}}", "unknown-name", '"Z"'),
        ("prices: {Q: null}", "invalid-change", "the clause file does not have"),
        ("inputs: {P_0: {series: m}}", "repeated-name", f"line 5 ({CLAUSE})"),
        ("changes: [{from: 2024-05-01, extends: k}]", "invalid-change", "top level"),
    ],
)
def test_a_fault_in_a_tariff_is_reported_there(findings, text, code, words):
    (found,) = findings(added(nord=text))
    assert places([found]) == [(code, NORD, 4)]
    assert words in found["message"]


def test_an_unknown_id_gets_a_suggestion(findings):
    (found,) = findings(edited(FILES, "extends: k", "extends: kk", NORD))
    assert places([found]) == [("unknown-clause", NORD, 2)]
    assert 'Did you mean "k"?' in found["message"]


def test_a_circle_is_one_error(findings):
    (found,) = findings(added(clause="extends: l") | {"data/clauses/l.yaml": "format: 1\nextends: k\n"})
    assert "k → l → k" in found["message"]


def test_each_file_has_its_own_way_of_writing_numbers(nets):
    files = edited(edited(FILES, "value: 10", "value: 10.000", CLAUSE), "P_0: 20", "P_0: 20,5", SUED)
    assert nets(files) == {"nord": "19.00", "sued": "38.95"}


def test_a_warning_stands_once_and_is_waived_by_tariff_or_by_clause(findings):
    def warned(waiver=""):
        files = FILES | {"data/utility.yaml": f"format: 1\nname: W\nwaivers: [{waiver}]\n"}
        return [(each["level"], each["message"].rpartition("This concerns ")[2]) for each in findings(files, code)]

    code = "market-element-missing"
    assert warned() == [("warning", "nord, sued.")]
    assert sorted(warned(f"{{code: {code}, for: nord, reason: Gut}}")) == [("note", "nord."), ("warning", "sued.")]
    assert warned(f"{{code: {code}, for: k, reason: Gut}}") == [("note", "nord, sued.")]


def test_a_name_in_the_clause_is_unused_only_if_no_tariff_uses_it(findings):
    files = edited(FILES, "constants:\n", "constants:\n  K: 1\n", CLAUSE)
    assert places(findings(files, "unused-constant")) == [("unused-constant", CLAUSE, 5)]
    assert findings(added(files, nord="prices: {G: {formula: 50 * K}}"), "unused-constant") == []


def test_a_clause_file_without_a_tariff_is_read_and_reported(findings):
    file = "data/clauses/alt.yaml"
    assert places(findings(FILES | {file: "format: 1\n"}, "unused-clause")) == [("unused-clause", file, 1)]
    assert places(findings(FILES | {file: "format: 1\nprices: {P: {round: x}}\n"})) == [("invalid-value", file, 2)]
