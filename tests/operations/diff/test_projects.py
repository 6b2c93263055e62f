from datetime import date

import pytest

from fwpub.operations.diff.projects import compare
from fwpub.project import load_project

TARIFF = """format: 1
name: T
valid_from: 2024-01-01
prices:
  AP: {name: AP, unit: ct/kWh, adjusts: quarterly, round: 2, formula: X / 10 + L}
  GP:
    {name: GP, unit: EUR/a, adjusts: yearly, round: 2, formula: B,
     bands: {mode: tier, rows: [{up_to: 10, B: 50}, {B: 80}]}}
inputs:
  X: {series: x, at: -1}
  L: {series: levy}
"""
ROWS = "period,value\n2023-12,100\n2024-03,110\n"


@pytest.fixture
def changes(make_project):
    def project(tariff=TARIFF, rows=ROWS, levy="2"):
        files = {
            "data/series/x.yaml": "name: X\nkind: monthly\nunit: 2020=100\n",
            "data/series/x.csv": rows,
            "data/series/levy.yaml": "name: L\nkind: step\nunit: ct/kWh\n",
            "data/series/levy.csv": f"from,until,value\n2024-01-01,open,{levy}\n",
        }
        loaded = load_project(
            make_project(files | ({"data/tariffs/t.yaml": tariff} if tariff else {})), date(2024, 5, 1)
        )
        loaded.require_sound()
        return loaded

    def between(**edits):
        return [
            " ".join(
                map(str, (each.price, each.band, each.since, each.until, each.old, each.new, each.kind, each.percent))
            )
            + "".join(f" {move.name}:{move.old}>{move.new}" for move in each.inputs)
            for each in compare(project(), project(**edits)).charged.prices
        ]

    return between


def test_equal_projects(changes):
    assert changes() == []


def test_a_revised_value_names_the_input_that_moved(changes):
    assert changes(rows=ROWS.replace("110", "97")) == ["AP None 2024-04-01 2024-06-30 13.00 11.70 moved -10.0 X:110>97"]


def test_only_the_next_adjustment_is_looked_at(changes):
    assert changes(rows=ROWS + "2024-06,120\n2024-09,130\n") == [
        "AP None 2024-07-01 2024-09-30 None 14.00 completed None"
    ]


def test_a_removed_value_loses_a_price(changes):
    assert changes(rows="period,value\n2023-12,100\n") == ["AP None 2024-04-01 2024-06-30 13.00 None lost None"]


def test_one_band(changes):
    assert changes(tariff=TARIFF.replace("B: 80", "B: 100")) == [
        "GP 2 2024-01-01 2024-12-31 80.00 100.00 moved 25.0",
        "GP 2 2025-01-01 2025-12-31 80.00 100.00 moved 25.0",
    ]


def test_a_concession_moves_only_its_days(changes):
    concession = "concessions:\n  - {price: AP, from: 2024-02-01, until: 2024-02-29, cap: 9, reason: R}\n"
    assert changes(tariff=TARIFF + concession) == ["AP None 2024-02-01 2024-02-29 12.00 9.00 moved -25.0"]


def test_another_unit_is_no_difference_of_amounts(changes):
    assert changes(tariff=TARIFF.replace("ct/kWh", "EUR/MWh"))[:2] == [
        "AP None 2024-01-01 2024-03-31 12.00 None lost None",
        "AP None 2024-01-01 2024-03-31 None 12.00 completed None",
    ]


def test_a_removed_or_ended_tariff_loses_its_prices(changes):
    assert [change.split()[6] for change in changes(tariff=None)] == ["lost"] * 6
    assert (
        changes(tariff=TARIFF + "valid_until: 2024-05-31\n")[0] == "AP None 2024-06-01 2024-06-30 13.00 None lost None"
    )
