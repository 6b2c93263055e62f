format: 1
name: "=1+1 #pagebreak() <b>Süd</b>"
valid_from: 2025-04-01
min_kw: 10
kw_step: 5
quantities:
  flow: {name: Heizwasserdurchfluss, unit: l/h}
prices:
  F: {name: Änderungsfaktor, unit: Faktor, billed: false, adjusts: quarterly, formula: 30% + 70% * G/G_0, round: 4}
  AP:
    name: Arbeitspreis
    unit: EUR/MWh
    adjusts: quarterly
    formula: min(AP_0 * F; 120) - [2 - trunc(W/100; 2)]
    round: {step: 0.05}
    given: {2025-04-01: [99.00, 90.00]}
    bands: {mode: zone, by: kwh, rows: [{up_to: 50000, AP_0: 100}, {AP_0: 91}]}
  GP:
    name: Wärmeübergabestationsbereitstellungsgrundpreis
    unit: EUR/a
    per: flow
    adjusts: quarterly
    formula: prev(GP) * G/prev(G)
    initial: 1.50
    round: 2
  MP:
    name: Messpreis
    unit: EUR/month
    adjusts: never
    formula: MP_0
    round: 2
    bands: {mode: choice, rows: [{name: "Zähler Qp 1,5", MP_0: 7}, {name: Zähler Qp 10, MP_0: 19.5}]}
inputs:
  G: {series: gas, mean: [-3, -1], missing: last, base: 100, role: fuel}
  W: {series: gas, mean: [-3, -1], missing: last, weights: [17, 15, 13, 8, 4, 1, 1, 2, 3, 8, 12, 16], role: market}
concessions:
  - {price: AP, band: 1, from: 2026-04-01, until: 2026-05-31, percent: 5, reason: Treuerabatt}
fees:
  bonus: {name: Bonus für Lastschrift, net: -10.00}
