# yaml-language-server: $schema=../../schemas/series.json
name: Erzeugerpreise für Erdgas an Handel und Gewerbe
kind: monthly
unit: 2021=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61241/table/61241-0004
  table: 61241-0004
  code: GP19-352222
  variable: GP19M6
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
