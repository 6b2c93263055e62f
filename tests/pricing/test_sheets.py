"""From when to when a sheet and each amount on it hold. X is 13 in January 2024, and VAT rises on 1 April."""

from datetime import date

import pytest

from fwpub.pricing.rows import all_quotes, quote_row
from tests.support.projects import TWO_BANDS, change, changes, concessions, months, price, series, tariff

FEES = "fees: {brief: {name: Brief, net: 10}}\n"


def days(*texts):
    return [text and date.fromisoformat(f"2024-{text}") for text in texts]


def test_sheets_follow_each_other_without_a_gap(timeline_of):
    rest = (
        FEES
        + "valid_until: 2024-11-20\n"
        + concessions("price: P, from: 2024-02-01, until: 2024-02-29, minus: 1}")
        + changes(change("fees: {brief: {net: 12}}"), change("name: Anders", "2024-06-01"))
    )
    sheets = timeline_of(tariff(rest=rest, adjusts="[01-01, 10-01]")).sheets()
    assert [([sheet.since, sheet.until], str(sheet.quotes[0].net), str(sheet.fees[0].net)) for sheet in sheets] == [
        (days("01-01", "01-31"), "13.00", "10.00"),
        (days("02-01", "02-29"), "12.00", "10.00"),
        (days("03-01", "03-31"), "13.00", "10.00"),
        (days("04-01", "05-09"), "13.00", "10.00"),
        (days("05-10", "09-30"), "13.00", "12.00"),
        (days("10-01", "11-20"), "22.00", "12.00"),
    ]


def test_the_last_sheet_ends_before_the_next_adjustment(timeline_of):
    timeline = timeline_of(tariff(), "2024-08-15")
    sheet = timeline.sheet(date(2024, 8, 15))
    assert ([sheet.since, sheet.until], timeline.dates()) == (days("07-01", "09-30"), days("01-01", "04-01", "07-01"))
    assert timeline.on("P", date(2023, 12, 31)) is timeline.on("P", date(2024, 10, 1)) is None


@pytest.mark.parametrize(("day", "net"), [(date(2020, 1, 1), "13.00"), (date(2030, 1, 1), "16.00")])
def test_a_day_outside_the_tariff_gives_its_nearest_sheet(timeline_of, day, net):
    timeline = timeline_of(tariff(rest="valid_until: 2024-05-20"))
    assert [str(quote.net) for quote in timeline.sheet(day).quotes] == [net]
    assert [each.period.until for each in timeline.outcomes["P"]] == days("03-31", "05-20")


def test_each_list_of_fees_ends_where_the_next_begins(timeline_of):
    edits = changes(change("fees: {brief: {net: 12}}"), change("fees: {brief: {net: 14}}", "2024-08-01"))
    lists = timeline_of(tariff(rest=f"{FEES}valid_until: 2024-11-20\n{edits}")).fee_lists
    assert [[each.since, each.until] for each in lists] == [
        days("01-01", "05-09"),
        days("05-10", "07-31"),
        days("08-01", "11-20"),
    ]


def test_a_renamed_fee_has_the_name_of_the_day(timeline_of):
    timeline = timeline_of(tariff(rest=FEES + changes(change("fees: {brief: {name: Mahnung}}"))))
    assert [timeline.sheet(day).fees[0].fee.name for day in days("05-09", "05-10")] == ["Brief", "Mahnung"]


def test_a_concession_bounds_only_the_amounts_of_its_band(timeline_of):
    rest = concessions("price: P, band: 2, from: 2024-05-01, until: 2024-05-31, minus: 1}")
    timeline = timeline_of(tariff("N", rest, bands=TWO_BANDS))
    found = [
        [(str(quote.net), [quote.since, quote.until]) for quote in timeline.quotes("P", day)]
        for day in days("04-30", "05-01", "05-31", "06-01")
    ]
    assert [first for first, _ in found] == [("5.00", days("04-01", "06-30"))] * 4
    assert [second for _, second in found] == [
        ("7.00", days("04-01", "04-30")),
        ("6.00", days("05-01", "05-31")),
        ("6.00", days("05-01", "05-31")),
        ("7.00", days("06-01", "06-30")),
    ]


