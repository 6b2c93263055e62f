# yaml-language-server: $schema=../../schemas/series.json
name: Nationaler CO₂-Preis (2026 Mitte des Korridors)
kind: step
unit: EUR/t
source:
  publisher: Bundesrecht (Brennstoffemissionshandelsgesetz)
  url: https://www.gesetze-im-internet.de/behg/__10.html
  code: § 10 Abs. 2 BEHG
note: >-
  Bis 2025 legt das Gesetz einen festen Preis je Tonne CO₂ fest, für 2026 eine Spanne von 55 bis 65 Euro. Diese
  Reihe nimmt die Mitte.
