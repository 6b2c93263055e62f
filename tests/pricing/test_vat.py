"""Which VAT rate holds on a day, from when to when, and how sure it is."""

from datetime import date

import pytest

from fwpub.model.findings import DataError
from tests.support.projects import series, tariff

FEE = "fees: {brief: {name: Brief, net: 10}}"
TEXT_FEE = "fees: {rat: {name: Rat, text: frei}}\nchanges: [{from: 2024-06-01, fees: {rat: {text: nach Aufwand}}}]"


def taxed(rows, rest="", id_="vat"):
    return tariff("10", rest, adjusts="never") | series(id_, "step", f"from,until,value,status {rows}")


@pytest.mark.parametrize(
    ("day", "status"), [("2024-12-31", "final"), ("2025-01-01", "provisional"), ("2025-07-01", "final")]
)
def test_a_provisional_rate_marks_only_its_own_days(timeline_of, day, status):
    (quote,) = timeline_of(taxed("2025-01-01,2025-06-30,19,provisional")).quotes("P", date.fromisoformat(day))
    assert (quote.status, quote.since, quote.until) == (status, date(2024, 4, 1), None)


def test_a_rate_is_printed_with_the_places_that_it_needs(timeline_of):
    timeline = timeline_of(taxed("2024-06-01,2024-06-30,5.50, 2024-07-01,open,20.0,"))
    assert [str(timeline.quotes("P", date(2024, month, 1))[0].vat) for month in (6, 7)] == ["5.5", "20"]


def test_a_gap_in_the_rates_is_not_bridged(timeline_of):
    timeline = timeline_of(taxed("2024-06-01,2024-06-30,,unpublished"))
    assert timeline.quotes("P", date(2024, 5, 31))[0].until == date(2024, 5, 31)
    assert timeline.quotes("P", date(2024, 7, 1))[0].since == date(2024, 7, 1)
    with pytest.raises(DataError):
        timeline.quotes("P", date(2024, 6, 1))


@pytest.mark.parametrize(
    ("id_", "rest", "gaps"),
    [("vat", "", 1), ("vat-standard", FEE, 1), ("vat-standard", "", 0), ("vat-standard", TEXT_FEE, 0)],
)
def test_a_day_without_a_rate_that_is_needed_is_reported(timeline_of, id_, rest, gaps):
    findings = timeline_of(taxed("2024-06-01,2024-06-30,,unpublished", rest, id_)).vat_gaps()
    assert [(each.code, "2024-06-01" in each.message) for each in findings] == [("missing-data", True)] * gaps


@pytest.mark.parametrize(
    ("fee", "dated"),
    [("net: 10", True), ("net: 10, vat: none", False), ("net: 10, vat: heat", False), ("text: frei", False)],
)
def test_the_standard_rate_dates_a_sheet_only_if_a_fee_bears_it(timeline_of, fee, dated):
    files = taxed(
        "2024-06-01,open,20,",
        f"fees: {{brief: {{name: Brief, {fee}}}, rat: {{name: Rat, text: frei}}}}",
        "vat-standard",
    )
    assert (date(2024, 6, 1) in timeline_of(files).dates()) == dated


def test_each_gap_is_reported(timeline_of):
    timeline = timeline_of(taxed("2024-06-01,2024-06-30,,unpublished 2024-08-01,2024-08-31,,unpublished"))
    assert len(timeline.vat_gaps()) == 2


def test_a_price_without_vat_is_final(timeline_of):
    (quote,) = timeline_of(tariff("10", vat="none")).quotes("P", date(2024, 1, 1))
    assert (quote.status, str(quote.gross)) == ("final", "10.00")


def test_rates_are_the_same_when_they_are_put_together_from_their_steps(timeline_of):
    own = timeline_of(taxed("2024-06-01,2024-06-30,5, 2024-07-01,2024-07-31,,unpublished")).vat.heat
    assert [(str(day), str(rate)) for day, rate in own.steps()[-4:]] == [
        ("2024-04-01", "19"),
        ("2024-06-01", "5"),
        ("2024-07-01", "None"),
        ("2024-08-01", "19"),
    ]
    rebuilt, june = timeline_of(tariff()).vat.heat.with_steps(own.steps()), date(2024, 6, 1)
    assert (rebuilt.steps(), rebuilt.on(june, None)[1:]) == (own.steps(), (june, date(2024, 6, 30)))
