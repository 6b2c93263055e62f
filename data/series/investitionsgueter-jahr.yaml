# yaml-language-server: $schema=../../schemas/series.json
name: Erzeugerpreise für Investitionsgüter, Jahreswerte
kind: yearly
unit: 2005=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0003
  table: 61241-0003
  code: GP-X002
  variable: GP09N2
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Jahresdurchschnitt der Preise für Maschinen, Anlagen und Fahrzeuge. Der Wert für 2008 ist echt, alle späteren sind
  erfunden.
