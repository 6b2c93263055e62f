# yaml-language-server: $schema=../../schemas/series.json
name: Gasnetzentgelt des Heizwerks Ost
kind: step
unit: ct/kWh
source:
  publisher: Gasnetz Musterstadt
  url: https://example.org/gasnetz/entgelte
  code: Preisblatt RLM, Arbeitspreis
note: >-
  Was der Transport des Gases zum Heizwerk kostet, gerechnet für 97.000 MWh im Jahr.
