"""The project that the diary is kept of: its first files, and the hands that edit them and run commands."""

import json
import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import yaml

from tests.support.commands import run_fwpub

TARIFF, CLAUSE = "data/tariffs/t.yaml", "data/clauses/k.yaml"
FIRST_DAY, LAST_DAY = date(2021, 1, 1), date(2025, 6, 30)
_YEARS = range(2018, 2027)

_TERMS = """
format: 1
name: Stadt
valid_from: 2021-01-01
min_kw: 10
kwh_per_tonne: 700
quantities: {flow: {name: Durchfluss, unit: l/h}, meters: {name: Zähler, unit: Stück}}
constants: {AP_0: {value: 10}}
prices:
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: AP_0 * X/X_0 + EP / 10, round: 2}
  EP: {name: Emissionspreis, unit: EUR/t, adjusts: yearly, formula: F / 10 + S, round: 2}
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: prev(GP) * Y/prev(Y)
    initial: GP_0
    round: 2
    bands: {mode: tier, rows: [{up_to: 20, GP_0: 50}, {GP_0: 40}]}
  MP: {name: Messpreis, unit: EUR/a, adjusts: yearly, formula: 60, round: 2}
inputs:
  X: {series: x, mean: [-3, -2], base: 100}
  Y: {series: y, at: -12}
  D: {series: d, mean: [-2, -1], days: [10], delivery: year, anchor: 01-01}
  F: {formula: D + 1}
  S: {series: s}
fees:
  mahnung: {name: Mahnung, net: 3.50}
  sperrung: {name: Sperrung, gross: 59.50, vat: heat}
"""


def parsed(text):
    """Every value stays the text that was typed, so that 3.50 keeps its zero."""
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def as_yaml(value):
    if isinstance(value, dict):
        return "{" + ",\n ".join(f"{key}: {as_yaml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(as_yaml, value)) + "]"
    return value if re.fullmatch(r"[\w./-]+", value) else json.dumps(value, ensure_ascii=False)


def series_files(name, kind, header, rows, unit="EUR/MWh"):
    return {
        f"data/series/{name}.yaml": f"name: Reihe\nkind: {kind}\nunit: {unit}\n",
        f"data/series/{name}.csv": "".join(f"{line}\n" for line in [header, *rows]),
    }


def first_files():
    """Every figure is invented."""
    months = [f"{year}-{month:02}" for year in _YEARS[1:] for month in range(1, 13)]
    futures = [
        f"{year}-{month}-{day},{year - 1990 + month + day + len(delivery)},{year + 1}{delivery}"
        for year in _YEARS
        for month in (11, 12)
        for day in (10, 20)
        for delivery in ("", "-Q1")
    ]
    steps = [f"{year}-01-01,{year}-12-31,{year - 2015},{year - 1}-12-15" for year in _YEARS]
    return {
        "data/utility.yaml": "format: 1\nname: Testwerke\n",
        TARIFF: as_yaml(parsed(_TERMS)),
        "data/clauses/a.yaml": "format: 1\nfees: {inkasso: {name: Inkasso, net: 20}}\n",
        "data/clauses/b.yaml": "format: 1\nkw_step: 5\nchanges: [{from: 2022-03-01, constants: {AP_0: {value: 12}}}]\n",
        **series_files("x", "monthly", "period,value", (f"{each},{90 + n}" for n, each in enumerate(months))),
        **series_files("q", "monthly", "period,value", (f"{each},{140 - n % 7}" for n, each in enumerate(months))),
        **series_files("y", "yearly", "period,value", (f"{year},{3 * (year - 1990)}" for year in _YEARS)),
        **series_files("d", "daily", "period,value,delivery", futures),
        **series_files("s", "step", "from,until,value,announced", steps),
        **series_files("vat", "step", "from,until,value", ["2007-01-01,2007-12-31,19"], "Prozent"),
        **series_files("vat-standard", "step", "from,until,value", ["2007-01-01,2007-12-31,19"], "Prozent"),
    }


@dataclass
class Office:
    root: Path
    today: date

    def read(self, name):
        return (self.root / name).read_text(encoding="utf-8")

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    def files(self, folder="data"):
        paths = (path for path in sorted((self.root / folder).rglob("*")) if path.is_file())
        return {path.relative_to(self.root).as_posix(): path.read_text(encoding="utf-8") for path in paths}

    def run(self, *arguments):
        return run_fwpub("-C", self.root, *arguments, "--on", self.today)
