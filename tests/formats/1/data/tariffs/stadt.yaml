format: 1
name: Stadt
valid_from: 2024-01-01
constants:
  AP_0: 10
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_0 * X/X_0
    round: 2
  ZU: {name: Zuschlag, unit: ct/kWh, adjusts: quarterly, formula: AP / 10, round: 3}
  GP:
    name: Grundpreis
    unit: EUR/a
    adjusts: yearly
    formula: prev(GP) * Y/prev(Y)
    initial: GP_0
    round: 2
    bands:
      mode: tier
      rows:
        - {up_to: 10, GP_0: 100}
        - {GP_0: 200}
inputs:
  X: {series: x, mean: [-2, -1], base: 100, role: fuel}
  Y: {series: y, at: -12}
concessions: [{price: AP, from: 2024-09-01, until: 2024-09-30, cap: 12, reason: Bremse}]
fees:
  mahnung: {name: Mahnung, net: 3.50}
