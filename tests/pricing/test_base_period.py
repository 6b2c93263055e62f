"""The rows that an input's base stands for. Here that is the first quarter of 2023."""

import pytest

from fwpub.pricing.base_period import base_rows
from fwpub.project import load_project
from tests.support.projects import months, reading

FUTURES = "period,delivery,value " + " ".join(
    f"2023-{month:02}-15,{delivery},{value + month}"
    for month in (1, 2, 3)
    for delivery, value in ((2023, 0), (2024, 10))
)


@pytest.fixture
def rows_of(make_project):
    def find(kind, table, keys, period="[2023-01, 2023-03]"):
        base = f"base: 1, base_period: {period}" if period else "base: 1"
        project = load_project(
            make_project(reading(kind, table, f"{keys}, {base}", "calendar: everyday" * (kind == "daily")))
        )
        project.require_sound()
        entry = project.tariffs["t"].history[0].inputs["X"]
        return base_rows(entry, project.series["s"], project.conditions.sampler)

    return find


@pytest.mark.parametrize(
    ("kind", "table", "keys", "values"),
    [
        ("monthly", months(), "at: -1", [1, 2, 3]),
        ("monthly", months(), "mean: [-12, -7]", [1, 2, 3]),
        ("step", "from,until,value 2022-01-01,,4 2023-02-02,open,7", "at: 0", [4, 4, 7]),
        ("daily", FUTURES, "mean: [-12, -7], days: [15], delivery: year", [11, 12, 13]),
        ("daily", FUTURES, "mean: [-11, -7], days: [15], delivery: year", [1, 2, 3]),
    ],
    ids=["one month", "a mean", "steps", "next year's future", "this year's future"],
)
def test_the_rows_are_those_of_the_base_period(rows_of, kind, table, keys, values):
    rows = rows_of(kind, table, keys)
    assert ([each.figure.value for each in rows.samples], rows.is_complete) == (values, True)
    assert 3 * rows.plain_mean() == 3 * rows.own_mean().value == sum(values)


@pytest.mark.parametrize(
    ("kind", "table", "period"),
    [
        ("monthly", months(without="2023-02"), "[2023-01, 2023-03]"),
        ("monthly", months(), None),
        ("yearly", "period,value 2023,1", "[2023-01, 2023-03]"),
    ],
    ids=["a gap", "no base period", "part of a year"],
)
def test_the_rows_are_not_complete(rows_of, kind, table, period):
    assert not rows_of(kind, table, "at: 0", period).is_complete
