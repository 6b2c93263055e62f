format: 1
name: Alles
valid_until: 2025-03-31
kw_step: 1
prorate: months
audience: business
aliases: [A]
note: Beispiel
documents: [{name: Vertrag, link: 'https://example.org/vertrag', date: 2024-02-15}]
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
