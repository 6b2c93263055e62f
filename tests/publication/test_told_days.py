"""Edits that would move a past bill are found, and the remedy that is printed ends the finding."""

import re
import shlex
from dataclasses import replace
from datetime import date
from itertools import pairwise

import pytest

from fwpub.model.records import Key
from fwpub.publication.guard.timelines import walk
from fwpub.publication.records.ledger import ledger_of
from tests.publication.edits import dated

DROPPED = "changes: [{from: 2024-08-01, prices: {ZU: null}}]\n"


def follow_remedy(works, on):
    messages = " ".join(each["message"] for each in works.run("check", "--json", on=on).json["findings"])
    command = re.search(r'"fwpub (correct [^"]+)"', messages)[1]
    works.do(*shlex.split(command), on=on)
    return command


@pytest.mark.parametrize(
    ("published", "edited"),
    [
        (DROPPED, ""),
        (DROPPED, DROPPED.replace("08-01", "08-20")),
        ("", "min_kw: 12\n"),
        ("valid_until: 2024-08-31\n", "valid_until: 2024-09-10\n"),
        ("", "changes: [{from: 2024-08-01, prices: {ZU: {billed: false}}}]\n"),
    ],
    ids=["a dropped price returns", "a change is postponed", "minimum load", "an end moves", "no longer billed"],
)
def test_an_edit_of_past_days_is_found_and_its_remedy_ends_that(unpublished, published, edited):
    unpublished.append(f"# from here\n{published}# to here")
    unpublished.do("publish", on="2024-07-15")
    unpublished.edit_tariff(f"# from here\n{published}", edited)
    assert unpublished.codes("2024-07-15") == (["backdated-change"] if "min_kw" in edited else [])
    assert unpublished.codes("2024-09-15") == ["backdated-change"]
    follow_remedy(unpublished, "2024-09-15")
    assert unpublished.codes("2024-09-15") == []


def test_older_years_can_be_added_without_a_correction(unpublished):
    unpublished.edit_tariff("2024-01-01", "2024-04-01")
    unpublished.edit_tariff("prev(GP) * Y/prev(Y)\n    initial: GP_0", "GP_0")
    unpublished.edit_tariff("  Y: {series: y, at: -12}\n", "")
    unpublished.do("publish")
    unpublished.edit_tariff("2024-04-01", "2024-01-01")
    assert unpublished.codes() == []
    unpublished.do("publish", "--strict", "--allow-pending")
    assert unpublished.nets("AP", "2024-01-01") == ["10.00"]
    assert not [path for path in unpublished.records() if "correct" in path.name]


def test_earlier_days_end_where_the_records_begin_however_often_they_are_added(unpublished):
    works = unpublished
    works.apply(("prev(GP) * Y/prev(Y)\n    initial: GP_0", "GP_0"), ("  Y: {series: y, at: -12}\n", ""))
    works.append("changes: [{from: 2024-07-02, fees: {mahnung: {net: 4}}}]")
    for old, new in pairwise(("01", "07", "04", "01")):
        works.edit_tariff(f"valid_from: 2024-{old}", f"valid_from: 2024-{new}")
        works.do("publish", "--strict")
    timeline = works.timeline()
    spans = [*(each.period for each in timeline.outcomes["GP"]), *timeline.fee_lists[:-1]]
    assert [f"{each.since:%m-%d} {each.until:%m-%d}" for each in spans] == [
        *("01-01 03-31", "04-01 06-30", "07-01 12-31"),
        *("01-01 03-31", "04-01 06-30", "07-01 07-01"),
    ]
    assert (timeline.findings, timeline.corrections) == ((), ())


@pytest.fixture
def kept(works):
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    works.do("keep", "t", "--reason", "Abgerechnet")
    works.edit_tariff("3.50", "4.50")
    return works


def test_the_remedy_for_a_fee_leaves_kept_prices_alone(kept):
    assert follow_remedy(kept, "2024-08-15") == "correct t --from 2024-01-01 --fees --reason Berichtigung"
    assert (kept.nets("AP", "2024-08-15"), kept.codes()) == (["12.10"], [])


def test_overturning_a_keep_warns_and_a_dry_run_writes_nothing(kept):
    stored = kept.stored()
    run = kept.do("correct", "t", "--from", "2024-01-01", "--reason", "Alles", "--dry-run")
    assert ("[keep-overturned]" in run.stderr, "12.30" in run.stdout, kept.stored()) == (True, True, stored)


