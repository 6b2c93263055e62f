"""What `publish --strict` holds back reaches nobody as final."""

import csv
from datetime import date

import pytest

import fwpub.project
from fwpub.publication.guard.timelines import held_days
from tests.publication.edits import NEW_CONSTANT, NEW_FEE, dated, ended, vat

OCTOBER = "2024-10-01"


@pytest.fixture
def slipped(works):
    """The decimal mark is missing, so the working price would be 72.50."""
    works.edit("series/x.csv", "2024-09,132", "2024-09,1320")
    return works


def exported(run):
    return [
        (row["price"], row["since"], row["net"]) for row in csv.DictReader(run.stdout.lstrip("\ufeff").splitlines())
    ]


def test_export_lacks_a_doubted_price(slipped):
    refused = slipped.run("export", on=OCTOBER)
    assert (refused.exit_code, refused.stdout, "[implausible-value]" in refused.stderr) == (1, "", True)
    rows = exported(slipped.do("export", "--allow-pending", on=OCTOBER))
    assert [row for row in rows if row[0] == "AP"][-1] == ("AP", "2024-07-01", "12.10")


@pytest.mark.parametrize(
    "command",
    [
        ["prices"],
        ["cost", "t", "--kw", "5", "--kwh", "1000"],
        ["explain", "t", "AP"],
        ["notice", "t"],
        ["publish"],
        ["build", "--documents", "none"],
    ],
    ids=lambda command: command[0],
)
@pytest.mark.parametrize("code", ["implausible-value", "backdated-change"])
def test_whatever_prints_it_warns(works, command, code):
    if code == "implausible-value":
        works.edit("series/x.csv", "2024-09,132", "2024-09,1320")
    else:
        works.append("changes: [{from: 2024-08-01, constants: {AP_0: 11}}]")
    assert f"[{code}]" in works.do(*command, on=OCTOBER).stderr


def test_a_sound_price_comes_without_a_warning(works):
    assert works.do("prices", on=OCTOBER).stderr == ""


def test_export_lacks_what_an_unconfirmed_vat_rate_touches(works):
    (works.root / "data/series/vat.csv").write_text("from,until,value\n2024-08-01,open,10\n", encoding="utf-8")
    assert works.run("export").exit_code == 1
    assert not [row for row in exported(works.do("export", "--allow-pending")) if row[1] >= "2024-08-01"]


def test_strict_records_nothing_of_a_backdated_change(works):
    works.append("changes: [{from: 2024-08-01, prices: {AP: {adjusts: monthly, formula: 9}}}]")
    published = works.do("publish", "--strict", "--allow-pending", "--json", on="2024-10-02").json["published"]
    assert [each for each in published if each["price"] == "AP"] == []


def test_values_from_the_future_are_absent(unpublished):
    run = unpublished.do("publish", "--strict", "--allow-pending", "--through", "2024-07-01", "--json", on="2024-04-25")
    assert "value-from-future" in run.codes
    assert ("AP", "2024-07-01") in [(each["price"], each["since"]) for each in run.json["pending"]]
    assert max(each["since"] for each in run.json["published"]) == "2024-04-01"


def test_a_clock_that_is_behind_publishes_nothing(works, monkeypatch):
    monkeypatch.setattr(fwpub.project, "_clock", lambda: date(2024, 7, 1))
    refused, built = (works.fwpub("-C", works.root, *each) for each in (["publish"], ["build", "--documents", "none"]))
    assert [(run.exit_code, "[clock-behind]" in run.stderr) for run in (refused, built)] == [(1, True), (0, True)]
    assert "clock-behind" not in works.do("publish", on="2024-07-01").stderr


def test_an_earlier_day_does_not_launder_a_concession(works):
    works.append("concessions: [{price: AP, from: 2024-08-01, percent: 10}]")
    stored = works.stored()
    assert works.run("publish", "--strict", on="2024-07-15").exit_code == 1
    assert works.stored() == stored


@pytest.mark.parametrize(
    ("edits", "held"),
    [
        ([vat("05-01", None, 10)], {"vat heat": "05-01"}),
        ([vat("05-01", None, 16, "vat-standard")], {"vat standard": "05-01"}),
        ([dated("08-01", "prices: {ZU: {vat: reduced}}")], {"price ZU": "08-01"}),
        ([dated("08-01", NEW_FEE), vat("08-15", None, 16, "vat-standard")], {"fee ": "08-01"}),
        ([dated("08-01", NEW_FEE), vat("07-01", "07-31", 10)], {"fee ": "08-01", "vat heat": "07-01"}),
        ([ended("07-31"), vat("08-05", None, 10)], {"tariff ": "08-01", "vat heat": "08-05"}),
        ([dated("08-15", NEW_CONSTANT), vat("09-01", None, 10)], {}),
    ],
)
def test_only_what_is_backdated_is_held_and_only_from_its_first_day(works, edits, held):
    works.apply(*edits)
    found = held_days(works.timeline(), date(2024, 8, 15))
    assert {" ".join(subject): f"{day:%m-%d}" for subject, day in found.items()} == held
