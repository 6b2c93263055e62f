format: 1
name: Genau die Mitte
valid_from: 2025-04-01
valid_until: 2025-06-30
prices:
  # The mean is 301/3, so the price is exactly 3.01 + 0.005. No number of decimal places reaches that.
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: 0.03 * G + 0.005, round: 2}
inputs:
  G: {series: gas, mean: [-3, -1]}
