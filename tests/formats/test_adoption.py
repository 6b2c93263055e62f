"""Records of format 1 hold no VAT, billing rules or plan. The next `publish` adopts those from the files.

The folder by_release_1 holds what release 1 itself gave for the project in the folder 1. It is never edited.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.support.workplace import Workplace

STADT, ALLES = "data/tariffs/stadt.yaml", "data/tariffs/alles.yaml"
ABOUT_RECORDS = ("record-", "published-", "revised-", "backdated-", "concession-", "later-", "clock-", "value-from-")


@pytest.fixture
def old(tmp_path, fwpub):
    return Workplace(shutil.copytree(Path(__file__).with_name("1"), tmp_path / "project"), fwpub, "2025-01-15")


def findings(place):
    run = place.fwpub("-C", place.root, "check", "--json", "--on", place.today)
    return [(each["code"], each["message"]) for each in run.json["findings"] if each["code"].startswith(ABOUT_RECORDS)]


def records(place):
    return {path: path.read_bytes() for path in place.root.glob("data/published/*/*")}


def site(place):
    place.run("build", "--published-only", "--documents", "none")
    files = (path for path in place.site.rglob("*") if path.suffix in (".html", ".xml", ".json", ".csv"))
    return {path.relative_to(place.site).as_posix(): path.read_bytes() for path in files}


def by_release_1(name):
    return (Path(__file__).with_name("by_release_1") / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("is_adopted", [False, True])
def test_prices_and_addresses_are_those_of_release_1(old, is_adopted):
    if is_adopted:
        old.run("publish", "--strict")
    expected, rows = list(csv.DictReader(by_release_1("export.csv"))), old.run("export").stdout.splitlines()
    assert [{column: row[column] for column in expected[0]} for row in csv.DictReader(rows)] == expected
    old.run("build", "--published-only", "--documents", "none")
    assert [each for each in by_release_1("addresses.txt") if not (old.site / each).is_file()] == []
    assert findings(old) == []


@pytest.mark.parametrize("flags", [(), ("--strict", "--allow-pending")])
def test_adopting_changes_nothing_that_anyone_reads(old, flags):
    before, shown = records(old), site(old)
    assert old.run("publish", *flags, "--json").json["published"] == []
    after = records(old)
    assert before.items() < after.items()
    assert {json.loads(after[path])["format"] for path in after.keys() - before.keys()} == {2}
    assert (site(old), findings(old)) == (shown, [])
    old.run("publish", *flags)
    assert records(old) == after


def add_vat_row(place):
    place.write("data/series/vat.yaml", "name: Umsatzsteuer\nkind: step\nunit: Prozent\n")
    place.write("data/series/vat.csv", "from,until,value\n2024-05-01,2024-05-31,16\n")


UNRECORDED_IN_FORMAT_1 = [
    add_vat_row,
    lambda place: place.edit(ALLES, "min_kw: 10", "min_kw: 12"),
    lambda place: place.edit(ALLES, "prorate: months", "prorate: days"),
    lambda place: place.edit(ALLES, "kwh_per_tonne: 710", "kwh_per_tonne: 700"),
]


@pytest.mark.parametrize("edit", UNRECORDED_IN_FORMAT_1)
def test_what_no_record_contradicts_is_adopted_without_a_finding(old, edit):
    edit(old)
    assert findings(old) == []
    before = records(old)
    old.run("publish", "--strict")
    assert findings(old) == []
    assert {json.loads(text)["action"] for path, text in records(old).items() if path not in before} == {"publish"}


@pytest.mark.parametrize("edit", UNRECORDED_IN_FORMAT_1)
def test_it_is_guarded_from_then_on(old, edit):
    old.run("publish", "--strict")
    shown = site(old)["preise.json"]
    edit(old)
    assert {code for code, _message in findings(old)} == {"backdated-change"}
    old.run("publish", "--strict", "--allow-pending")
    assert site(old)["preise.json"] == shown


@pytest.mark.parametrize(
    ("file", "was", "now", "code"),
    [
        (STADT, "fees:", "changes: [{from: 2025-01-10, constants: {AP_0: 11}}]\nfees:", "backdated-change"),
        (STADT, "fees:", "changes: [{from: 2024-11-15, fees: {mahnung: {net: 4}}}]\nfees:", "backdated-change"),
        (STADT, "fees:", "changes: [{from: 2025-01-10, prices: {ZU: null}}]\nfees:", "backdated-change"),
        (STADT, "fees:", "valid_until: 2025-01-10\nfees:", "backdated-change"),
        (
            STADT,
            "prices:",
            "prices:\n  MP: {name: Messpreis, unit: EUR/a, adjusts: never, formula: 60, round: 2}",
            "backdated-change",
        ),
        ("data/series/x.csv", "2024-08,130", "2024-08,131", "revised-after-publication"),
    ],
)
def test_adopting_silences_no_finding(old, file, was, now, code):
    old.edit(file, was, now)
    before = findings(old)
    assert {each for each, _message in before} == {code}
    old.run("publish", "--strict", "--allow-pending")
    assert findings(old) == before
