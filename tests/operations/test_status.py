import pytest

from tests.support.projects import change, changes, months, price, reading, series, tariff, weekdays

MEAN = "{series: m, mean: [-3, -1], base: 10}"


@pytest.fixture
def status(fwpub, make_project):
    def run(files, on, *more):
        done = fwpub("-C", make_project(files), "status", "--on", on, *more)
        assert done.exit_code == 0, done.stderr
        return done

    return run


def test_each_price_has_its_next_adjustment_with_exactly_what_it_lacks(status):
    rest = price("2 * P", "Q") + price("X", "Y", adjusts="yearly") + price("1", "N", adjusts="never")
    files = tariff(rest=rest, x=MEAN) | series("m", "monthly", months(without="2024-04 2024-06"))
    lacking = [{"series": "m", "period": "2024-04"}, {"series": "m", "period": "2024-06"}]
    assert status(files, "2024-04-01", "--json").json["next"] == [
        {"tariff": "t", "price": "P", "date": "2024-07-01", "missing": lacking},
        {"tariff": "t", "price": "Q", "date": "2024-07-01", "missing": lacking},
        {"tariff": "t", "price": "Y", "date": "2025-01-01", "missing": []},
    ]


def test_the_earliest_overdue_adjustment_comes_before_the_next(status):
    files = tariff(x=MEAN) | series("m", "monthly", months(without="2024-01 2024-02 2024-08"))
    assert status(files, "2024-11-11").stdout.endswith("2024-04-01  overdue  m: 2024-01 to 2024-02\n")


def test_trading_days_are_given_as_stretches(status):
    files = reading("daily", weekdays("2023-12-01", "2024-03-21", without="03-05"), "mean: [-1, -1]")
    assert "s: 2024-03-05, 2024-03-22 to 2024-03-28" in status(files, "2024-03-22").stdout  # the 29th is Good Friday


def test_tariffs_that_have_ended_or_not_begun(status):
    assert status(tariff(rest="valid_until: 2024-06-30"), "2024-05-01", "--json").json["next"] == []
    assert status(tariff(rest="valid_until: 2024-05-15"), "2024-08-01", "--json").json["last_change"] == "2024-05-16"
    assert status(tariff(), "2021-01-01", "--json").json["next"][0]["date"] == "2024-01-01"


@pytest.mark.parametrize(
    ("rest", "warns"),
    [
        ("", True),
        ("valid_until: 2026-03-31", False),
        (changes(change("inputs: {X: {series: n}}", "2026-02-01", "replacement")), False),
        (changes(change("inputs: {X: {series: n}}", "2026-04-02", "replacement")), True),
    ],
)
def test_an_ended_series_is_announced_unless_it_is_replaced_in_time(status, rest, warns):
    files = tariff(rest=rest, x=MEAN) | series("m", "monthly", months(), "ended: 2025-12")
    findings = status(files | series("n", "monthly", months()), "2024-02-01", "--json").json["findings"]
    assert [(each["code"], "2026-04-01" in each["message"]) for each in findings] == [("series-ended", True)] * warns
