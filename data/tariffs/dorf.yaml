# yaml-language-server: $schema=../../schemas/tariff.json
# An invented village network: a minimum take, a price that is settled after the year, and hot water for those who have it.
format: 1
name: Nahwärme Musterdorf
network: dorf
valid_from: 2025-01-01
min_hours: 600
aliases: [NW Dorf]
note: Der Arbeitspreis eines Jahres steht erst fest, wenn das Jahr vorbei ist. Bis dahin gilt ein Abschlagspreis.

quantities:
  warmwasser: {name: Warmwasser, unit: m³, default: 0}

constants:
  AP_0: {value: 10.00, name: Basis-Arbeitspreis, unit: ct/kWh, status: example}
  GP_0: {value: 420.00, name: Vereinbarter Grundpreis, unit: EUR/a, status: example}
  WW_0: {value: 11.20, name: Vereinbarter Warmwasserpreis, unit: EUR/m³, status: example}

prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: yearly
    formula: AP_0 * (20% + 50% * H/H_0 + 30% * W/W_0)
    advance: AP_0
    round: 2
    billing_key: FW-D-AP
  GP:
    name: Grundpreis
    unit: EUR/a
    adjusts: never
    formula: GP_0
    round: 2
    billing_key: FW-D-GP
  WW:
    name: Warmwasserpreis
    unit: EUR
    per: warmwasser
    adjusts: never
    formula: WW_0
    round: 2
    billing_key: FW-D-WW
    note: Nur für Häuser, die fertiges Warmwasser über einen eigenen Zähler beziehen.

inputs:
  H:
    name: Kosten für Hackschnitzel
    series: hackschnitzel-dorf
    base: 100.0
    role: fuel
  W:
    name: Wärmepreisindex
    series: waermepreisindex
    mean: [0, 11]
    round: 1
    base: 170.0
    role: market

changes:
  - from: 2026-01-01
    announced: 2025-11-14
    kind: agreement
    reason: Als Abschlagspreis gilt künftig der zuletzt berechnete Preis des Vorjahres (erfundenes Beispiel)
    prices:
      AP: {advance: prev(AP)}
