# yaml-language-server: $schema=../../schemas/series.json
name: Erzeugerpreise für Investitionsgüter
kind: monthly
unit: 2021=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0004
  table: 61241-0004
  code: GP-X008
  variable: GP19N2
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
