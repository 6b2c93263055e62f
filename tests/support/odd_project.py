"""A project with every awkward case at once, and figures that can be checked in the head."""

from tests.support.projects import months, series, weekdays

NAME = "=1+1 #pagebreak() <b>Süd</b>"
SECRETS = ("731.17", "739.43", "745.91")  # single values that the licence withholds
SECRET_MEAN = "738.84"
LICENCE = "https://www.govdata.de/dl-de/by-2-0"

_SOURCE = f"""source:
  publisher: Statistisches Bundesamt
  table: 61111-0006
  url: https://example.org/61111-0006
  licence: Datenlizenz Deutschland
  licence_url: {LICENCE}
"""
_TARIFF = f"""format: 1
name: "{NAME}"
valid_from: 2024-01-01
note: "$x$ *fett* @label \\\\ 漢😀 &amp; ]] {{{{ 1 }}}}"
quantities:
  flow: {{name: Durchfluss, unit: l/h}}
constants:
  K: {{value: 2, name: "<r><t>reich</t></r>"}}
prices:
  SUM: {{name: Summe, unit: Punkte, billed: false, adjusts: quarterly, formula: AP + W, round: 2}}
  AP: {{name: "{NAME}", unit: EUR/MWh, adjusts: quarterly, formula: K * M, round: 2, billing_key: "@SUM(1)"}}
  W: {{name: "Gewichtet;=2+2", unit: EUR/MWh, adjusts: quarterly, formula: G + D + 0 * S, round: {{step: 0.05}}}}
  BONUS: {{name: Bonus, unit: ct/kWh, adjusts: quarterly, formula: -M / 100, round: 3}}
  CHAIN:
    name: Kette
    unit: EUR/kW/a
    adjusts: quarterly
    formula: prev(CHAIN) * F / prev(F)
    initial: START
    round: 2
    bands: {{mode: zone, rows: [{{up_to: 10, START: 13, billing_key: K1}}, {{START: 26, billing_key: K2}}]}}
  OLD: {{name: Alt, unit: EUR/a, per: flow, adjusts: yearly, formula: M, round: 2, given: {{2024-01-01: 9.99}}}}
  LONG:
    name: Lang
    unit: EUR/month
    adjusts: quarterly
    formula: >-
      max(1; round(30% * M/M_0; 4) + trunc(20% * G/M_0; 4) + round(10% * D/M_0; 4) + round(15% * S/700; 4)
      + [T - (M - 1)] / (M + G + D + S + T) + min(M; G; -(-D))) * K
    round: 3
inputs:
  M: {{series: m, mean: [-3, -1], base: 10, role: fuel}}
  F: {{formula: M + K, role: cost}}
  G: {{series: m, mean: [-3, -1], weights: [1, 1, 2, 1, 1, 2, 1, 1, 2, 1, 1, 2], role: market}}
  D: {{series: d, mean: [-2, -1], days: [1, 15], via: months, round: 1}}
  S: {{series: secret, mean: [-3, -1], anchor: 01-01, round: 2}}
  T: {{given: {{2024-01-01: 1.25, 2024-04-01: 1.35, 2024-07-01: 1.45}}, round: 1}}
fees:
  netto: {{name: "+49 Mahnung", net: 3.50}}
  brutto: {{name: Sperre, gross: 25.00, group: "-Gruppe"}}
  gutschrift: {{name: Gutschrift, net: -10, vat: none}}
  frei: {{name: Beratung, text: "=HYPERLINK(1)"}}
concessions:
  - {{price: AP, from: 2024-05-01, until: 2024-05-31, cap: 20, reason: Bremse}}
  - {{price: CHAIN, band: 2, from: 2024-05-01, until: 2024-05-31, percent: 10, reason: Treue}}
  - {{price: W, from: 2024-05-01, until: 2024-05-31, minus: 0.125, reason: Kulanz}}
"""
_SECRET = "period,value " + " ".join(f"2023-{10 + at},{value}" for at, value in enumerate(SECRETS))

# AP is twice the mean of the quarter before: 22.00 from January 2024 and 28.00 from April.
FILES = {
    "data/utility.yaml": f'format: 1\nname: "{NAME}"\n',
    "data/tariffs/odd.yaml": _TARIFF,
    **series("m", "monthly", months(), _SOURCE),
    **series("d", "daily", weekdays("2023-10-01", "2024-12-31")),
    **series("secret", "monthly", _SECRET, "republish: false\n"),
}
TODAY = "2024-06-15"
DAYS = ("2024-01-01", "2024-04-01", "2024-05-01", "2024-06-01")
