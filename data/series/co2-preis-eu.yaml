# yaml-language-server: $schema=../../schemas/series.json
name: Börsenpreis für europäische Emissionsrechte
kind: daily
unit: EUR/t
calendar: eex
source:
  publisher: European Energy Exchange (EEX)
  url: https://www.eex.com/de/marktdaten/umweltprodukte
  code: EEX EUA Spot
note: >-
  Preis für das Recht, im europäischen Emissionshandel eine Tonne CO₂ auszustoßen. Aufgeführt sind nur die
  Handelstage, die in einen Preis eingehen.
