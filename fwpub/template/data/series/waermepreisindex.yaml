# yaml-language-server: $schema=../../schemas/series.json
# Eine Reihe besteht aus dieser Beschreibung und der CSV-Datei gleichen Namens mit den Werten.
# Die Werte dort sind erfunden und tragen deshalb den Status "example".
name: Wärmepreisindex
kind: monthly       # auch: quarterly, yearly, daily oder step
unit: 2020=100      # Werte mit einem anderen Basisjahr weist fwpub zurück
# Die Website nennt und verlinkt die Quelle. An "table" und "code" erkennt fwpub einen Download.
source:
  publisher: Statistisches Bundesamt (Destatis)
  url: https://www-genesis.destatis.de/datenbank/online/statistic/61111/table/61111-0006
  table: 61111-0006
  code: CC13-77
  variable: CC13B1
  licence: Datenlizenz Deutschland – Namensnennung – Version 2.0
  licence_url: https://www.govdata.de/dl-de/by-2-0
