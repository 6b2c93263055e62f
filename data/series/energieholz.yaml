# yaml-language-server: $schema=../../schemas/series.json
name: Erzeugerpreise für Holzprodukte zur Energieerzeugung
kind: monthly
unit: 2010=100
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61231/table/61231-0002
  table: 61231-0002
  code: Holzprodukte zur Energieerzeugung
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
note: >-
  Zeigt, wie sich der Preis für Holz entwickelt, das als Brennstoff dient.
