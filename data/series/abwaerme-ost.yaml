# yaml-language-server: $schema=../../schemas/series.json
name: Bezugskosten für Abwärme, Netz Ost
kind: yearly
unit: 2025=100
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/testate/abwaerme-ost
  code: Testat Abwärme Ost
note: >-
  Was uns Abwärme tatsächlich kostet, im Verhältnis zum ersten Jahr des Tarifs. Eine Wirtschaftsprüfung bestätigt
  jeden Jahreswert.
