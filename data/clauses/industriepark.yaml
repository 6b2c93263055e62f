# yaml-language-server: $schema=../../schemas/clause.json
# Was für Heizwasser und Dampf gleich ist. Basispreise, Einheiten und Rundung stehen in den beiden Tarifen.
format: 1
network: industriepark
valid_from: 2019-07-01
valid_until: 2020-12-31
audience: business

constants:
  AP_0: {name: Basis-Arbeitspreis}
  GP_0: {name: Basis-Grundpreis, unit: EUR/kW/a}
  E:
    value: 224.28
    name: Vergleichswert für den CO₂-Ausstoß
    unit: g/kWh
    note: So viel CO₂ setzt die EU für Wärme aus einem Gaskessel an.

prices:
  AP:
    name: Arbeitspreis
    adjusts: quarterly
    formula: >-
      AP_0 * (0.8 * (0.15 + 0.1 * InvG/InvG_0 + 0.25 * L/L_0 + 0.1 * EG/EG_0 + 0.15 * SK/SK_0 + 0.25 * HZ/HZ_0)
      + 0.2 * (0.5 * EGM/EGM_0 + 0.5 * HEL/HEL_0))
    note: Der Preis folgt zu 80 % unseren Kosten und zu 20 % dem Wärmemarkt.
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: quarterly
    formula: GP_0 * (0.4 * InvG/InvG_0 + 0.6 * L/L_0)
  EP:
    name: Emissionspreis
    adjusts: quarterly
    formula: E * (1 - z) * CO2/10000
    note: Gibt die Kosten der Emissionsrechte weiter, die wir zukaufen müssen.

inputs:
  InvG:
    name: Preise für Investitionsgüter
    series: investitionsgueter-2015
    mean: [-9, -4]
    missing: last
    base: 96.0
    base_period: [2009-01, 2009-12]
    role: cost
  L:
    name: Tarifverdienste
    series: tarifverdienste-quartal-2015
    mean: [-9, -4]
    missing: last
    base: 87.8
    base_period: [2009-01, 2009-12]
    role: cost
  EG:
    name: Erdgas für Kraftwerke
    series: erdgas-kraftwerke
    mean: [-9, -4]
    missing: last
    base: 92.1
    base_period: [2009-01, 2009-12]
    role: fuel
  SK:
    name: Steinkohle
    series: steinkohle
    mean: [-9, -4]
    missing: last
    base: 129.2
    base_period: [2009-01, 2009-12]
    role: fuel
  HZ:
    name: Energieholz
    series: energieholz
    mean: [-9, -4]
    missing: last
    base: 87.2
    base_period: [2009-01, 2009-12]
    role: fuel
  EGM:
    name: Erdgas für Haushalte
    series: erdgas-haushalte
    mean: [-9, -4]
    missing: last
    base: 98.9
    base_period: [2009-01, 2009-12]
    role: market
  HEL:
    name: Leichtes Heizöl
    series: heizoel-stuttgart
    mean: [-9, -4]
    missing: last
    base: 42.58
    base_period: [2009-01, 2009-12]
    role: market
  z:
    name: Anteil kostenloser Emissionsrechte
    series: freie-zuteilung
    role: cost
  CO2:
    name: Europäischer CO₂-Preis
    series: co2-preis-eu
    mean: [-9, -4]
    via: months
    role: cost

fees:
  erste-mahnung: {name: Erste Mahnung, group: Zahlungsverzug, text: kostenlos}
  zweite-mahnung: {name: Zweite Mahnung, group: Zahlungsverzug, net: 3.50, vat: none}
  inkasso: {name: Geldeinzug vor Ort, group: Zahlungsverzug, net: 70.00, vat: none}
  sperrung: {name: Anschluss sperren, group: Sperren und Entsperren, net: 70.00, vat: none}
  entsperrung: {name: Anschluss entsperren, group: Sperren und Entsperren, net: 70.00}
  zwischenrechnung: {name: Zusätzliche Rechnung, group: Auf Ihren Wunsch, net: 50.00}