def test_all_means_every_tariff_that_is_concerned(works):
    tariffs = works.root / "data/tariffs"
    (tariffs / "u.yaml").write_bytes((tariffs / "t.yaml").read_bytes())
    (tariffs / "fest.yaml").write_bytes(
        (tariffs / "t.yaml").read_bytes().replace(b"series: x, mean: [-2, -1]", b"series: y, at: -12")
    )
    works.do("publish")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    works.do("correct", "--all", "--from", "2024-07-01", "--reason", "Revision")
    assert sorted(path.parent.name for path in works.records() if "correct" in path.name) == ["t", "u"]


def test_a_merged_correction_does_not_leave_a_price_on_the_uncorrected_one(works, new_works):
    branch = new_works()
    branch.do("publish")
    for each in (works, branch):
        each.edit_tariff("fees:", "changes: [{from: 2024-10-01, prices: {ZU: {formula: FEST / 10}}}]\nfees:")
        each.edit_tariff("  GP:", "  FEST: {name: Fest, unit: ct/kWh, adjusts: yearly, formula: 2, round: 2}\n  GP:")
        each.do("correct", "t", "--from", "2024-01-01", "--price", "FEST", "--reason", "Nachtrag")
    works.do("publish", on="2024-10-01")
    known = {path.name for path in branch.records()}
    for each in (works, branch):
        each.edit_tariff("formula: 2,", "formula: 3,")
    branch.do("correct", "t", "--from", "2024-01-01", "--price", "FEST", "--reason", "Zahlendreher")
    for path in branch.records():
        if path.name not in known:
            (works.root / "data/published/t" / path.name).write_bytes(path.read_bytes())
    assert works.codes("2024-10-01") == ["published-price-changed"]
    follow_remedy(works, "2024-10-01")
    assert (works.nets("ZU", "2024-10-01"), works.codes("2024-10-01")) == (["0.300"], [])


def test_a_record_that_could_not_be_read_again_is_not_written(unpublished, monkeypatch):
    monkeypatch.setattr("fwpub.model.limits.RECORD_BYTES", 1000)
    run = unpublished.run("publish", "--json")
    assert ("limit-exceeded" in run.codes, unpublished.records()) == (True, [])


def test_a_rate_of_vat_stays_told_while_the_edit_that_drops_it_is_held_back(unpublished):
    change = "changes: [{from: 2024-08-01, prices: {ZU: {vat: reduced}}}]"
    unpublished.append(change)
    unpublished.do("publish")
    unpublished.edit_tariff(change, "")
    unpublished.do("publish", "--strict", "--allow-pending")
    rows = [line.split(",") for line in unpublished.do("export", "--published-only").stdout.splitlines()]
    since, vat = rows[0].index("since"), rows[0].index("vat")
    assert [row[vat] for row in rows if (row[1], row[since]) == ("ZU", "2024-08-01")] == ["7"]


def test_the_season_to_come_was_told_with_the_one_that_runs(unpublished):
    unpublished.edit_tariff("constants:\n  AP_0: 10\n", "")
    unpublished.edit_tariff("formula: AP / 10", "formula: 1")
    unpublished.edit_tariff("    round: 2\n", "    round: 2\n    seasons: {01-01: {AP_0: 10}, 10-01: {AP_0: 6}}\n")
    unpublished.do("publish")
    unpublished.edit_tariff("AP_0: 6", "AP_0: 7")
    unpublished.append("changes: [{from: 2024-09-01, prices: {AP: {round: 3}}}]")  # a plan, which must not hide it
    assert unpublished.codes() == ["published-price-changed"]
    follow_remedy(unpublished, "2024-08-15")
    lines = unpublished.do("cost", "t", "--kw", 5, "--kwh", 1000).stdout
    assert (unpublished.codes(), "8.47" in lines, "7.26" in lines) == ([], True, False)  # 7 and 6 times 1.21


def test_the_remedy_for_a_price_covers_the_new_unit_of_one_that_it_names(works):
    works.edit_tariff("unit: ct/kWh\n", "unit: EUR/MWh\n")
    works.edit_tariff("AP / 10", "AP / 5")
    messages = " ".join(each["message"] for each in works.run("check", "--json").json["findings"])
    command = re.search(r'"fwpub (correct t --from 2024-01-01 --price ZU[^"]+)"', messages)[1]
    works.do(*shlex.split(command))
    assert (works.nets("ZU", "2024-08-15"), works.codes()) == (["2.420"], [])


