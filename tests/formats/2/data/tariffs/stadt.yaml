format: 1
name: Stadt
valid_from: 2024-01-01
valid_until: 2025-02-28
min_kw: 12
kw_step: 2
kwh_per_tonne: 700
prorate: months
quantities:
  meters: {name: Zähler, unit: Stück}
constants:
  AP_0: 10
prices:
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: AP_0 * X/X_0, round: 2}
  ZU: {name: Zuschlag, unit: ct/kWh, adjusts: quarterly, formula: AP / 10, round: 3, billed: false}
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: prev(GP) * Y/prev(Y)
    initial: GP_0
    round: 2
    bands:
      mode: tier
      rows:
        - {up_to: 20, GP_0: 50}
        - {GP_0: 40}
  MP: {name: Messpreis, unit: EUR/a, per: meters, adjusts: never, formula: 60, round: 2}
inputs:
  X: {series: x, mean: [-2, -1], base: 100, role: fuel}
  Y: {series: y, at: -12}
fees:
  mahnung: {name: Mahnung, net: 4.00}
concessions: [{price: AP, from: 2024-09-01, until: 2024-09-30, cap: 12, reason: Bremse}]
changes:
  - {from: 2024-11-01, min_kw: 14, prices: {ZU: null}}
