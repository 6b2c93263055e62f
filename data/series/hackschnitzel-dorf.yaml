# yaml-language-server: $schema=../../schemas/series.json
name: Bezugskosten für Hackschnitzel, Netz Dorf
kind: yearly
unit: 2024=100
source:
  publisher: Stadtwerke Musterstadt
  url: https://example.org/testate/hackschnitzel-dorf
  code: Testat Hackschnitzel Dorf
note: >-
  Was uns die Hackschnitzel in einem Jahr gekostet haben, im Verhältnis zu 2024. Der Wert steht erst nach dem Ende des
  Jahres fest.
