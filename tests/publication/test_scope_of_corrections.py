"""A correction records what it was asked to, and nothing else."""

from datetime import date

import pytest

from fwpub.model.records import Key
from fwpub.publication.actions.correct import Scope, concerned, plan_correction
from tests.publication.edits import DROPPED, NEW_CONSTANT, NEW_FEE, conceded, dated, ended, undone, vat

OTHER_AP, OTHER_FEE = ("AP_0: 10", "AP_0: 11"), ("net: 3.50", "net: 4")
REBILLED = "prices: {GP: {initial: 2 * GP_0, round_gross: 0}}"


def correct(works, start, *flags, on="2024-08-15"):
    return works.do("correct", "t", "--from", f"2024-{start}", "--reason", "Grund", "--json", *flags, on=on)


def recomputed(works, symbol):
    """The first days of the periods, or with None of the lists of fees, that corrections have recorded."""
    keys = (key for record in works.timeline().ledger.records if record.action == "correct" for key in record.keys)
    return [f"{key.since:%m-%d}" for key in keys if key.price == symbol]


def left(works):
    """What still differs, each with its first day."""
    return {
        each.subject.name or each.subject.kind: f"{each.since:%m-%d}" for each in works.timeline().differences[::-1]
    }


@pytest.mark.parametrize(
    ("flags", "settled"),
    [("--price GP", "GP"), ("--fees", "mahnung"), ("--billing", "rules AP"), ("", "GP mahnung rules AP")],
)
def test_each_flag_settles_its_own_part(works, flags, settled):
    works.apply(("GP_0: 100", "GP_0: 101"), OTHER_FEE, "min_kw: 12", conceded("AP", "08-01"))
    correct(works, "01-01", *flags.split())
    assert set(left(works)) == {"GP", "mahnung", "rules", "AP"} - set(settled.split())


def test_billing_confirms_a_rate_and_leaves_a_new_period_with_the_way_to_it(works):
    works.apply(dated("08-01", f"{REBILLED}, {NEW_FEE}"), vat("07-01", None, 10))
    correct(works, "07-01", "--billing")
    gp = works.project().visible_timeline("t", published_only=True).quotes("GP", date(2024, 8, 15))[0]
    assert (left(works), str(gp.gross)) == ({"GP": "08-01", "mahnung": "08-01"}, "110.00")
    assert works.timeline().ledger.until(Key(None, date(2024, 1, 1))) is None


def test_billing_is_confirmed_beside_other_amounts_for_the_same_period(works):
    works.apply(("GP_0: 100", "GP_0: 101"), ("    adjusts: yearly\n", "    adjusts: yearly\n    round_gross: 0\n"))
    correct(works, "01-01", "--billing")
    (difference, *_later) = works.timeline().differences
    assert (str(difference.old.rows[0].gross), str(difference.new.rows[0].gross)) == ("107", "108")


def test_a_new_period_ends_the_one_before_it(works):
    works.apply(dated("08-01", REBILLED))
    correct(works, "08-01", "--price", "GP")
    assert works.timeline().ledger.until(Key("GP", date(2024, 1, 1))) == date(2024, 7, 31)


def test_an_end_before_the_first_day_of_the_correction_is_recorded_for_its_eve(works):
    works.apply(ended("07-31"))
    correct(works, "08-10", "--billing")
    assert works.timeline().ledger.until(Key("GP", date(2024, 1, 1))) == date(2024, 8, 9)


@pytest.mark.parametrize(
    ("through", "edits", "on", "days"),
    [
        ("08-15", [], "10-15", ["07-01"]),
        ("10-01", [], "08-15", ["07-01", "10-01"]),
        ("08-15", [dated("08-15", "constants: {AP_0: 12}")], "08-15", ["07-01", "08-15"]),
        ("08-15", [dated("08-16", "constants: {AP_0: 12}")], "08-15", ["07-01"]),
        ("10-01", [dated("08-16", "constants: {AP_0: 12}")], "08-15", ["07-01", "08-16", "10-01"]),
    ],
    ids=["never told", "published ahead", "from today", "from tomorrow", "before one that was published ahead"],
)
def test_only_what_was_told_and_is_due_or_published_ahead_is_recorded(works, through, edits, on, days):
    works.do("publish", "--through", f"2024-{through}")
    works.apply(OTHER_AP, *edits)
    correct(works, "07-01", on=f"2024-{on}")
    assert recomputed(works, "AP") == days


def test_a_price_that_is_published_ahead_does_not_bring_a_change_of_another_along(works):
    works.do("publish", "--through", "2024-10-01")
    works.apply(("GP_0: 100", "GP_0: 101"), dated("09-01", REBILLED))
    correct(works, "01-01")
    assert recomputed(works, "GP") == ["01-01"]


def test_days_that_were_told_to_lie_after_the_end_are_recorded(edited):
    works = edited([ended("06-30")], [undone(ended("06-30"))])
    correct(works, "07-01")
    assert (recomputed(works, "AP"), works.codes()) == (["07-01"], [])