def test_earlier_years_from_a_branch_do_not_hide_that_a_confirmed_rule_is_gone(works, new_works):
    branch = new_works()
    branch.do("publish")
    works.append(dated("08-01", "min_kw: 9"))
    works.do("correct", "t", "--from", "2024-08-01", "--billing", "--reason", "Nachtrag")
    for each in (branch, works):
        each.edit_tariff("valid_from: 2024-01-01", "valid_from: 2023-10-01")
        each.edit("series/x.csv", "2023-11,", "2023-08,100,\n2023-09,100,\n2023-11,")
        each.edit("series/y.csv", "2023,80", "2022,80\n2023,80")
    branch.do("publish", on="2024-08-16")
    works.merge(branch)
    assert works.codes(on="2024-08-16") == []
    works.edit_tariff(dated("08-01", "min_kw: 9"), "")
    assert works.codes(on="2024-08-16") == ["backdated-change"]


def test_a_period_that_now_begins_before_its_record_is_corrected_as_a_whole(works):
    works.edit_tariff("valid_from: 2024-01-01", "valid_from: 2023-11-01")
    works.edit_tariff("adjusts: quarterly, formula: AP / 10", "adjusts: [04-01, 10-01], formula: AP / 10")
    works.edit("series/x.csv", "2023-11,", "2023-08,90,\n2023-09,90,\n2023-11,")
    works.edit("series/y.csv", "2023,80", "2022,80\n2023,80")
    works.do("correct", "t", "--from", "2024-01-01", "--price", "ZU", "--reason", "Halbjährlich")
    works.do("publish")
    assert works.codes() == []
    # ZU is a tenth of the 9.00 that AP had on 1 November, until it adjusts in April.
    assert [works.nets("ZU", day) for day in ("2023-12-31", "2024-01-01")] == [["0.900"], ["0.900"]]


@pytest.mark.parametrize(
    ("written_as", "finding"), [(1, ("warning", "backdated-change")), (2, ("error", "published-price-changed"))]
)
def test_a_price_left_on_a_corrected_one_stops_all_but_a_project_of_format_1(works, written_as, finding):
    works.edit_tariff("AP_0: 10", "AP_0: 11")
    works.do("correct", "t", "--from", "2024-01-01", "--price", "AP", "--reason", "Zahlendreher")
    project = works.project()
    records = [
        replace(each, format=written_as, periods=tuple(one for one in each.periods if one.key.price == "AP"))
        if each.action == "correct"
        else replace(each, format=written_as)
        for each in project.ledger("t").records
    ]
    timeline = walk(project.tariffs["t"], ledger_of(records, len(records)), project.conditions, project.today)
    assert [(each.level, each.code) for each in timeline.findings] == [finding] * 3


def test_a_later_start_is_told_for_all_days_of_the_records_that_it_drops(works):
    works.edit_tariff("valid_from: 2024-01-01", "valid_from: 2024-02-01")
    works.do("correct", "t", "--from", "2024-01-15", "--reason", "Späterer Beginn")
    (correction,) = works.timeline().corrections
    life = [(str(each.since), str(each.until)) for each in correction.differences if each.subject.kind == "tariff"]
    assert (life, works.codes()) == ([("2024-01-01", "2024-01-31")], [])


def test_a_price_that_one_correction_brings_along_stays_absent_on_the_days_before(works):
    def notice():
        found = works.timeline().corrections[0].differences
        return [(str(each.since), str(each.until)) for each in found if each.subject.name == "NEU"]

    new = "  NEU: {name: Neu, unit: ct/kWh, adjusts: quarterly, formula: AP / 20, round: 3}\n"
    works.edit_tariff("  GP:", f"{new}  GP:")
    works.do("correct", "t", "--from", "2024-07-01", "--price", "AP", "--reason", "Nachtrag")
    assert (notice(), works.codes()) == ([("2024-07-01", "2024-09-30")], ["backdated-change"])
    works.edit_tariff(new, "")
    works.do("correct", "t", "--from", "2024-01-01", "--reason", "Irrtum")
    assert (notice(), works.codes()) == ([("2024-07-01", "2024-09-30")], [])


def test_an_end_is_confirmed_from_its_own_last_day(works):
    works.append("valid_until: 2024-08-01")
    works.do("correct", "t", "--from", "2024-08-01", "--billing", "--reason", "Nachtrag")
    assert str(works.timeline().ledger.until(Key("AP", date(2024, 7, 1)))) == "2024-08-01"
    assert works.codes() == []


def test_an_end_is_confirmed_from_the_one_day_that_it_takes_off_a_period(works):
    works.append("valid_until: 2024-06-29")
    works.do("correct", "t", "--from", "2024-06-30", "--reason", "Nachtrag")
    assert str(works.timeline().ledger.until(Key("ZU", date(2024, 4, 1)))) == "2024-06-29"
    assert works.codes() == []


def test_a_tariff_that_was_public_stays_so_whatever_a_later_record_says(works):
    records = works.project().ledger("t").records
    assert ledger_of([*records[:-1], replace(records[-1], listing="internal")], len(records)).was_public
