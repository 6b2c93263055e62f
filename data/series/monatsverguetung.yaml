# yaml-language-server: $schema=../../schemas/series.json
name: Tarifliche Monatsvergütung, Gruppe D
kind: step
unit: EUR
source:
  publisher: Tarifvertrag der Energie- und Versorgungswirtschaft
  url: https://example.org/tarifvertrag/verguetungstabelle
  code: Vergütungsgruppe D, Grundvergütung
note: >-
  Das monatliche Grundgehalt einer mittleren Vergütungsgruppe. Es steht für die Personalkosten.