def test_a_period_that_was_pending_is_left_to_publish(unpublished):
    unpublished.edit("series/x.csv", "2024-05,120,\n", "")
    unpublished.do("publish", "--allow-pending")
    unpublished.edit("series/x.csv", "2024-06,", "2024-05,120,\n2024-06,")
    unpublished.apply(OTHER_AP)
    correct(unpublished, "04-01")
    assert recomputed(unpublished, "AP") == ["04-01"]


def test_a_price_is_corrected_from_the_start_of_a_yearly_one_that_it_names(edited):
    yearly = ("  GP:", "  FEST: {name: Fest, unit: ct/kWh, adjusts: yearly, formula: 2, round: 2}\n  GP:")
    works = edited([yearly, ("AP / 10", "FEST / 10")], [("formula: 2,", "formula: 3,")])
    correct(works, "08-01", "--price", "FEST")
    assert (recomputed(works, "ZU"), recomputed(works, "AP")) == (["01-01", "04-01", "07-01"], [])


@pytest.mark.parametrize(("start", "days"), [("04-30", ["01-01", "05-01"]), ("05-01", ["05-01"])])
def test_fees_are_corrected_from_the_list_that_holds_on_that_day(edited, start, days):
    works = edited([dated("05-01", "fees: {brief: {name: Brief, net: 1}}")], [OTHER_FEE])
    correct(works, start, "--fees")
    assert recomputed(works, None) == days


@pytest.mark.parametrize(("start", "orphans"), [("06-30", ["01-01"]), ("07-01", ["01-01", "04-01"])])
def test_an_orphan_is_superseded_if_it_holds_on_that_day(works, start, orphans):
    works.apply(("ZU:", "ZUSCHLAG:"))
    correct(works, start, "--price", "ZU")
    assert [f"{key.since:%m-%d}" for key in works.timeline().unmatched] == orphans


@pytest.mark.parametrize(
    ("start", "scope", "tariffs"),
    [(date(2024, 6, 30), Scope(), ["t"]), (date(2024, 7, 1), Scope(), []), (date(2024, 1, 1), Scope(fees=True), [])],
)
def test_a_revision_concerns_a_tariff_only_within_the_days_and_the_scope(works, start, scope, tariffs):
    works.edit("series/x.csv", "2024-02,110", "2024-02,114")
    assert concerned(works.project(), ["t"], start, scope) == tariffs


def test_a_concession_for_the_last_day_of_a_period_is_confirmed(works):
    works.apply(conceded("AP", "09-30"), dated("09-30", "prices: {ZU: {billed: false}}"))
    correct(works, "09-30", "--billing", on="2024-10-01")
    assert left(works) == {}


def test_a_correction_lists_only_what_it_adds_itself(works):
    listed = []
    for edit, start in ((OTHER_FEE, "01-01"), (dated("08-01", DROPPED), "08-01"), (OTHER_AP, "01-01")):
        works.apply(edit)
        listed.append(
            {each["price"] or each["fee"] for each in correct(works, start, on=f"2024-08-2{len(listed)}").json["moves"]}
        )
    assert listed == [{"mahnung"}, {"ZU"}, {"AP", "ZU"}]
    works.records()[-1].unlink()
    assert {each["since"] for each in correct(works, "01-01", on="2024-08-22").json["moves"]} == {"2024-07-01"}


def test_a_keep_that_is_left_standing_is_not_reported_as_overturned(works):
    works.edit("series/x.csv", "2024-02,110", "2024-02,114")
    works.do("keep", "t", "--reason", "Abgerechnet")
    works.apply(dated("08-01", NEW_CONSTANT))
    assert correct(works, "08-01").codes == []


def test_only_the_corrected_band_of_the_corrected_period_is_marked(works):
    works.apply(("GP_0: 200", "GP_0: 201"))
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    correct(works, "07-01", on="2024-08-20")
    timeline, day = works.timeline("2024-08-20"), date(2024, 8, 20)
    marks = [[each.corrected_on for each in timeline.sheet(date(2024, month, 1)).quotes] for month in (6, 7)]
    assert marks == [[None, None, None, day], [day, day, None, day]]


def test_a_concession_on_a_price_without_an_end_is_confirmed_while_its_end_waits(edited):
    fixed = ("adjusts: quarterly, formula: AP / 10", "adjusts: never, formula: 2")
    works = edited([fixed], [conceded("ZU", "08-01"), dated("09-01", "prices: {ZU: {formula: 3}}")])
    correct(works, "08-01", "--billing")
    assert (works.codes(), left(works)) == ([], {"ZU": "09-01"})


def test_each_tariff_of_a_correction_is_accounted_for(works):
    works.apply(works.twin())
    works.do("publish")
    works.apply(OTHER_AP, OTHER_FEE)
    works.apply(works.twin())
    recording = plan_correction(works.project(), "tu", date(2024, 1, 1), "Grund", Scope(prices=["AP"]))
    assert {tariff for tariff, _difference in recording.corrected} == {"t", "u"}
    assert [each.location.file for each in recording.findings] == ["data/tariffs/t.yaml", "data/tariffs/u.yaml"]
