# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
name: Fernwärme Ost
network: ost
valid_from: 2025-01-01
aliases: [FW Ost]
note: Die Wärme im Netz Ost stammt aus Erdgas, Biomethan und Abwärme.
documents:
  - {name: Ergänzende Bedingungen, link: ergaenzende-bedingungen.md, date: 2025-01-01}

constants:
  LP_0: {value: 47.08, name: Basis-Leistungspreis, unit: EUR/kW/a}
  AP_0: {value: 11.65, name: Basis-Arbeitspreis, unit: ct/kWh}
  AP_GUE_0: {value: 0.75, name: Basispreis für Gasumlagen und Netzentgelt, unit: ct/kWh}
  AP_CO2_0: {value: 0.98, name: Basis-Emissionspreis, unit: ct/kWh}

prices:
  LP:
    name: Leistungspreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: LP_0 * (50% * I/I_0 + 50% * L/L_0)
    round: 2
    billing_key: FW-O-LP
    note: Sie zahlen ihn für die vereinbarte Leistung, auch wenn Sie keine Wärme abnehmen.
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_0 * (30% * G/G_0 + 10% * B/B_0 + 10% * A/A_0 + 50% * W/W_0)
    round: 2
    billing_key: FW-O-AP
  AP_GUE:
    name: Preis für Gasumlagen und Netzentgelt
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_GUE_0 * (NN + BU + GSU)/(NN_0 + BU_0 + GSU_0)
    round: 2
    billing_key: FW-O-GUE
    note: Ein neuer Betrag zählt erst, wenn er einen Monat vor der Anpassung bekannt war.
  AP_CO2:
    name: Emissionspreis
    unit: ct/kWh
    adjusts: yearly
    formula: AP_CO2_0 * (50% * EUA/EUA_0 + 50% * nEP/nEP_0)
    round: 2
    billing_key: FW-O-CO2
    note: Folgt je zur Hälfte dem europäischen und dem nationalen CO₂-Preis.

inputs:
  I:
    name: Preise für Investitionsgüter
    series: investitionsgueter-2021
    mean: [-15, -4]
    base: 115.2
    base_period: [2023-10, 2024-09]
    role: cost
  L:
    name: Tarifverdienste
    series: tarifverdienste-ost
    mean: [-15, -4]
    base: 110.8
    base_period: [2023-10, 2024-09]
    role: cost
  G:
    name: Börsenpreis für Erdgas
    series: erdgas-boerse
    mean: [-6, -4]
    delivery: quarter
    base: 40.4
    role: fuel
    note: Der Basiswert ist das Mittel von Juli bis September 2024 für die Lieferung im ersten Quartal 2025.
  B:
    name: Kosten für Biomethan
    series: biomethan-ost
    base: 100
    role: fuel
  A:
    name: Kosten für Abwärme
    series: abwaerme-ost
    base: 100
    role: cost
  W:
    name: Wärmepreisindex
    series: waermepreisindex
    mean: [-6, -4]
    base: 173.8
    base_period: [2024-07, 2024-09]
    role: market
  NN:
    name: Gasnetzentgelt
    series: gasnetzentgelt-ost
    known_by: -1
    base: 0.142
    role: cost
  BU:
    name: Bilanzierungsumlage in ct/kWh
    formula: BU_MWh / 10
    base: 0
    role: cost
  BU_MWh:
    name: Bilanzierungsumlage in EUR/MWh
    series: bilanzierungsumlage
    known_by: -1
    role: cost
  GSU:
    name: Gasspeicherumlage
    series: gasspeicherumlage
    known_by: -1
    base: 0.299
    role: cost
  EUA:
    name: Europäischer CO₂-Preis
    series: co2-preis-eu
    mean: [-15, -4]
    days: [15]
    base: 66.38
    role: cost
  nEP:
    name: Nationaler CO₂-Preis
    series: co2-preis-national
    base: 55
    role: cost

fees:
  mahnung: {name: Mahnung, group: Zahlungsverzug, net: 3.50}
  inkasso: {name: Geldeinzug vor Ort, group: Zahlungsverzug, net: 12.35}
  sperrung: {name: Anschluss sperren, group: Sperren und Entsperren, net: 67.69}
  entsperrung: {name: Anschluss entsperren zur Geschäftszeit, group: Sperren und Entsperren, net: 101.53}
  entsperrung-ausser-zeit: {name: Anschluss entsperren zu anderer Zeit, group: Sperren und Entsperren, net: 169.23}
  termin-versaeumt: {name: Angekündigter Termin versäumt, group: Sperren und Entsperren, net: 101.53}
  rechnungskopie: {name: Kopie einer Rechnung mit Versand, group: Auf Ihren Wunsch, net: 3.50}
  leistungsaenderung: {name: Leistung um bis zu 5 kW ändern, group: Auf Ihren Wunsch, net: 175.00}
  leistungsaenderung-je-kw:
    name: Jedes weitere geänderte kW
    group: Auf Ihren Wunsch
    text: zusätzlich der Leistungspreis für ein Jahr
