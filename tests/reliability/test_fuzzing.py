"""Damaged YAML gives a result or findings, and never a traceback. FUZZ_ROUNDS runs more than CI does."""

import os
import random
import re
from datetime import date

import pytest

from fwpub import check, prices
from fwpub.project import load_project

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
FILES = {
    "data/utility.yaml": """\
format: 1
name: Werke
example: true
legal: {imprint: "https://example.org/i"}
networks:
  n: {name: Netz, losses: {2024: {feed_in: 10, delivered: 9}}, primary_energy_factor: 0.4, renewable_share: 38}
waivers:
  - {code: implausible-value, for: m, period: 2023-09, reason: Krise}
""",
    "data/series/m.yaml": "name: M\nkind: monthly\nunit: 2020=100\nsource: {table: 1}\nended: 2030-12\n",
    "data/series/d.yaml": "name: D\nkind: daily\nunit: EUR\ncalendar: eex\nclosed: [2024-05-06]\nrepublish: false\n",
    "data/series/s.yaml": "name: S\nkind: step\nunit: EUR\n",
    "data/tariffs/t.yaml": """\
format: 1
name: T
network: n
valid_from: 2024-02-15
min_kw: 10
kwh_per_tonne: 710
quantities:
  flow: {name: Durchfluss, unit: l/h}
constants:
  AP_0: 44.29
  U: {value: 0.98, name: Faktor}
prices:
  AP:
    name: Arbeitspreis
    unit: EUR/MWh
    adjusts: quarterly
    formula: AP_0 * (10% + 0.5 * F/F_0 + 0.4 * min(M/M_0; 2)) / U
    round: 3
    given: {2024-04-01: 72.491}
  ZU: {name: Zuschlag, unit: EUR/t, adjusts: [04-01, 10-01], formula: round(AP / 10; 2) + G, round: {step: 0.05}}
  MP:
    name: Messpreis
    unit: EUR/a
    per: flow
    adjusts: yearly
    formula: prev(MP) * M/prev(M)
    initial: MP_0
    round: 2
    bands:
      mode: zone
      by: flow
      rows:
        - {up_to: 100, MP_0: 131.76}
        - {MP_0: 329.40, name: Rest}
inputs:
  D: {series: d, mean: [-3, -3], days: [15, wed1], via: months, base: 18}
  M: {series: m, mean: [-6, -4], anchor: 01-01, missing: last, round: 1,
      base: 96.4, base_period: [2023-01, 2023-03], role: market}
  S: {series: s, known_by: -1, role: [cost]}
  F: {formula: D + S, base: 20, role: fuel}
  G: {given: {2023-10-01: 1, 2024-04-01: 2, 2024-10-01: 3}}
fees:
  mahnung: {name: Mahnung, net: 3.50, vat: none}
concessions:
  - {price: AP, from: 2024-05-01, until: 2024-06-30, cap: 70.000, reason: Bremse}
changes:
  - from: 2024-08-01
    kind: rebasing
    inputs: {M: {base: 57.9}}
  - from: 2024-11-01
    constants: {U: 0.9}
    prices: {MP: {initial: MP_0 * 2}}
    fees: {mahnung: null}
""",
}
DAYS = [date.fromordinal(day) for day in range(date(2023, 10, 1).toordinal(), date(2024, 11, 1).toordinal())]
TABLES = {
    "data/series/m.csv": "period,value\n"
    + "".join(f"{y}-{m:02},{100 + m}\n" for y in (2023, 2024) for m in range(1, 13)),
    "data/series/d.csv": "period,value\n" + "".join(f"{day},{20 + day.day % 3}\n" for day in DAYS),
    "data/series/s.csv": "from,until,value,announced\n2023-01-01,open,2,2022-11-01\n",
}
TOKEN = re.compile(r"[\w.%-]+|\s+|.")
ODD = [
    *(
        "null",
        "",
        "0",
        "-1",
        "0,0",
        "1.000",
        "[]",
        "{}",
        "[[1]]",
        "{a: b}",
        "~",
        "''",
        '"\\0"',
        "*x",
        "&x",
        "!!int",
        "? ",
        "|",
    ),
    *(
        "2199-12-31",
        "1900-01-01",
        "2024-02-29",
        "02-29",
        "2024-Q3",
        "240",
        "-240",
        "9" * 29,
        "²",
        "\t",
        "\ufeff",
        "\x07",
    ),
    *(
        "never",
        "monthly",
        "daily",
        "step",
        "yearly",
        "quarterly",
        "choice",
        "EUR",
        "false",
        "prev(AP)",
        "vat",
        "<<",
        "---",
    ),
]


def damaged(text, chance):
    """One to three slips: a line lost, doubled or shifted, or a word replaced."""
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        by_line = chance.random() < 0.25
        parts = text.splitlines(keepends=True) if by_line else TOKEN.findall(text)
        words = [index for index, part in enumerate(parts) if by_line or part[0].isalnum() or chance.random() < 0.1]
        if words:
            index = chance.choice(words)
            others = (
                ["", parts[index] * 2, "  " + parts[index]] if by_line else [*ODD, *(parts[each] for each in words)]
            )
            parts[index] = chance.choice(others)
        text = "".join(parts)
    return text


@pytest.mark.parametrize("published", [False, True])
def test_damaged_yaml_gives_prices_or_findings(make_project, fwpub, published):
    root, today, chance = make_project(FILES | TABLES), date(2025, 1, 15), random.Random(published)
    assert len(prices(root, on=today)) == 4
    if published:
        assert fwpub("-C", root, "publish", "--on", today).exit_code == 0
    outcomes = set()
    for _ in range(ROUNDS):
        file = chance.choice([*FILES, *["data/tariffs/t.yaml"] * 12])
        (root / file).write_text(damaged(FILES[file], chance), encoding="utf-8")
        errors = [finding for finding in check(root, on=today) if finding.level == "error"]
        assert all(finding.location.file.startswith("data/") for finding in errors)
        if not errors:
            project = load_project(root, today)
            assert all(
                not sheet.awaited for each in project.tariffs for sheet in project.visible_timeline(each).sheets()
            )
        outcomes.add(bool(errors))
        (root / file).write_text(FILES[file], encoding="utf-8")
    assert outcomes == {False, True}
