"""Example projects of any size, and a stock MkDocs site to hold them against."""

import random
from collections.abc import Mapping
from datetime import date, timedelta
from pathlib import Path

LAST_YEAR = 2026
_SERIES = ("gas", "capital-goods", "wages", "heat", "levy")
_TARIFF = """\
format: 1
name: Fernwärme {number}
network: netz
valid_from: {first_year}-01-01
constants: {{AP_0: {working}, GP_0: {fixed}, EP_0: {levy}}}
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_0 * (0.15 + 0.5 * G/G_0 + 0.1 * I/I_0 + 0.25 * W/W_0)
    round: 3
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: quarterly
    formula: GP_0 * (0.2 + 0.4 * I/I_0 + 0.4 * L/L_0)
    round: 2
  EP: {{name: Emissionspreis, unit: ct/kWh, adjusts: yearly, formula: EP_0 * E/E_0, round: 3}}
inputs:
  G: {{name: Erdgas, {gas}, base: {bases[0]}, role: fuel}}
  I: {{name: Investitionsgüter, series: capital-goods, mean: [{start}, -4], round: 1, base: {bases[1]}, role: cost}}
  L: {{name: Löhne, series: wages, mean: [{start}, -4], round: 1, base: {bases[2]}, role: cost}}
  W: {{name: Wärmepreisindex, series: heat, mean: [{start}, -4], base: {bases[3]}, role: market}}
  E: {{name: Emissionen, series: levy, at: -1, base: {bases[4]}, role: cost}}
fees:
  mahnung: {{name: Mahnung, net: 3.50, vat: none}}
  sperrung: {{name: Sperrung, net: 67.69}}
"""
# In turn, these take the place of the gas index's window.
_VARIED = (
    "series: exchange, mean: [-6, -4]",
    "series: exchange, mean: [-15, -4], via: months",
    "series: exchange, mean: [-9, -4], days: [wed1, wed3]",
    "series: gas, mean: [-15, -4], weights: [17, 15, 13, 8, 4, 2, 1, 1, 3, 8, 12, 16]",
    "series: gas, mean: [-24, -4]",
)


def write_project(root: Path, tariffs: int, quarters: int, varied: bool = False) -> Path:
    """Each tariff has three prices over five indices, and a dated page for each quarter."""
    chance = random.Random(1)
    first_year = LAST_YEAR + 1 - quarters // 4

    def figure(low: int, high: int) -> str:
        return f"{chance.randrange(low, high)}.{chance.randrange(100):02}"

    files = {
        "utility.yaml": f"format: 1\nname: Muster\nexample: true\nas_of: {LAST_YEAR}-12-15\nnetworks: {{netz: }}\n",
        "series/vat.csv": "from,until,value,status\n1900-01-01,2006-12-31,16,example\n",
        "series/vat-standard.csv": "from,until,value,status\n1900-01-01,2006-12-31,16,example\n",
    }
    for name in _SERIES:
        months = (f"{year}-{month:02}" for year in range(first_year - 2, LAST_YEAR + 1) for month in range(1, 13))
        rows = "".join(f"{month},{figure(100, 110)},example\n" for month in months)
        files[f"series/{name}.yaml"] = f"name: {name}\nkind: monthly\nunit: 2020=100\n"
        files[f"series/{name}.csv"] = f"period,value,status\n{rows}"
    if varied:
        first = date(first_year - 2, 1, 1)
        days = (first + timedelta(count) for count in range((date(LAST_YEAR, 12, 1) - first).days))
        rows = "".join(f"{day},{figure(100, 110)},example\n" for day in days if day.weekday() < 5)
        files["series/exchange.yaml"] = "name: exchange\nkind: daily\nunit: EUR/MWh\ncalendar: weekdays\n"
        files["series/exchange.csv"] = f"period,value,status\n{rows}"
    for number in range(tariffs):
        start = (-6, -6, -9, -15)[number % 4]
        files[f"tariffs/t{number:04}.yaml"] = _TARIFF.format(
            number=number,
            first_year=first_year,
            working=figure(7, 14),
            fixed=figure(30, 90),
            levy=figure(1, 2),
            start=start,
            gas=_VARIED[number % len(_VARIED)] if varied else f"series: gas, mean: [{start}, -4]",
            bases=[figure(90, 110) for _ in _SERIES],
        )
    return write_files(root, {f"data/{name}": text for name, text in files.items()})


def write_stock_site(root: Path, pages: int) -> Path:
    """Material as it comes, with pages of one 40-row table each, outside the navigation."""
    files = {
        "mkdocs.yml": "site_name: Stock\ntheme: material\nnav: [index.md]\nnot_in_nav: /pages/\n",
        "docs/index.md": "# Stock\n",
    }
    for page in range(pages):
        rows = "".join(f"| 2024-{row % 12 + 1:02} | {page + row},123 | {page + 2 * row},456 |\n" for row in range(40))
        files[f"docs/pages/{page}.md"] = f"# Seite {page}\n\n| Monat | Netto | Brutto |\n|---|--:|--:|\n{rows}"
    return write_files(root, files)


def write_files(root: Path, files: Mapping[str, str | bytes]) -> Path:
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return root
