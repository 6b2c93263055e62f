# yaml-language-server: $schema=../../schemas/series.json
name: Bezugskosten für Biomethan, Netz Ost
kind: yearly
unit: 2025=100
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/testate/biomethan-ost
  code: Testat Biomethan Ost
note: >-
  Was uns Biomethan tatsächlich kostet, im Verhältnis zum ersten Jahr des Tarifs. Eine Wirtschaftsprüfung bestätigt
  jeden Jahreswert.
