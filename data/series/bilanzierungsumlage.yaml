# yaml-language-server: $schema=../../schemas/series.json
name: Bilanzierungsumlage für Gas (RLM)
kind: step
unit: EUR/MWh
source:
  publisher: Trading Hub Europe
  url: https://www.tradinghub.eu/de-de/Ver%C3%B6ffentlichungen/Preise/Entgelte-und-Umlagen
  code: RLM-Bilanzierungsumlage
note: >-
  Große Gasabnehmer zahlen mit dieser Umlage dafür, dass Einspeisung und Verbrauch im Gasnetz ausgeglichen werden.
  Die Beträge bis September 2026 sind echt. Die Werte ab Oktober 2024 gelten als Beispiel, weil der Tag ihrer
  Bekanntgabe erfunden ist.
