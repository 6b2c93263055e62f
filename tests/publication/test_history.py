"""What the records, laid over each other, tell about corrections and revisions."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

from fwpub.model.findings import DataError
from fwpub.project import load_project
from fwpub.publication.guard.told import told
from fwpub.publication.records.folder import new_files
from fwpub.publication.records.ledger import ledger_of
from tests.publication.conftest import TARIFF
from tests.publication.edits import NEW_CONSTANT, NEW_FEE, conceded, dated, undone, vat
from tests.support.projects import reading

NEW_YEAR, TODAY = date(2024, 1, 1), date(2024, 8, 15)


def corrected(timeline, name):
    """What each correction did to one price or fee on New Year's Day: its day, its reason, and the old and new nets."""

    def nets(charge):
        return [str(row.net) for row in charge.rows] if hasattr(charge, "rows") else charge.net and str(charge.net)

    return [
        (str(correction.on), correction.reason, nets(each.old), nets(each.new))
        for correction in timeline.corrections
        for each in correction.differences
        if each.subject.name == name and each.since == NEW_YEAR
    ]


def correct(works, reason, on):
    works.do("correct", "t", "--from", "2024-01-01", "--reason", reason, on=on)


def test_each_correction_is_kept_with_its_own_amounts(works):
    works.edit_tariff("GP_0: 200", "GP_0: 210")
    works.edit_tariff("AP_0: 10", "AP_0: 20")
    works.edit_tariff("mahnung: {name: Mahnung, net: 3.50}", "brief: {name: Brief, net: 1}")
    correct(works, "Erstens", "2024-08-20")
    works.edit_tariff("GP_0: 210", "GP_0: 220")
    correct(works, "Zweitens", "2024-08-21")
    timeline = load_project(works.root, TODAY).timeline("t")
    assert corrected(timeline, "GP") == [
        ("2024-08-20", "Erstens", ["100.00", "200.00"], ["100.00", "210.00"]),
        ("2024-08-21", "Zweitens", ["100.00", "210.00"], ["100.00", "220.00"]),
    ]
    assert corrected(timeline, "AP") == [("2024-08-20", "Erstens", ["10.00"], ["20.00"])]
    assert corrected(timeline, "mahnung") == [("2024-08-20", "Erstens", "3.50", None)]
    assert corrected(timeline, "brief") == [("2024-08-20", "Erstens", None, "1.00")]


def test_superseding_a_price_leaves_the_fees_of_that_day_published(works):
    works.edit_tariff("ZU:", "ZUSCHLAG:")
    correct(works, "Name", "2024-08-20")
    timeline = load_project(works.root, TODAY).timeline("t")
    assert (timeline.findings, timeline.fee_lists[0].publication.on, corrected(timeline, "mahnung")) == ((), TODAY, [])


@pytest.mark.parametrize("index", [0, 1])
def test_a_lost_record_is_noticed(works, index):
    works.records()[index].unlink()
    with pytest.raises(DataError, match=f"number {index + 1} is missing"):
        load_project(works.root, TODAY).ledger("t")


def test_other_files_among_the_records_do_no_harm(works):
    for name in ("LIESMICH.txt", "t/Thumbs.db", "leer/notiz.txt"):
        path = works.root / "data/published" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("x", encoding="utf-8")
    project = load_project(works.root, TODAY)
    assert (project.findings, project.timeline("t").findings) == ((), ())


@pytest.mark.parametrize(
    ("kind", "table", "keys"),
    [
        ("step", "from,until,value 2022-01-01,,1 2023-01-01,open,5", ""),
        (
            "daily",
            "period,delivery,value 2023-12-15,2025,1 2023-12-15,2024,5",
            "mean: [-1, -1], days: [15], delivery: year",
        ),
    ],
)
def test_a_revised_levy_or_future_is_reported_until_it_is_kept(make_project, fwpub, kind, table, keys):
    root = make_project(reading(kind, table, keys))
    fwpub("-C", root, "publish", "--on", NEW_YEAR)
    path = root / "data/series/s.csv"
    path.write_text(path.read_text(encoding="utf-8").replace(",5\n", ",6\n"), encoding="utf-8")
    (finding,) = load_project(root, NEW_YEAR).timeline("t").findings
    assert (finding.location.line, "now 6 (final), but t was published with 5 (final)" in finding.message) == (3, True)
    fwpub("-C", root, "keep", "t", "--reason", "Abgerechnet", "--on", NEW_YEAR)
    timeline = load_project(root, NEW_YEAR).timeline("t")
    assert (timeline.findings, str(timeline.quotes("P", NEW_YEAR)[0].net)) == ((), "5.00")


def test_the_records_of_an_example_are_at_home_in_it(unpublished):
    unpublished.edit("utility.yaml", "format: 1", "format: 1\nexample: true")
    unpublished.edit("series/x.csv", "provisional", "example")
    unpublished.do("publish")
    assert load_project(unpublished.root, TODAY).timeline("t").findings == ()


def test_a_recorded_value_must_follow_from_its_observations(works):
    ledger = load_project(works.root, TODAY).ledger("t")
    last = ledger.records[-1]
    first, *others = last.periods
    misstated = replace(first, values={"X": replace(first.values["X"], value=Fraction(99))})
    earlier = replace(ledger, last_number=ledger.last_number - 1)
    for file, content in new_files(earlier, [replace(last, periods=(misstated, *others))]).items():
        (works.root / file).write_bytes(content)
    assert [each.code for each in load_project(works.root, TODAY).timeline("t").findings] == ["record-damaged"]


