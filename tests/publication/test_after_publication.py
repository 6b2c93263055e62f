from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fwpub.project import load_project

CHANGED = "published-price-changed"
REVISED = "revised-after-publication"


def timeline(works, on=date(2024, 8, 15)):
    return load_project(works.root, on).visible_timeline("t")


def correct(works, start, *options, on="2024-08-15"):
    moves = works.do("correct", "t", "--from", start, "--reason", "Tippfehler", "--json", *options, on=on).json["moves"]
    return [(each["price"] or each["fee"], each["since"], each["old"], each["new"]) for each in moves]


@pytest.mark.parametrize(
    ("old", "new"),
    [("2024-05,120", "2024-05,124"), ("122,provisional", "122,final"), ("2024-05,120,\n", "")],
    ids=["revised", "final", "deleted"],
)
def test_the_record_wins_over_a_revised_series_until_keep(works, old, new):
    works.edit("series/x.csv", old, new)
    assert (works.nets("AP", "2024-08-15"), works.codes()) == (["12.10"], [REVISED])
    works.do("keep", "t", "--reason", "Abgerechnet")
    assert (works.nets("AP", "2024-08-15"), works.codes()) == (["12.10"], [])
    assert [each.reason for each in timeline(works).on("AP", date(2024, 7, 1)).publication.kept] == ["Abgerechnet"]


def test_keep_covers_only_the_revisions_so_far(works):
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    works.do("keep", "t", "--reason", "Abgerechnet")
    stored = works.stored()
    works.do("keep", "t", "--reason", "Noch einmal")
    assert works.stored() == stored
    works.edit("series/x.csv", "2024-05,124", "2024-05,125")
    finding = next(each for each in works.run("check", "--json").json["findings"] if each["code"] == REVISED)
    assert (finding["level"], finding["file"], finding["line"]) == ("warning", "data/series/x.csv", 6)


def test_a_chain_goes_on_from_the_recorded_figures(works):
    works.do("publish", on="2025-01-01")
    works.edit("series/y.csv", "2024,84", "2024,90\n2025,92.4")
    works.edit_tariff("valid_from: 2024-01-01", "valid_from: 2024-01-01\nnote: x")
    works.edit("series/x.csv", "2024-12,142,", "2024-12,142,\n2025-11,1,\n2025-12,1,")
    assert works.nets("GP", "2026-01-01") == ["115.50", "231.00"]  # 105 × 92.4/84, not from the revised 90


def test_correct_recomputes_that_period_and_the_later_ones(works):
    works.edit("series/x.csv", "2024-02,110", "2024-02,114")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    stored = works.stored()
    assert correct(works, "2024-05-20") == [
        ("AP", "2024-04-01", "11.10", "11.30"),
        ("ZU", "2024-04-01", "1.110", "1.130"),
        ("AP", "2024-07-01", "12.10", "12.30"),
        ("ZU", "2024-07-01", "1.210", "1.230"),
    ]
    assert stored.items() < works.stored().items()
    assert (works.nets("AP", "2024-04-01"), works.codes()) == (["11.30"], [])
    (correction,) = timeline(works).corrections
    old, new = (str(charge.rows[0].net) for charge in correction.differences[0].prices)
    assert (correction.reason, old, new) == ("Tippfehler", "11.10", "11.30")
    stored = works.stored()
    assert (correct(works, "2024-05-20"), works.stored()) == ([], stored)


def test_correct_leaves_earlier_periods_and_other_prices(works):
    works.edit("series/x.csv", "2024-02,110", "2024-02,114")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    works.edit_tariff("GP_0: 100", "GP_0: 101")
    assert [move[:2] for move in correct(works, "2024-07-01", "--price", "AP")] == [
        ("AP", "2024-07-01"),
        ("ZU", "2024-07-01"),
    ]
    assert sorted(works.codes()) == [CHANGED, REVISED]


def test_an_interrupted_correction_is_finished_by_the_next(works):
    works.edit_tariff("AP_0: 10", "AP_0: 11")
    correct(works, "2024-01-01")
    stored = works.stored()
    works.records()[-1].unlink()
    correct(works, "2024-01-01")
    assert works.stored() == stored


