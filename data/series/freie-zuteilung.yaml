# yaml-language-server: $schema=../../schemas/series.json
name: Anteil kostenlos zugeteilter Emissionsrechte
kind: yearly
unit: Anteil
source:
  publisher: Europäische Kommission
  url: https://eur-lex.europa.eu/eli/dec/2011/278/oj
  code: Beschluss 2011/278/EU
note: >-
  Für diesen Teil des CO₂-Ausstoßes müssen keine Emissionsrechte gekauft werden.
