"""What is charged until a price's values exist. X is known for January 2024 alone, and is 10."""

from datetime import date

import pytest

from fwpub.pricing.advances import settleable_from
from tests.support.projects import UTILITY, change, changes, edited, reading, with_y

APRIL, MAY, JULY = date(2024, 4, 1), date(2024, 5, 10), date(2024, 7, 1)
EXAMPLE = {UTILITY: "format: 1\nname: Werke\nexample: true"}
NEW_CLAUSE = "prices: {P: {formula: 2 * X}}"


def awaiting(advance, status="", keys="", **price_keys):
    return reading("monthly", f"period,value,status 2024-01,10,{status}", keys, advance=advance, **price_keys)


def amounts(timeline):
    return [str(each.results[0].amount) for each in timeline.outcomes["P"]]


def test_an_advance_steps_with_each_adjustment_and_not_with_a_change_between_two(timeline_of):
    files = awaiting("prev(P) + 1", rest=changes(change(NEW_CLAUSE)))
    assert amounts(timeline_of(files, str(JULY))) == ["10.00", "11.00", "11.00", "12.00"]


def test_without_adjustments_each_change_is_a_step(timeline_of):
    edits = changes(change(NEW_CLAUSE), change("prices: {P: {formula: 3 * X}}", str(JULY)))
    assert amounts(timeline_of(awaiting("prev(P) + 1", rest=edits, adjusts="never"))) == ["10.00", "11.00", "12.00"]


@pytest.mark.parametrize(
    ("files", "day", "codes"),
    [
        (awaiting("prev(P)", valid_from="2024-04-01"), APRIL, ["missing-data"]),
        (awaiting("prev(P)", rest=changes(change("prices: {P: {unit: ct/kWh}}"))), MAY, ["missing-data"]),
        (awaiting("1 / (prev(P) - 10)"), APRIL, ["division-by-zero"]),
        (
            with_y(awaiting("5", formula="X + Y"), "{given: {2024-01-01: 1, 2024-04-01: 5000}, base: 1}"),
            APRIL,
            ["missing-data", "far-from-base"],
        ),
    ],
    ids=["nothing before", "another unit before", "a fault of its own", "more than data is lacking"],
)
def test_no_advance_comes_of_it(timeline_of, files, day, codes):
    timeline = timeline_of(files, str(day))
    assert (timeline.quotes("P", day), [each.code for each in timeline.on("P", day).findings]) == ((), codes)


@pytest.mark.parametrize(
    ("files", "status"),
    [
        (awaiting("prev(P)"), "advance"),
        (awaiting("prev(P)", "provisional"), "advance"),
        (awaiting("prev(P)", "example"), "example"),
        (awaiting("K * prev(P)", rest="constants: {K: {value: 1, status: example}}"), "example"),
    ],
)
def test_an_advance_on_invented_figures_is_an_example(timeline_of, files, status):
    assert timeline_of(files | EXAMPLE, str(APRIL)).on("P", APRIL).status == status


@pytest.mark.parametrize(
    ("files", "day"),
    [
        (awaiting("5", keys="at: 1"), "2024-06-01"),
        (edited(awaiting("5"), "{series: s}", "{given: {2024-01-01: 1}}"), "2024-07-01"),
        (awaiting("5", formula=None, given="{2024-01-01: 1}"), "2024-07-01"),
    ],
    ids=["the window's end", "a given value", "a given amount"],
)
def test_the_final_price_can_exist_once_its_window_or_else_its_period_is_over(timeline_of, files, day):
    assert str(settleable_from(timeline_of(files, str(APRIL)).on("P", APRIL))) == day
