# yaml-language-server: $schema=../../schemas/series.json
name: Wärmepreisindex
kind: monthly
unit: 2020=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61111/table/61111-0006
  table: 61111-0006
  code: CC13-77
  variable: CC13B1
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, was Haushalte in Deutschland für das Heizen zahlen. In den Preisformeln steht er für den Wärmemarkt.
