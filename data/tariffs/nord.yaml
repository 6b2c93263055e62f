# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
name: Fernwärme Nord
network: nord
valid_from: 2024-04-01
aliases: [FW Nord, FW Nord Kundenstation]
note: Für Gebäude im Netz Nord mit eigener Hausstation.
documents:
  - {name: Ergänzende Bedingungen, link: ergaenzende-bedingungen.md, date: 2024-04-01}

constants:
  GP_0: {value: 42.29, name: Basis-Grundpreis, unit: EUR/kW/a}
  AP_0: {value: 44.29, name: Basis-Arbeitspreis, unit: EUR/MWh}
  AP_CO2_0:
    value: 0.945
    name: Basis-Emissionspreis
    unit: ct/kWh
    note: Das sind 0,210 kg CO₂ je kWh Wärme zu 45 Euro je Tonne.
  AP_GSU_0: {value: 0.216, name: Basispreis für die Gasspeicherumlage, unit: ct/kWh}

prices:
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: quarterly
    formula: GP_0 * (0.2047 + 0.3722 * I/I_0 + 0.4231 * L/L_0)
    round: 3
    billing_key: FW-N-GP
    note: Sie zahlen ihn für die vereinbarte Leistung, auch wenn Sie keine Wärme abnehmen.
  AP:
    name: Arbeitspreis
    unit: EUR/MWh
    adjusts: quarterly
    formula: AP_0 * (0.1111 + 0.8435 * EGges/EGges_0 + 0.0454 * WP/WP_0)
    round: 3
    billing_key: FW-N-AP
  AP_CO2:
    name: Emissionspreis
    unit: ct/kWh
    adjusts: yearly
    formula: AP_CO2_0 * nEP/nEP_0
    round: 3
    billing_key: FW-N-CO2
    note: Gibt den gesetzlichen CO₂-Preis auf das eingesetzte Erdgas weiter.
  AP_GSU:
    name: Preis für die Gasspeicherumlage
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_GSU_0 * GSU/GSU_0
    round: 3
    billing_key: FW-N-GSU

inputs:
  I:
    name: Preise für Investitionsgüter
    series: investitionsgueter-2015
    mean: [-6, -4]
    round: 1
    base: 101.9
    base_period: [2017-07, 2017-09]
    role: cost
  L:
    name: Tariflicher Monatslohn
    series: monatsverguetung
    base: 2586
    role: cost
  EGges:
    name: Gaspreis mit Umlage und Netzentgelt
    formula: EG + (BU - BU_0) + (NNE - NNE_0)
    base: 18.107
    role: fuel
    note: Der Börsenpreis und dazu der Betrag, um den sich Umlage und Netzentgelt seit Anfang 2018 verändert haben.
  EG:
    name: Börsenpreis für Erdgas
    series: erdgas-boerse
    mean: [-3, -3]
    delivery: quarter
    base: 18.107
    role: fuel
  BU:
    name: Bilanzierungsumlage
    series: bilanzierungsumlage
    base: 0.08
    role: fuel
  NNE:
    name: Gasnetzentgelt
    series: gasnetzentgelt-nord
    base: 5.70
    role: fuel
  WP:
    name: Wärmepreisindex
    series: waermepreisindex
    mean: [-6, -4]
    round: 1
    base: 96.4
    base_period: [2017-07, 2017-09]
    role: market
  nEP:
    name: Nationaler CO₂-Preis
    series: co2-preis-national
    base: 45
    role: cost
  GSU:
    name: Gasspeicherumlage
    series: gasspeicherumlage
    base: 0.186
    role: cost

fees:
  heizwasser:
    name: Ersatz von Heizwasser
    group: Betrieb
    net: 7.70
    unit: EUR/m³
    note: Fällt an, wenn Heizwasser in Ihrer Anlage verloren geht oder verunreinigt zurückkommt.

concessions:
  - price: AP
    from: 2025-04-01
    until: 2025-06-30
    cap: 99.000
    reason: Freiwillige Preisbremse nach den hohen Gaspreisen des Winters (erfundenes Beispiel)
