# yaml-language-server: $schema=../../schemas/series.json
# Bei "step" gilt jeder Wert von einem Tag bis zu einem anderen. Die letzte Zeile braucht ein Ende oder das Wort
# "open", damit der Wert des Vorjahres nie aus Versehen weitergilt.
name: Nationaler CO₂-Preis
kind: step
unit: EUR/t
source:
  publisher: Bundesrecht (Brennstoffemissionshandelsgesetz)
  url: https://www.gesetze-im-internet.de/behg/__10.html
  code: § 10 Abs. 2 BEHG
note: Für 2026 nennt das Gesetz eine Spanne von 55 bis 65 Euro. Diese Reihe nimmt die Mitte.
