# yaml-language-server: $schema=../../schemas/series.json
name: Tarifverdienste in der Energieversorgung, neue Länder
kind: monthly
unit: 2020=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/62231/table/62231-0002
  table: 62231-0002
  code: WZ08-D
  column: Monatsverdienste ohne Sonderzahl
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, wie sich die tariflichen Monatsverdienste der Branche in den neuen Ländern entwickeln. Sonderzahlungen
  zählen nicht mit.
