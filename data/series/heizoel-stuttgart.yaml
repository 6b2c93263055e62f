# yaml-language-server: $schema=../../schemas/series.json
name: Leichtes Heizöl, Stuttgart
kind: monthly
unit: EUR/hl
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0101
  table: 61241-0101
  code: Stuttgart
  column: LIEFERUNGOEL02
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Preis für 100 Liter ohne Umsatzsteuer, wenn ein Tankwagen 4.000 bis 5.000 Liter liefert.
