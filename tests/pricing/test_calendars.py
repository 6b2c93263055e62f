"""Which days a daily series owes, and which future an adjustment reads."""

from datetime import date, timedelta

import pytest

from fwpub.model.clauses import Input, Window
from fwpub.model.findings import Location
from fwpub.model.periods import Period
from fwpub.model.series import SeriesInfo
from fwpub.pricing.windows import Sampler
from fwpub.reading.series.observations import read_series
from fwpub.reading.series.products import recognise_product
from fwpub.statement.words import german
from fwpub.statement.words.clause_text import input_rule

DECEMBER = [date(2024, 12, 1) + timedelta(days) for days in range(31)]
POWER_DAYS = [day for day in DECEMBER if day.weekday() < 5 and day.day not in (24, 25, 26, 31)]


def selected(calendar, rows, doubtful=(), **keys):
    text = "period,value\n" + "".join(f"{day},10\n" for day in rows)
    series, _ = read_series(SeriesInfo("s", "S", "daily", "EUR/t", calendar=calendar), text, "s.csv", example=False)
    samples, missing = Sampler({"s": series}, doubtful).select(Window("s", mean=(-1, -1), **keys), date(2025, 1, 1))
    return [each.row.period.start.day for each in samples], [str(each.period) for each in missing]


def test_gas_trades_on_christmas_eve_and_new_years_eve():
    assert selected("eex", POWER_DAYS)[1] == []
    assert selected("eex-gas", POWER_DAYS)[1] == ["2024-12-24", "2024-12-31"]


def test_a_spot_index_owes_every_day():
    assert selected("everyday", DECEMBER[:28])[1] == ["2024-12-29", "2024-12-30", "2024-12-31"]


def test_auctions_are_complete_once_a_later_one_is_known():
    auctions = ["2024-12-03", "2024-12-16"]
    assert selected("irregular", auctions) == ([3, 16], ["2024-12-31"])
    assert selected("irregular", [*auctions, "2025-01-07"]) == ([3, 16], [])
    assert selected("irregular", [*auctions, "2052-01-07"], {Location("s.csv", 4)}) == ([3, 16], ["2052-01-07"])
    assert selected("irregular", auctions, days=("10", "20")) == ([16], ["2024-12-20"])


@pytest.mark.parametrize(
    ("day", "season", "words"),
    [("2024-03-31", "2023-WIN", "Winter 2023/24"), ("2024-04-01", "2024-SUM", "Sommer 2024")],
)
def test_the_season_that_holds_a_day(day, season, words):
    period = Period.holding(date.fromisoformat(day), "season")
    assert (str(period), german.period(period), Period.of(season)) == (season, words, period)
    assert recognise_product(words) == recognise_product(season) == period


def test_a_winter_of_two_years_that_do_not_follow_is_no_product():
    assert recognise_product("Winter 23/25") is None


@pytest.mark.parametrize(
    ("calendar", "delivery", "words"),
    [
        ("eex-gas", "season", ["Mittelwert der Handelstage", "Winter von Oktober bis März"]),
        ("everyday", None, ["Mittelwert der Tageswerte"]),
        ("irregular", "month", ["Mittelwert aller Tage mit einem Wert", "Lieferung im Monat der Anpassung"]),
    ],
)
def test_the_rule_as_customers_read_it(calendar, delivery, words):
    series = SeriesInfo("s", "S", "daily", "EUR/t", calendar=calendar)
    rule = input_rule(Input("X", Window("s", mean=(-3, -1), delivery=delivery)), series)
    assert all(part in rule for part in words), rule
