# yaml-language-server: $schema=../../schemas/series.json
name: Minderungsfaktor für den Grundpreis West
kind: step
unit: Faktor
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/fernwaerme/west/preisregelung
  code: Preisregelung West, Grundpreis
note: >-
  Der Faktor hat den Grundpreis in den ersten zwei Jahren des Tarifs gesenkt. Seit Oktober 2011 beträgt er 1.
