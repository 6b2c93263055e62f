# yaml-language-server: $schema=../../schemas/series.json
name: Bezugskosten für Biomethan, Netz Süd
kind: yearly
unit: 2024=100
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/testate/biomethan-sued
  code: Testat Biomethan Süd
note: >-
  Was uns Biomethan im Lieferjahr laut Vertrag kostet, im Verhältnis zum Jahr 2024. Eine Wirtschaftsprüfung
  bestätigt jeden Jahreswert.
