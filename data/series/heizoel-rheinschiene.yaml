# yaml-language-server: $schema=../../schemas/series.json
name: Leichtes Heizöl, Rheinschiene
kind: monthly
unit: EUR/hl
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0101
  table: 61241-0101
  code: RHEINSCHIENE
  variable: BEORT1
  column: LIEFERUNGOEL02
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Preis für 100 Liter ohne Umsatzsteuer, wenn ein Tankwagen 4.000 bis 5.000 Liter liefert. Die Werte von Dezember
  2008 bis August 2009 sind echt, alle späteren erfunden.
