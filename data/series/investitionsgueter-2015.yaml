# yaml-language-server: $schema=../../schemas/series.json
name: Erzeugerpreise für Investitionsgüter (Basis 2015)
kind: monthly
unit: 2015=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0004
  table: 61241-0004
  code: GP-X002
  variable: GP09N2
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, wie sich die Preise für Maschinen, Anlagen und Fahrzeuge entwickeln. Das Statistische Bundesamt hat diese
  Reihe inzwischen auf ein neues Basisjahr umgestellt; das Beispiel führt sie mit erfundenen Werten fort.
