# yaml-language-server: $schema=../../schemas/series.json
name: Börsenpreis für Erdgas, Lieferung im Quartal
kind: daily
unit: EUR/MWh
calendar: eex
source:
  publisher: European Energy Exchange (EEX)
  url: https://www.eex.com/de/marktdaten/erdgas/futures
  code: EEX THE Natural Gas Futures
note: >-
  Abrechnungspreis eines Handelstags für Gas, das in einem späteren Quartal im Marktgebiet THE geliefert wird.
  Aufgeführt sind nur die Tage und Lieferquartale, die in einen Preis eingehen.
