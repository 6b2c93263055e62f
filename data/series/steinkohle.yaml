# yaml-language-server: $schema=../../schemas/series.json
name: Einfuhrpreise für Steinkohle
kind: monthly
unit: 2015=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61411/table/61411-0004
  table: 61411-0004
  code: GP09-051
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, wie sich der Preis für eingeführte Steinkohle entwickelt.
