"""Lines of a customer's cost at the edges of a span."""

from datetime import date
from fractions import Fraction

import pytest

from fwpub.model.findings import DataError
from fwpub.pricing.cost.bills import cost_of_span, cost_of_year
from fwpub.pricing.cost.usage import Span, Usage, UsageError
from tests.support.projects import change, changes, months, series, tariff

FLOW = "quantities: {flow: {name: Menge, unit: m3}}\n"
ZONES = "{mode: zone, by: flow, rows: [{up_to: 10, N: 5}, {N: 7}]}"


def day(text):
    return date.fromisoformat(f"2024-{text}")


def lines(timeline, since, until, **span):
    usage = Usage(Fraction(10), Fraction(1000), {"flow": Fraction(40)})
    bill = cost_of_span(timeline, usage, Span(day(since), day(until), **span))
    return [f"{line.since:%m-%d} {line.until:%m-%d} {line.net}" for line in bill.lines]


LINES = {
    "a quantity is spread by days": (
        tariff("X", FLOW, unit="EUR", per="flow"),
        ("03-29", "04-01"),
        ["03-29 03-31 390.00", "04-01 04-01 160.00"],  # 30 at 13, and 10 at 16
    ),
    "each zone prices its slice of a quantity": (
        tariff("N", FLOW, unit="EUR/month", per="flow", bands=ZONES),
        ("01-01", "01-31"),
        ["01-01 01-31 50.00", "01-01 01-31 210.00"],
    ),
    "one day of a leap year": (tariff("366", unit="EUR/a"), ("02-29", "02-29"), ["02-29 02-29 1.00"]),
    "a change on the last day counts": (
        tariff("30", changes(change("min_kw: 20", "2024-06-30")), unit="EUR/kW/month"),
        ("06-01", "06-30"),
        ["06-01 06-29 290.00", "06-30 06-30 20.00"],
    ),
    "days on which a price is not billed stay out": (
        tariff(
            "30",
            changes(
                change("prices: {P: {billed: false}}", "2024-06-11"),
                change("prices: {P: {billed: true}}", "2024-06-21"),
            ),
            unit="EUR/month",
        ),
        ("06-01", "06-30"),
        ["06-01 06-10 10.00", "06-21 06-30 10.00"],
    ),
}


@pytest.mark.parametrize("case", LINES)
def test_lines(timeline_of, case):
    files, span, expected = LINES[case]
    assert lines(timeline_of(files), *span) == expected


def test_heat_is_spread_by_degree_days(timeline_of):
    # March has 130 ‰ of a year and April 80 ‰, so 13/21 of a MWh costs 13 and 8/21 of it 16.
    assert lines(timeline_of(tariff()), "03-01", "04-30") == ["03-01 03-31 8.05", "04-01 04-30 6.10"]


@pytest.mark.parametrize(
    ("readings", "nets"),
    [
        ({"03-31": 0}, ["0.00", "16.00"]),
        ({"03-31": 1000}, ["13.00", "0.00"]),
        ({"03-31": 500, "04-30": 1000}, ["6.50", "8.00"]),
    ],
)
def test_a_reading_may_be_nothing_or_all(timeline_of, readings, nets):
    read = {day(on): Fraction(kwh) for on, kwh in readings.items()}
    assert [line.split()[-1] for line in lines(timeline_of(tariff()), "03-01", "04-30", readings=read)] == nets


@pytest.mark.parametrize(("basis", "amount", "added"), [("net", "22.61", "22.61"), ("gross", "19.00", "None")])
def test_vat_comes_on_top_of_net_lines_only(timeline_of, basis, amount, added):
    timeline = timeline_of(tariff("119", unit="EUR/a", basis=basis))
    (tax,) = cost_of_year(timeline, Usage(Fraction(10), Fraction(0)), day("06-01")).taxes
    assert (str(tax.amount), str(tax.added)) == (amount, added)


def test_the_cause_of_a_gap_in_the_span_is_given(timeline_of):
    timeline = timeline_of(tariff() | series("m", "monthly", months(without="2024-04")))
    with pytest.raises(DataError, match="no usable value for 2024-04"):
        lines(timeline, "03-01", "07-31")


def test_a_reading_of_the_last_day_must_be_the_total(timeline_of):
    with pytest.raises(UsageError, match="total"):
        lines(timeline_of(tariff()), "03-01", "04-30", readings={day("04-30"): Fraction(999)})
