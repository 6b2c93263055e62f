"""A small project that no rule faults. Tests edit one thing in it."""

from tests.support.projects import edited

UTILITY, TARIFF, GAS = "data/utility.yaml", "data/tariffs/t.yaml", "data/series/gas.yaml"
TODAY = "2025-05-15"
GAS_URL = "https://example.org/tabellen/gas"
WORKING_PRICE = "AP_0 * (0.2 + 0.5 * G/G_0 + 0.3 * W/W_0)"


def months_until(day):
    rows = (f"{2023 + index // 12}-{index % 12 + 1:02},{100 + index}\n" for index in range(60))
    return "".join(row for row in rows if row[:7] <= day[:7])


MONTHS = months_until(TODAY)

FILES = {
    UTILITY: """\
format: 1
name: Testwerke
legal:
  imprint: impressum.md
  privacy: https://example.org/datenschutz
  terms: https://example.org/bedingungen
  disputes: https://example.org/schlichtung
networks:
  stadt:
    losses: {2024: {feed_in: 1000, delivered: 900}}
    primary_energy_factor: 0
    renewable_share: 0
    roadmap: https://example.org/fahrplan
""",
    TARIFF: f"""\
format: 1
name: Tarif
network: stadt
valid_from: 2024-01-01
constants:
  AP_0: 10
  GP_0: 40
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: {WORKING_PRICE}
    round: 2
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: GP_0 * L/L_0
    round: 2
inputs:
  G: {{series: gas, mean: [-6, -4], base: 107, base_period: [2023-07, 2023-09], role: fuel}}
  W: {{series: index, mean: [-6, -4], base: 107, role: market}}
  L: {{series: index, at: -3, base: 109, role: cost}}
""",
    GAS: f"name: Gas\nkind: monthly\nunit: 2021=100\nsource: {{url: '{GAS_URL}', table: 61241-0004}}\n",
    "data/series/gas.csv": "period,value\n" + MONTHS,
    "data/series/index.yaml": "name: Index\nkind: monthly\nunit: 2021=100\n"
    "source: {url: 'https://example.org/reihe', code: X1}\n",
    "data/series/index.csv": "period,value\n" + MONTHS,
    "data/series/levy.yaml": "name: Umlage\nkind: step\nunit: ct/kWh\n"
    "source: {url: 'https://example.org/umlage', code: U}\n",
    "data/series/levy.csv": "from,until,value\n2023-01-01,,0.059\n2024-07-01,,0.2\n2025-01-01,open,0\n",
    "site_src/impressum.md": "# Impressum\n",
}


def edit(old, new="", path=TARIFF, files=FILES):
    return edited(files, old, new, path)


def append(text, path=TARIFF, files=FILES):
    return files | {path: files[path] + text + "\n"}


def add(section, entry, files=FILES):
    """Puts an entry first in the tariff's constants, prices or inputs."""
    return edit(f"\n{section}:\n", f"\n{section}:\n  {entry}\n", files=files)


def formula(text, files=FILES):
    return edit(WORKING_PRICE, text, files=files)


def change(keys, files=FILES):
    return append(f"changes:\n  - {{from: 2025-01-01, {keys}}}", files=files)


def waive(keys, files):
    return append(f"waivers:\n  - {{{keys}, reason: Geprüft}}", UTILITY, files)


def business(files):
    return append("audience: business", files=files)


def with_levy(text, files=FILES):
    return formula(text, add("inputs", "U: {series: levy}", files))