def test_correct_refuses_when_data_is_missing(works):
    works.edit("series/x.csv", "2024-05,120,\n", "")
    stored = works.stored()
    run = works.run("correct", "t", "--from", "2024-01-01", "--reason", "x", "--json")
    assert (run.exit_code, run.codes, works.stored()) == (1, ["missing-data"], stored)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("AP_0: 10", "AP_0: 10.5"),
        ("base: 100", "base: 101"),
        ("AP_0 * X/X_0", "AP_0 * X/X_0 + 1"),
        ("round: 2", "round: 3"),
        ("unit: ct/kWh", "unit: EUR/MWh"),
        ("mean: [-2, -1]", "mean: [-1, -1]"),
        ("mean: [-2, -1]", "mean: [-3, -1]"),
        ("mean: [-2, -1]", "mean: [-2, -1], given: {2024-04-01: 90}"),
        ("formula: AP_0 * X/X_0", "formula: AP_0 * X/X_0\n    given: {2024-04-01: 9}"),
        ("formula: AP_0 * X/X_0", "formula: AP_0 * X/X_0\n    billed: false"),
        ("up_to: 10", "up_to: 12"),
        ("mode: tier", "mode: zone"),
        ("net: 3.50", "net: 3.60"),
        ("net: 3.50", "gross: 3.50"),
        ("net: 3.50", "net: 3.50, vat: none"),
        ("  mahnung:", "  neu: {name: Neu, net: 1}\n  mahnung:"),
        ("fees:", "concessions: [{price: AP, from: 2024-05-01, until: 2024-05-31, minus: 1}]\nfees:"),
        ("fees:", "changes: [{from: 2024-07-01, constants: {AP_0: 11}}]\nfees:"),
    ],
)
def test_an_edit_of_the_terms_is_an_error_until_corrected(works, old, new):
    works.edit_tariff(old, new)
    assert set(works.codes()) == {CHANGED}
    assert works.run("prices").exit_code == works.run("publish").exit_code == 1
    if "[-3, -1]" not in new:
        correct(works, "2024-01-01")
        assert works.codes() == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("name: Arbeitspreis", "name: Wärmepreis"),
        ("AP_0: 10", "AP_0: {value: 10.0, name: Basis}"),
        ("AP_0 * X/X_0", "X/X_0 * AP_0"),
        ("name: Mahnung", "name: Erinnerung"),
        ("fees:", "changes: [{from: 2024-10-01, constants: {AP_0: 11}, fees: {mahnung: {net: 4}}}]\nfees:"),
        ("fees:", "changes: [{from: 2024-08-15, constants: {AP_0: 11}}]\nfees:"),
        ("fees:", "valid_until: 2024-08-31\nfees:"),
    ],
)
def test_an_edit_that_moves_nothing_is_no_finding(works, old, new):
    works.edit_tariff(old, new)
    assert (works.codes(), works.nets("AP", "2024-08-14")) == ([], ["12.10"])


def test_present_terms_are_tried_on_the_recorded_observations(works):
    works.edit_tariff("AP_0 * X/X_0", "X/X_0 * AP_0")
    works.edit_tariff("name: Arbeitspreis", "name: Wärmepreis")
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    assert works.codes() == [REVISED]
    assert timeline(works).on("AP", date(2024, 7, 1)).period.price.name == "Wärmepreis"


def test_a_backdated_change_waits_for_a_decision(works):
    works.append("changes: [{from: 2024-08-01, constants: {AP_0: 11}, fees: {mahnung: {net: 4}}}]")
    assert works.codes() == ["backdated-change"]
    held = works.do("publish", "--strict", "--allow-pending", "--json").json
    assert (held["published"], [each["price"] for each in held["pending"]]) == ([], ["AP", "ZU", None])
    assert correct(works, "2024-08-01") == [
        ("AP", "2024-08-01", "12.10", "13.31"),
        ("ZU", "2024-08-01", "1.210", "1.331"),
        ("mahnung", "2024-08-01", "3.50", "4.00"),
    ]
    assert (works.codes(), works.nets("AP", "2024-07-31")) == ([], ["12.10"])


LEVY = "{name: Umlage, unit: ct/kWh, adjusts: quarterly, formula: X / 100, round: 2}"


@pytest.mark.parametrize(
    ("old", "new", "start", "nets"),
    [
        ("prices:\n", f"prices:\n  U: {LEVY}\n", "2024-01-01", ["1.00", "1.11", "1.21"]),
        ("fees:\n", f"changes: [{{from: 2024-04-01, prices: {{U: {LEVY}}}}}]\nfees:\n", "2024-04-01", ["1.11", "1.21"]),
    ],
    ids=["in the terms", "by a change"],
)
def test_a_price_that_is_added_to_published_days_waits_for_a_decision(works, old, new, start, nets):
    works.edit_tariff(old, new)
    assert works.codes() == ["backdated-change"]
    refused = works.run("publish", "--strict", "--json").json["findings"]
    assert [each["code"] for each in refused if each["level"] == "error"] == ["backdated-change"]
    held = works.do("publish", "--strict", "--allow-pending", "--json").json
    assert (held["published"], len(held["pending"]), works.codes()) == ([], len(nets), ["backdated-change"])
    assert [(price, old, new) for price, _since, old, new in correct(works, start)] == [("U", None, n) for n in nets]
    assert works.codes() == []


def test_a_price_whose_first_value_came_late_is_not_backdated(unpublished):
    unpublished.edit("series/x.csv", "2023-12,100,\n", "")
    unpublished.do("publish", "--strict", "--allow-pending", on="2024-01-15")
    unpublished.edit("series/x.csv", "2023-11,100,\n", "2023-11,100,\n2023-12,100,\n")
    assert unpublished.codes("2024-02-01") == []
    published = unpublished.do("publish", "--strict", "--json", on="2024-02-01").json["published"]
    assert [each["price"] for each in published] == ["AP", "ZU"]