def test_one_run_is_one_correction_and_a_second_of_that_day_and_reason_another(works):
    for old, new in (("AP_0: 10", "AP_0: 20"), ("AP_0: 20", "AP_0: 30")):
        works.edit_tariff(old, new)
        correct(works, "Tippfehler", "2024-08-20")
    timeline = works.timeline()
    assert [nets[2:] for nets in corrected(timeline, "AP")] == [(["10.00"], ["20.00"]), (["20.00"], ["30.00"])]
    quarters = {(price, date(2024, month, 1)) for price in ("AP", "ZU") for month in (1, 4, 7)}
    assert [each.recomputed for each in timeline.corrections] == [quarters] * 2


def test_each_change_within_a_period_is_announced_on_the_day_of_its_record(works):
    works.apply(conceded("GP", "09-01", "until: 2024-09-10, minus: 1"))
    works.do("publish", on="2024-08-20")
    works.apply(dated("11-01", "min_kw: 12"))
    works.do("publish", on="2024-08-21")
    announced = {f"{day:%m-%d}": f"{on:%m-%d}" for day, on in works.timeline().ledger.announced.items()}
    assert announced == {"01-01": "08-15", "04-01": "08-15", "09-01": "08-20", "09-11": "08-20", "11-01": "08-21"}


@pytest.mark.parametrize("edit", ["min_kw: 12", "prices: {GP: {billed: false}}"])
@pytest.mark.parametrize(("on", "had_a_page"), [("2024-09-01", False), ("2024-09-02", True)])
def test_a_day_of_the_plan_keeps_its_address_unless_it_was_called_off_in_time(edited, edit, on, had_a_page):
    works = edited([dated("09-01", edit)], [undone(dated("09-01", edit))])
    works.do("publish", on=on)
    assert works.timeline("2024-09-15").former_dates() == [date(2024, 9, 1)] * had_a_page


def test_a_rate_of_vat_that_was_never_published_had_no_page(works):
    works.apply(vat("05-01", None, 10), ("valid_from: 2024-01-01", "valid_from: 2024-07-01"))
    assert works.timeline().former_dates() == [NEW_YEAR, date(2024, 4, 1)]


def test_a_tariff_that_was_public_once_cannot_be_hidden(edited):
    works = edited(["listing: internal"], [("listing: internal", "listing: closed")])
    assert works.do("publish", "--json").codes == ["goes-public"]
    works.apply(("listing: closed", "listing: internal"))
    assert [each.code for each in works.project().findings] == ["published-tariff-hidden"]


def test_a_keep_outlasts_a_second_record_of_the_same_amounts(works, new_works):
    branch = new_works()
    branch.do("publish")
    for listing, on in (("closed", "2024-08-16"), ("public", "2024-08-17")):  # so that its record comes last
        branch.apply({"tariffs/t.yaml": f"{TARIFF}listing: {listing}\n"})
        branch.do("publish", on=on)
    for each in (works, branch):
        each.do("publish", on="2024-10-01")
    works.edit("series/x.csv", "2024-08,130", "2024-08,134")
    works.do("keep", "t", "--reason", "Abgerechnet", on="2024-10-02")
    works.merge(branch)
    assert works.timeline("2024-10-02").findings == ()


def test_a_period_or_list_that_no_record_has_ended_is_told_up_to_the_eve_of_the_next(works):
    works.apply(dated("09-01", f"{NEW_CONSTANT}, {NEW_FEE}"))
    works.do("publish", "--through", "2024-09-01")
    records = [replace(each, amendments={}) for each in works.timeline().ledger.records]
    charges = told(ledger_of(records, len(records)), {})
    assert [f"{each.period.until:%m-%d}" for each in charges.periods["AP"]] == ["03-31", "06-30", "08-31", "09-30"]
    assert [each.until for each in charges.fee_lists] == [date(2024, 8, 31), None]


def test_every_damaged_record_is_named(works):
    first, _second, third = works.records()
    first.write_bytes(b"<<<<<<< HEAD\n" + first.read_bytes())
    third.write_bytes(b"{}")
    found = [(each.location.file[-28:-24], "git checkout --ours" in each.message) for each in works.timeline().findings]
    assert found == [("0001", True), ("0003", False)]


def test_a_withdrawal_has_the_last_name_and_keeps_the_others(edited):
    works = edited([dated("07-01", "name: Altstadt")], [])
    works.apply("aliases: [FW Stadt]")
    works.do("withdraw", "t", "--reason", "Irrtum")
    withdrawal = works.project().withdrawn["t"]
    assert (withdrawal.name, set(withdrawal.aliases)) == ("Altstadt", {"Stadt", "FW Stadt"})


def test_a_rate_of_vat_keeps_its_address_after_it_was_corrected_away(edited):
    works = edited([vat("05-01", None, 10)], [])
    (works.root / "data/series/vat.csv").unlink()
    correct(works, "Irrtum", "2024-08-20")
    assert works.timeline().former_dates() == [date(2024, 5, 1)]
