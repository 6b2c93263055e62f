# yaml-language-server: $schema=../../schemas/series.json
name: Gasspeicherumlage
kind: step
unit: ct/kWh
source:
  publisher: Trading Hub Europe
  url: https://www.tradinghub.eu/de-de/Ver%C3%B6ffentlichungen/Preise/Entgelte-und-Umlagen
  code: Gasspeicherumlage nach § 35e EnWG
note: >-
  Mit dieser Umlage wurde das Befüllen der Gasspeicher bezahlt; seit 2026 beträgt sie null. Alle Beträge sind echt.
  Die Werte ab 2025 gelten trotzdem als Beispiel, weil der Tag ihrer Bekanntgabe erfunden ist.
