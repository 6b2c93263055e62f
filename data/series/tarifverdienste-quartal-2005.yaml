# yaml-language-server: $schema=../../schemas/series.json
name: Tarifverdienste in der Energieversorgung je Quartal (Basis 2005)
kind: quarterly
unit: 2005=100
ended: 2017-Q4
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/62221/table/62221-0002
  table: 62221-0002
  code: WZ08-D
  column: Monatsverdienste ohne Sonderzahl
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Im Beispiel endet diese Reihe mit dem Jahr 2017. An ihre Stelle tritt dieselbe Reihe mit dem Basisjahr 2015.