def test_a_price_that_comes_and_goes_dates_the_sheets(timeline_of):
    added = "prices: {Q: {name: Neu, unit: EUR/a, adjusts: never, formula: 5, round: 2}}"
    edits = changes(change(added), change("prices: {Q: null}", "2024-06-01"), change(added, "2024-08-01"))
    timeline = timeline_of(tariff("10", edits, adjusts="never"))
    assert timeline.dates() == days("01-01", "04-01", "05-10", "06-01", "08-01")
    assert [len(sheet.quotes) for sheet in timeline.sheets()] == [1, 1, 2, 1, 2]


def test_a_pending_price_shows_the_last_known_one_however_far_back(timeline_of):
    files = tariff(rest=price("10", "Q")) | series("m", "monthly", months(without="2024-07 2024-10"))
    timeline = timeline_of(files, "2024-10-01")
    sheet = timeline.sheet(date(2024, 10, 1))
    ((last,),) = (each.last_known for each in sheet.awaited)
    assert (str(last.net), last.until, [str(quote.net) for quote in sheet.quotes]) == (
        "16.00",
        *days("06-30"),
        ["10.00"],
    )
    assert [each.code for each in timeline.obstacles()] == ["missing-data"] * 2


def test_a_price_that_never_had_a_value_has_no_last_known_one(timeline_of):
    timeline = timeline_of(tariff() | series("m", "monthly", months(without="2024-01 2024-04")))
    assert [each.last_known for each in timeline.sheet(date(2024, 4, 1)).awaited] == [()]


def test_a_sheet_has_its_date_from_its_first_day(timeline_of):
    assert timeline_of(tariff(), "2024-07-01").dates() == days("01-01", "04-01", "07-01")


def test_the_last_known_price_is_that_of_the_eve(timeline_of):
    files = tariff(rest=concessions("price: P, from: 2024-06-30, minus: 1}")) | series(
        "m", "monthly", months(without="2024-07")
    )
    (awaited,) = timeline_of(files).sheet(date(2024, 7, 1)).awaited
    assert str(awaited.last_known[0].net) == "15.00"


def test_a_season_has_its_period_from_its_first_day(timeline_of):
    timeline = timeline_of(tariff("N", adjusts="never", seasons="{01-01: {N: 5}, 10-01: {N: 7}}"), "2024-10-01")
    assert [str(quote.net) for quote in timeline.sheet(date(2024, 10, 1)).quotes] == ["7.00"]


def test_a_renamed_band_has_the_name_of_the_day(timeline_of):
    old = TWO_BANDS.replace("{N: 7", "{name: Groß, N: 7")
    timeline = timeline_of(
        tariff("N", changes(change(f"prices: {{P: {{bands: {old.replace('Groß', 'XL')}}}}}")), bands=old)
    )
    assert [timeline.quotes("P", day)[1].band.name for day in days("05-09", "05-10")] == ["Groß", "XL"]


def test_a_cap_that_lowers_nothing_has_an_address_and_no_sheet(timeline_of):
    timeline = timeline_of(tariff(rest=concessions("price: P, from: 2024-05-10, cap: 16}")), "2024-05-10")
    assert (timeline.dates(), timeline.idle_dates()) == (days("01-01", "04-01"), days("05-10"))


def test_rows_leave_out_what_is_pending_and_give_a_factor_no_vat(timeline_of):
    files = tariff(rest=price("2", "F", unit="Faktor", billed="false", adjusts="never"))
    timeline = timeline_of(files | series("m", "monthly", months(without="2024-04")), "2024-04-01")
    rows = [quote_row("t", quote) for quote in all_quotes(timeline)]
    assert {(row.price, str(row.vat), str(row.gross)) for row in rows} == {("P", "7", "13.91"), ("F", "None", "None")}
