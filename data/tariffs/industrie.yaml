# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
extends: industriepark
name: Industriewärme Heizwasser
aliases: [IW Heizwasser]
note: Für Betriebe im Industriepark, die Heizwasser beziehen. Die Basispreise dieses Tarifs sind erfunden.

constants:
  AP_0: {value: 4.870, unit: ct/kWh, status: example}
  GP_0: {value: 38.50, status: example}

prices:
  AP: {unit: ct/kWh, round: 3, billing_key: IW-H-AP}
  GP: {round: 2, billing_key: IW-H-GP}
  EP: {unit: ct/kWh, round: 3, billing_key: IW-H-EP}
