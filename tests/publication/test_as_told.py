"""A site of records goes on showing what was told, whatever the files say."""

from datetime import date

import pytest

from fwpub.model.derivations import Pending
from tests.publication.edits import (
    DROPPED,
    NEW_CONSTANT,
    NEW_FEE,
    NEW_PRICE,
    ONE_BAND,
    dated,
    ended,
    undone,
    vat,
)

LATER = "2024-10-15"  # the fourth quarter has begun, and has no record
REASONED = "kind: agreement, reason: Neu, "


def told(works, on="2024-08-15"):
    return works.project(on).visible_timeline("t", published_only=True)


def all_shown(timeline):
    return [
        (
            (sheet.since, sheet.until, sheet.terms.rules, sheet.terms.valid_until, sheet.fee_list.until),
            [(q.price.symbol, q.price.billing, q.band, q.net, q.gross, q.since, q.until) for q in sheet.quotes],
            [(each.price.symbol, each.pending.period.since, each.pending.period.until) for each in sheet.awaited],
            [(each.fee.id, each.fee.name, each.net, each.gross) for each in sheet.fees],
        )
        for sheet in timeline.sheets()
    ]


def spans(timeline, symbol):
    return [
        f"{each.period.since:%m-%d} {each.period.until:%m-%d} "
        + ("?" if isinstance(each, Pending) else str(each.results[0].amount))
        for each in timeline.outcomes[symbol]
    ]


COMES_AND_GOES = dated("05-01", NEW_PRICE, "06-01", "prices: {NP: null}", "08-01", NEW_PRICE)
LAST_DAY = [ended("07-31"), dated("07-31", f"min_kw: 12, {NEW_FEE}")]
# What is edited before publishing, and what after it.
BACKDATED = {
    "a constant": ([], [dated("08-01", NEW_CONSTANT)]),
    "a fee": ([], [dated("08-01", NEW_FEE)]),
    "a fee and a rule": ([], [dated("08-01", f"min_kw: 12, {NEW_FEE}")]),
    "other bands": ([], [dated("08-01", ONE_BAND)]),
    "other limits": ([], [dated("08-01", ONE_BAND.replace("[{", "[{up_to: 12, GP_0: 50}, {"))]),
    "a price that ended while it was pending returns": ([dated("10-10", DROPPED)], [undone(dated("10-10", DROPPED))]),
    "a dropped price, and a rule while it is pending": (
        [dated("10-10", "min_kw: 12")],
        [("changes:", f"changes:\n  - {{from: 2024-08-01, {DROPPED}}}")],
    ),
    "a new price": ([], [dated("08-01", NEW_PRICE)]),
    "a dropped price": ([], [dated("08-01", DROPPED)]),
    "a way of billing": ([], [dated("08-01", "prices: {ZU: {billed: false}}")]),
    "a rate of VAT": ([], [vat("05-01", "05-31", 10)]),
    "an end": ([], [ended("07-31")]),
    "an end is taken back": (LAST_DAY, [undone(ended("07-31"))]),
    "a rule is taken back": ([dated("05-01", "min_kw: 12")], [undone(dated("05-01", "min_kw: 12"))]),
    "a dropped price returns": ([dated("08-01", DROPPED)], [undone(dated("08-01", DROPPED))]),
    "a rule beside a price that comes and goes": ([COMES_AND_GOES], ["min_kw: 12"]),
    "a rule beside a price that ends while it is pending": ([dated("11-01", DROPPED)], ["min_kw: 12"]),
}


@pytest.mark.parametrize("case", BACKDATED)
def test_a_backdated_edit_does_not_show(edited, case):
    before, after = BACKDATED[case]
    works = edited(before, [])
    shown = all_shown(told(works, LATER))
    works.apply(*after)
    timeline = told(works, LATER)
    assert ({each.code for each in timeline.findings}, all_shown(timeline)) == ({"backdated-change"}, shown)


def test_a_quarter_that_was_pending_between_two_records_stays_pending(unpublished):
    unpublished.edit("series/x.csv", "2024-02,110,\n", "")
    unpublished.do("publish", "--allow-pending")
    unpublished.apply("min_kw: 12")
    timeline = told(unpublished)
    assert spans(timeline, "AP") == ["01-01 03-31 10.00", "04-01 06-30 ?", "07-01 09-30 12.10"]
    assert [str(each.period) for each in timeline.outcomes["AP"][1].missing] == ["2024-02"]