def test_a_change_that_was_known_in_time_is_not_backdated(unpublished):
    unpublished.append("changes: [{from: 2024-08-01, constants: {AP_0: 11}, fees: {mahnung: {net: 4}}}]")
    unpublished.do("publish", on="2024-07-01")
    assert unpublished.codes() == []
    assert len(unpublished.do("publish", "--strict", "--json").json["published"]) == 3


@pytest.mark.parametrize("ending", ["valid_until: 2024-07-31", "changes: [{from: 2024-08-01, prices: {ZU: null}}]"])
def test_a_price_that_is_dropped_after_the_fact_is_backdated(works, ending):
    works.append(ending)
    works.do("publish", "--strict")
    assert works.codes() == ["backdated-change"]
    correct(works, "2024-07-31")
    assert works.codes() == []


def test_an_end_that_was_published_in_time_is_not_backdated(works):
    works.append("valid_until: 2024-08-31")
    works.do("publish", "--strict")
    assert works.codes("2024-12-01") == []


def test_a_concession_for_days_to_come_is_recorded_by_publish(works):
    works.append("concessions: [{price: AP, from: 2024-09-01, cap: 12}]")
    assert works.codes() == ["concession-unpublished"]
    works.do("publish")
    assert (works.codes("2024-09-10"), works.nets("AP", "2024-09-10")) == ([], ["12.00"])
    works.edit_tariff("cap: 12", "cap: 11")
    assert works.codes("2024-09-10") == [CHANGED]
    assert correct(works, "2024-09-01", on="2024-09-10") == [("AP", "2024-07-01", "12.00", "11.00")]


@pytest.mark.parametrize(
    ("old", "new", "former"),
    [
        ("adjusts: quarterly\n", "adjusts: [01-01, 07-01]\n", []),
        ("valid_from: 2024-01-01", "valid_from: 2024-04-01", [date(2024, 1, 1)]),
        ("ZU:", "ZUSCHLAG:", []),
    ],
)
def test_correct_supersedes_an_orphan_and_its_address_stays(works, old, new, former):
    works.edit_tariff(old, new)
    assert "record-orphaned" in works.codes()
    correct(works, "2024-01-01")
    assert (works.codes(), timeline(works).former_dates()) == ([], former)


def test_a_withdrawn_tariff_may_lose_its_file(works):
    (works.root / "data/tariffs/t.yaml").rename(works.root / "data/tariffs/u.yaml")
    assert works.codes() == ["record-orphaned"]
    works.do("withdraw", "t", "--reason", "Falscher Name")
    assert works.codes() == []
    assert {row["tariff"] for row in works.do("prices", "--json").json["prices"]} == {"u"}
    project = load_project(works.root, date(2024, 8, 15))
    assert (project.withdrawn["t"].name, project.withdrawn["t"].reason) == ("Stadt", "Falscher Name")
    assert project.former_dates("t") == [date(2024, 1, 1), date(2024, 4, 1), date(2024, 7, 1)]


def test_what_was_never_published_cannot_be_corrected_or_withdrawn(unpublished):
    for command in (["correct", "t", "--from", "2024-01-01"], ["withdraw", "t"]):
        run = unpublished.run(*command, "--reason", "x")
        assert (run.exit_code, "never published" in run.stderr) == (1, True)
    assert unpublished.run("keep", "t", "--reason", " ").exit_code == 2


@given(st.data())
def test_no_edit_moves_a_published_price_without_a_finding(new_works, data):
    works = new_works()
    works.do("publish", on="2025-01-01")

    def charged():
        project = load_project(works.root, date(2025, 1, 1))
        if project.findings:
            return None, True
        found = project.timeline("t")
        days = [date(2024, month, 15) for month in range(1, 13)] + [date(2025, 1, 1)]
        sheets = [found.sheet(day) for day in days if found.tariff.in_force(day)]
        amounts = [
            [(each.net, each.unit) for each in sheet.quotes] + [each.net for each in sheet.fees] for sheet in sheets
        ]
        return amounts, bool(found.findings)

    published, _ = charged()
    for _ in range(data.draw(st.integers(1, 2))):
        path = (
            works.root / "data" / data.draw(st.sampled_from(["tariffs/t.yaml"] * 3 + ["series/x.csv", "series/y.csv"]))
        )
        text = path.read_text(encoding="utf-8")
        index = data.draw(st.sampled_from([index for index, char in enumerate(text) if char in "0123456789*/"]))
        replacement = data.draw(st.sampled_from("0123456789" if text[index].isdigit() else "*/+"))
        path.write_text(text[:index] + replacement + text[index + 1 :], encoding="utf-8")
    amounts, reported = charged()
    assert amounts == published or reported
