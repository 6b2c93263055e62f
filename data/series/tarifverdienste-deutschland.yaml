# yaml-language-server: $schema=../../schemas/series.json
name: Tarifverdienste in der Energie- und Wasserversorgung, Deutschland
kind: monthly
unit: 2020=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/62231/table/62231-0001
  table: 62231-0001
  code: WZ08-D-06
  column: Monatsverdienste ohne Sonderzahl
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, wie sich die tariflichen Monatsverdienste der Branche entwickeln. Sonderzahlungen zählen nicht mit.