@pytest.mark.parametrize(
    ("edits", "until"),
    [
        ([dated("09-01", NEW_CONSTANT)], {"AP": "08-31", "ZU": "08-31"}),
        ([dated("08-15", NEW_CONSTANT)], {"AP": "08-14", "ZU": "08-14"}),
        ([dated("09-01", NEW_CONSTANT), vat("05-01", "05-31", 10)], {"AP": "08-31", "ZU": "08-31"}),
        ([dated("08-01", NEW_CONSTANT, "09-01", "constants: {AP_0: 12}")], {}),
        ([dated("09-01", NEW_FEE)], {"fees": "08-31"}),
        ([dated("09-01", ONE_BAND)], {"GP": "08-31"}),
    ],
    ids=["coming", "today", "beside a backdated rate", "behind a backdated change", "fees", "bands"],
)
def test_new_amounts_from_today_on_end_only_those_that_they_replace(works, edits, until):
    works.apply(*edits)
    sheet = told(works).sheet(date(2024, 8, 14))
    ends = {each.price.symbol: each.derivation.period.until for each in sheet.quotes} | {"fees": sheet.fee_list.until}
    as_published = {"AP": "09-30", "ZU": "09-30", "GP": "12-31", "fees": None}
    assert {name: day and f"{day:%m-%d}" for name, day in ends.items()} == as_published | until


def test_fees_that_were_published_as_pending_wait_for_the_next_record(edited):
    works = edited([dated("09-01", NEW_FEE)], [undone(dated("09-01", NEW_FEE))])
    lists = told(works).fee_lists
    assert [(str(each.since), each.pending) for each in lists] == [("2024-01-01", False), ("2024-09-01", True)]


def test_an_earlier_quarter_is_pending_up_to_the_first_record(edited):
    fixed = [("prev(GP) * Y/prev(Y)\n    initial: GP_0", "GP_0"), undone("  Y: {series: y, at: -12}\n")]
    works = edited([("2024-01-01", "2024-04-01"), *fixed], [("2024-04-01", "2024-01-01"), "min_kw: 12"])
    timeline = told(works)
    assert spans(timeline, "GP") == ["01-01 03-31 ?", "04-01 12-31 100.00"]
    assert [(each.until, each.pending) for each in timeline.fee_lists] == [(date(2024, 3, 31), True), (None, False)]


@pytest.mark.parametrize("end", [ended("09-30"), dated("10-01", DROPPED), dated("09-01", DROPPED)])
def test_what_was_published_ahead_shows_until_its_calling_off_is_published(works, end):
    works.do("publish", "--through", "2024-10-01")
    works.apply(end)
    assert spans(told(works), "ZU")[2:] == ["07-01 09-30 1.210", "10-01 12-31 1.310"]


def test_only_a_published_change_gives_its_reason(edited):
    works = edited(
        [dated("05-01", REASONED + NEW_FEE)],
        [("fees:\n", "  - {from: 2024-08-01, reason: Still, min_kw: 12}\nfees:\n")],
    )
    history = told(works).tariff.history
    assert [(str(each.since), each.change.reason) for each in history if each.change and each.change.reason] == [
        ("2024-05-01", "Neu")
    ]


def test_names_are_the_present_ones_while_an_edit_waits(works):
    works.apply(("name: Arbeitspreis", "name: Wärmepreis"), ("name: Mahnung", "name: Erinnerung"), "min_kw: 12")
    works.apply(dated("05-01", "prices: {GP: {name: Anschlusspreis}}"))
    sheet = told(works).sheet(date(2024, 8, 15))
    assert [each.price.name for each in sheet.quotes] == ["Wärmepreis", "Zuschlag", *["Anschlusspreis"] * 2]
    assert sheet.fees[0].fee.name == "Erinnerung"


def test_a_change_that_is_gone_from_the_files_does_not_borrow_the_reason_of_another(edited):
    works = edited(
        [dated("05-01", REASONED + NEW_FEE, "06-01", "min_kw: 12")], [("min_kw: 12", "name: Stadt"), ("06-01", "12-01")]
    )
    reasons = {f"{each.since:%m-%d}": each.change and each.change.reason for each in told(works).tariff.history}
    assert (reasons["05-01"], reasons["06-01"]) == ("Neu", None)
