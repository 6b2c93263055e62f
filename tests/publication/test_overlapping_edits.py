"""Two edits at once, of which a command confirms or records only one."""

from datetime import date

from fwpub.model.plans import LIFE
from fwpub.project import load_project

TODAY = date(2024, 8, 15)


def shown(works, day):
    """The nets of prices and fees on the site."""
    day = date.fromisoformat(day)
    sheet = load_project(works.root, max(day, TODAY)).visible_timeline("t", published_only=True).sheet(day)
    return {
        **{each.price.symbol: str(each.net) for each in sheet.quotes},
        **{each.price.symbol: "pending" for each in sheet.awaited},
        **{each.fee.id: str(each.net) for each in sheet.fees},
    }


def test_a_past_concession_is_confirmed_while_a_later_change_waits(works):
    works.append("concessions: [{price: AP, from: 2024-07-10, minus: 1}]")
    works.append("changes: [{from: 2024-09-01, constants: {AP_0: 11}}]")
    assert works.codes() == ["published-price-changed"]
    works.do("correct", "t", "--from", "2024-07-10", "--billing", "--reason", "Nachtrag")
    assert (works.codes(), shown(works, "2024-07-10")["AP"]) == ([], "11.10")


def test_a_correction_leaves_the_days_before_it_as_they_were_told(works):
    works.append(
        "changes: [{from: 2024-02-01, fees: {mahnung: {net: 4}}}, {from: 2024-05-01, fees: {mahnung: {net: 5}}}]"
    )
    works.do("correct", "t", "--from", "2024-05-01", "--fees", "--reason", "Nachtrag")
    assert [shown(works, day)["mahnung"] for day in ("2024-02-01", "2024-05-01")] == ["3.50", "5.00"]
    assert works.codes() == ["backdated-change"]


def test_a_later_start_is_corrected_as_days_without_the_tariff(works):
    works.edit_tariff("valid_from: 2024-01-01", "valid_from: 2024-04-01")
    works.do("correct", "t", "--from", "2024-01-01", "--reason", "Berichtigung")
    first = load_project(works.root, TODAY).timeline("t").corrections[0].differences[0]
    assert (first.subject, first.since, first.until, first.new) == (LIFE, date(2024, 1, 1), date(2024, 3, 31), False)


def test_days_that_were_published_as_pending_wait_for_the_next_record(works):
    change = "changes: [{from: 2024-09-01, constants: {AP_0: 11}}]"
    works.append(change)
    works.do("publish")
    works.edit_tariff(change, "")
    assert shown(works, "2024-09-01")["AP"] == "pending"
    works.do("publish")
    assert shown(works, "2024-09-01")["AP"] == "12.10"


def test_a_price_that_comes_with_earlier_years_is_not_told_for_the_later_ones(works):
    works.edit("series/x.csv", "2023-11,", "2023-08,100,\n2023-09,100,\n2023-11,")
    works.edit("series/y.csv", "2023,80", "2022,80\n2023,80")
    works.edit_tariff("valid_from: 2024-01-01", "valid_from: 2023-10-01")
    works.edit_tariff(
        "prices:\n", "prices:\n  MP: {name: Messpreis, unit: EUR/a, adjusts: yearly, formula: 60, round: 2}\n"
    )
    works.do("publish", "--strict", "--allow-pending")
    assert [shown(works, day).get("MP") for day in ("2023-10-01", "2024-01-01")] == ["60.00", None]
    assert works.codes() == ["backdated-change"]


def test_a_correction_from_a_later_day_does_not_end_the_fees_before_it(works):
    works.append("valid_until: 2024-07-31")
    works.do("correct", "t", "--from", "2024-08-15", "--reason", "Ende")
    assert (shown(works, "2024-08-14")["mahnung"], works.codes()) == ("3.50", ["backdated-change"])


def test_a_rounding_that_gives_the_same_prices_moves_no_concession(works):
    """7 % off 12.10 is 11.253. It was published as 11.25, where steps of 0.10 would give 11.30."""
    works.append("concessions: [{price: AP, from: 2024-08-15, percent: 7}]")
    works.do("publish")
    works.edit_tariff("round: 2", "round: {step: 0.10}")
    assert (works.codes(on="2024-08-20"), shown(works, "2024-08-20")["AP"]) == ([], "11.25")


def test_a_backdated_fee_does_not_hide_a_backdated_rate_from_strict(works):
    works.append("changes: [{from: 2024-05-01, fees: {mahnung: {net: 4}}}]")
    series = works.root / "data/series"
    (series / "vat-standard.yaml").write_text("name: Umsatzsteuer\nkind: step\nunit: Prozent\n")
    (series / "vat-standard.csv").write_text("from,until,value\n2024-05-01,2024-05-31,16\n")
    records = works.stored()
    works.do("publish", "--strict", "--allow-pending")
    assert works.stored() == records
