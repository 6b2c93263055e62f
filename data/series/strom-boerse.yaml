# yaml-language-server: $schema=../../schemas/series.json
name: Börsenpreis für Strom, Lieferung im Quartal
kind: daily
unit: EUR/MWh
calendar: eex
republish: false
source:
  publisher: European Energy Exchange (EEX)
  url: https://www.eex.com/de/marktdaten/strom
  code: EEX German Power Futures Base
note: >-
  Abrechnungspreis eines Handelstags für Grundlaststrom, der in einem späteren Quartal geliefert wird. An dieser
  Reihe zeigt das Beispiel Daten, deren Einzelwerte aus Lizenzgründen nicht veröffentlicht werden dürfen.
