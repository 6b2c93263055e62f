format: 1
name: Noch offen
valid_from: 2025-10-01
prices:
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: never, formula: 9.50, round: 2}
  UP: {name: Umlagepreis, unit: ct/kWh, adjusts: yearly, formula: U, round: 3}
  GP: {name: Grundpreis, unit: EUR/a, adjusts: yearly, formula: 1000 * U, round: 2}
inputs:
  U: {series: umlage}
