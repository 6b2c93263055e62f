"""Which changes cut into what was published, and which came in time."""

from datetime import date

import pytest

from fwpub.project import load_project
from tests.publication.edits import DROPPED, NEW_CONSTANT, NEW_FEE, NEW_PRICE, dated


def backdated(works, on="2024-08-15"):
    findings = load_project(works.root, date.fromisoformat(on)).timeline("t").findings
    assert {finding.code for finding in findings} <= {"backdated-change"}
    return sorted({finding.period for finding in findings})


@pytest.mark.parametrize("edit", [NEW_PRICE, NEW_FEE, NEW_CONSTANT, DROPPED])
def test_a_change_is_backdated_from_the_day_after(works, edit):
    works.append(dated("08-15", edit))
    assert (backdated(works, "2024-08-15"), backdated(works, "2024-08-16")) == ([], ["2024-08-15"])


@pytest.mark.parametrize("edit", [NEW_PRICE, NEW_FEE, NEW_CONSTANT, DROPPED])
def test_looking_back_does_not_launder_a_change(works, edit):
    works.append(dated("08-14", edit))
    assert backdated(works, "2024-08-01") == ["2024-08-14"]


def test_the_last_day_of_a_record_is_still_covered(unpublished):
    later = ("09-01", "fees: {mahnung: {net: 5}}")
    unpublished.append(dated(*later))
    unpublished.do("publish")
    unpublished.edit_tariff(dated(*later), dated("08-31", NEW_FEE, *later))
    assert backdated(unpublished, "2024-09-10") == ["2024-08-31"]


def test_the_latest_recorded_fees_are_the_ones_cut_into(unpublished):
    earlier = ("03-01", "fees: {mahnung: {net: 5}}")
    unpublished.append(dated(*earlier))
    unpublished.do("publish")
    unpublished.edit_tariff(dated(*earlier), dated(*earlier, "08-01", NEW_FEE))
    assert backdated(unpublished) == ["2024-08-01"]


def test_later_records_of_fees_do_not_hide_a_backdated_change(unpublished):
    later = ("08-01", "fees: {mahnung: {net: 5}}")
    unpublished.append(dated(*later))
    unpublished.do("publish")
    unpublished.edit_tariff(dated(*later), dated("03-01", NEW_FEE, *later))
    assert backdated(unpublished) == ["2024-03-01"]


@pytest.mark.parametrize(
    ("day", "edit"),
    [
        ("2024-10-01", NEW_CONSTANT),  # on an adjustment day, though within the yearly price's record
        ("2024-11-01", NEW_CONSTANT),  # that quarter was never told
        ("2025-01-10", NEW_CONSTANT),  # after all that is recorded
        ("2024-10-01", DROPPED),
    ],
)
def test_a_change_beyond_the_last_record_of_its_price_is_not_backdated(works, day, edit):
    works.append(f"changes: [{{from: {day}, {edit}}}]")
    assert backdated(works, "2025-02-01") == []


def test_a_change_on_a_later_adjustment_day_is_not_backdated(unpublished):
    unpublished.do("publish", on="2024-01-01")
    unpublished.append(dated("07-01", NEW_CONSTANT))
    assert backdated(unpublished) == []


def test_the_remedy_for_a_dropped_price_computes_no_price_anew(works):
    works.append(dated("08-01", DROPPED))
    (finding,) = load_project(works.root, date(2024, 8, 15)).timeline("t").findings
    assert '"fwpub correct t --from 2024-08-01 --billing --reason Nachtrag"' in finding.message


def test_each_past_change_of_a_price_that_never_adjusts_is_backdated(works):
    works.append(dated("05-01", NEW_PRICE, "06-01", "prices: {NP: {formula: 6}}"))
    assert backdated(works) == ["2024-05-01", "2024-06-01"]
