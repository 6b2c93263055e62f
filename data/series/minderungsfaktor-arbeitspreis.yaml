# yaml-language-server: $schema=../../schemas/series.json
name: Minderungsfaktor für den Arbeitspreis West
kind: step
unit: Faktor
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/fernwaerme/west/preisregelung
  code: Preisregelung West, Arbeitspreis
note: >-
  Der Faktor hat den Arbeitspreis in den ersten zwei Jahren des Tarifs gesenkt. Seit Oktober 2011 beträgt er 1.
