"""Figures that further utilities printed."""

from tests.oracle.compare import run_json

CAP = """\
format: 1
name: Deckel
valid_from: 2017-01-01
prices:
  CLAUSE:
    {name: Formel, unit: EUR/kWh, adjusts: yearly, round: 4, billed: false,
     formula: 0.0934 * (0.3 + 0.5 * 90.8/92.6 + 0.2 * 106.1/109.6)}
  AP: {name: Arbeitspreis, unit: EUR/kWh, adjusts: yearly, round: 4, formula: min(CLAUSE; 56.54/1000 * 1.4 * 0.9)}
"""

ZONES = """\
format: 1
name: Zonen
valid_from: 2023-01-01
prices:
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: never
    formula: GP_0
    round: 2
    bands:
      mode: zone
      rows: [{up_to: 15, GP_0: 86.27}, {up_to: 80, GP_0: 54.46}, {up_to: 250, GP_0: 45.69}, {GP_0: 35.74}]
"""


def test_a_cap(fwpub, make_project):
    rows = run_json(fwpub, make_project({"data/tariffs/t.yaml": CAP}), "prices", "--on", "2017-01-01")["prices"]
    assert {row["price"]: row["net"] for row in rows} == {"CLAUSE": "0.0919", "AP": "0.0712"}


def test_zones(fwpub, make_project):
    # The sheet prints its gross amounts at 19 %, which heat pays again from April 2024.
    rows = run_json(fwpub, make_project({"data/tariffs/t.yaml": ZONES}), "prices", "--on", "2024-04-01")["prices"]
    assert [row["gross"] for row in rows] == ["102.66", "64.81", "54.37", "42.53"]
