# yaml-language-server: $schema=../../schemas/series.json
name: Gasnetzentgelt des Heizwerks Nord
kind: step
unit: EUR/MWh
source:
  publisher: Gasnetz Musterstadt
  url: https://example.org/gasnetz/entgelte
  code: Preisblatt RLM, Mischpreis
note: >-
  Was der Transport des Gases zum Heizwerk kostet. Arbeits- und Leistungspreis des Gasnetzes sind zu einem Preis
  zusammengefasst, gerechnet für 12 MW und 25.000 MWh im Jahr.
