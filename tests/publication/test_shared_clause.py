"""An edit of a clause file that moves what was published is one finding, and its remedy settles it."""

import re
import shlex

import pytest

from tests.support.shared_clause import CLAUSE, FILES, NORD, SUED, TODAY
from tests.support.workplace import Workplace

_GUARD = ("published-price-changed", "record-orphaned", "backdated-change")
_OTHER = "data/tariffs/allein.yaml"


@pytest.fixture
def works(fwpub, make_project):
    works = Workplace(make_project(FILES | {_OTHER: FILES[CLAUSE] + "name: Allein\n"}), fwpub, TODAY)
    works.run("publish")
    return works


def objections(works, command="check"):
    run = works.fwpub("-C", works.root, command, "--on", TODAY, "--json")
    return [each for each in run.json["findings"] if each["code"] in _GUARD]


def follow(works, finding):
    works.run(*shlex.split(re.search('"fwpub (correct [^"]+)"', finding["message"])[1]))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("base: 10", "base: 11", 17),
        ("P_0 * X/X_0", "P_0 * X/X_0 + 1", 11),
        ("    round: 2\n", "    round: {step: 5}\n", 12),
        ("adjusts: quarterly", "adjusts: yearly", 10),
        ("adjusts: quarterly", "adjusts: monthly", 10),
        ("net: 3", "net: 4", 19),
        ("min_kw: 10", "min_kw: 12", 3),
        ("min_kw: 10\n", "", 1),
        ("  G: {name: Grundpreis, unit: EUR/kW/a, adjusts: never, formula: 50, round: 2}\n", "", 6),
        ("fees:\n  mahnung: {name: Mahnung, net: 3}\n", "", 1),
        ("valid_from: 2024-01-01", "valid_from: 2024-02-01", 2),
        ("min_kw: 10", "min_kw: 10\nvalid_until: 2024-05-31", 4),
        ("min_kw: 10", "min_kw: 10\nchanges: [{from: 2024-05-10, inputs: {X: {base: 5}}}]", 4),
        ("min_kw: 10", "min_kw: 10\nconcessions: [{price: P, from: 2024-02-01, minus: 1}]", 4),
    ],
)
def test_one_finding_names_every_tariff(works, old, new, line):
    works.edit(CLAUSE, old, new)
    (finding,) = objections(works)
    assert (finding["file"], finding["line"]) == (CLAUSE, line)
    assert re.findall(r"(\w+) from 2024", finding["message"]) == ["nord", "sued"]
    follow(works, finding)
    assert objections(works) == []


def test_every_command_says_it_once(works):
    works.edit(CLAUSE, "base: 10", "base: 20")
    (finding,) = objections(works)
    assert "nord from 2024-01-01 (P: 13.00 → 6.50" in finding["message"]
    for command in ("publish", "prices", "export", "build"):
        said = works.run(command, exit_code=1).stderr
        assert (said.count("[published-price-changed]"), finding["message"] in said) == (1, True), command


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("base: 10", "base: 20", "published-price-changed"),
        ("base: 10", "base: 10\n    given: {2024-02-02: 1}", "given-unused"),
    ],
)
def test_report_and_status_say_it_once(works, old, new, code):
    works.edit(CLAUSE, old, new)
    for command in ("report", "status"):
        run = works.fwpub("-C", works.root, command, "--on", TODAY)
        assert (run.stdout + run.stderr).count(code) == 1, command


def test_a_tariff_that_overrides_the_line_is_not_named(works):
    works.edit(CLAUSE, "value: 10", "value: 11")
    (finding,) = objections(works)
    assert "sued" not in finding["message"]


def test_an_edit_of_a_tariff_stays_its_own_finding(works):
    works.edit(SUED, "P_0: 20", "P_0: 21")
    assert {each["file"] for each in objections(works)} == {SUED}


def test_a_key_that_one_tariff_loses_stays_its_own_finding(fwpub, make_project):
    works = Workplace(make_project(FILES | {SUED: FILES[SUED] + "kw_step: 5\n"}), fwpub, TODAY)
    works.run("publish")
    works.edit(SUED, "kw_step: 5\n", "")
    assert [each["file"] for each in objections(works)] == [SUED]


def test_the_remedy_leaves_tariffs_on_other_terms_alone(works):
    works.edit(CLAUSE, "base: 10", "base: 11")
    works.edit(_OTHER, "base: 10", "base: 11")
    follow(works, next(each for each in objections(works) if each["file"] == CLAUSE))
    assert {each["file"] for each in objections(works)} == {_OTHER}


def test_moving_terms_into_a_clause_file_moves_nothing(works):
    works.write(_OTHER, FILES[NORD])
    assert objections(works) == []


def test_a_misspelt_clause_is_a_wrong_call(works):
    run = works.run("correct", "--clause", "kk", "--from", TODAY, "--reason", "X", exit_code=2)
    assert 'Did you mean "k"?' in run.stderr


@pytest.mark.parametrize(
    ("published", "edited", "flags"),
    [
        ("adjusts: quarterly", "adjusts: yearly", "01-01 --price P"),
        ("min_kw: 10", "min_kw: 12", "01-01 --billing"),
        ("min_kw: 10\nchanges: [{from: 2024-05-10, fees: {mahnung: {net: 4}}}]", "min_kw: 10", "05-10 --fees"),
    ],
)
def test_the_remedy_is_as_narrow_as_for_one_tariff(fwpub, make_project, published, edited, flags):
    works = Workplace(make_project(FILES), fwpub, TODAY)
    works.edit(CLAUSE, published.split("\n")[0], published)
    works.run("publish")
    works.edit(CLAUSE, published, edited)
    (finding,) = objections(works)
    assert f"--clause k --from 2024-{flags} --reason" in finding["message"]
