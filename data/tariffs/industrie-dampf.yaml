# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
extends: industriepark
name: Industriewärme Dampf
kwh_per_tonne: 710
aliases: [IW Dampf]
note: Für Betriebe im Industriepark, die Dampf beziehen. Die Basispreise dieses Tarifs sind erfunden.

constants:
  AP_0: {value: 34.60, unit: EUR/t, status: example}
  GP_0: {value: 41, status: example}

prices:
  AP: {unit: EUR/t, round: 2, billing_key: IW-D-AP}
  GP: {round: 0, billing_key: IW-D-GP}
  EP:
    unit: EUR/t
    formula: round(E * (1 - z) * CO2/10000; 3) * 710/100
    round: 3
    billing_key: IW-D-EP
    note: Der gerundete Preis in Cent je kWh, umgerechnet in Euro je Tonne. Eine Tonne Dampf zählt als 710 kWh.
