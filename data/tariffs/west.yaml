# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
name: Fernwärme West
network: west
valid_from: 2009-10-01
min_kw: 10
aliases: [FW West, Nahwärme Weststadt]
note: Die Preise ändern sich zum 1. April und zum 1. Oktober.

constants:
  GP_0: {value: 3.26, name: Basis-Grundpreis, unit: EUR/kW/month}
  AP_0: {value: 54.34, name: Basis-Arbeitspreis, unit: EUR/MWh}

prices:
  GP:
    name: Grundpreis
    unit: EUR/kW/month
    adjusts: [04-01, 10-01]
    formula: GP_0 * (0.2 * Lohn/Lohn_0 + 0.4 * INV/INV_0 + 0.4) * MF_GP
    round: 3
    billing_key: FW-W-GP
  AP:
    name: Arbeitspreis
    unit: EUR/MWh
    adjusts: [04-01, 10-01]
    formula: AP_0 * (0.80 * HEL/HEL_0 + 0.10 * INV/INV_0 + 0.10) * MF_AP
    round: 2
    billing_key: FW-W-AP
  VP:
    name: Verrechnungspreis
    unit: EUR/month
    adjusts: never
    formula: 7.00
    round: 2
    billing_key: FW-W-VP
    note: Deckt Zähler, Ablesung und Rechnung.

inputs:
  Lohn:
    name: Tarifverdienste
    series: tarifverdienste-quartal-2005
    mean: [-9, -4]
    base: 111.1
    base_period: [2009-01, 2009-06]
    role: cost
  INV:
    name: Preise für Investitionsgüter im Vorjahr
    series: investitionsgueter-jahr
    at: -12
    base: 101.6
    base_period: [2008-01, 2008-12]
    role: cost
  HEL:
    name: Preis für leichtes Heizöl
    series: heizoel-rheinschiene
    mean: [-7, -2]
    base: 40.69
    base_period: [2008-12, 2009-05]
    role: [fuel, market]
    note: Der Heizölpreis steht in diesem Tarif für den Brennstoff und zugleich für den Wärmemarkt.
  MF_GP:
    name: Minderungsfaktor für den Grundpreis
    series: minderungsfaktor-grundpreis
  MF_AP:
    name: Minderungsfaktor für den Arbeitspreis
    series: minderungsfaktor-arbeitspreis

fees:
  mahnung: {name: Mahnung, group: Zahlungsverzug, text: nach der Kostenordnung des Landes}
  inkasso: {name: Ankündigung einer Sperre oder Geldeinzug, group: Zahlungsverzug, gross: 25.00}
  sperrung: {name: Anschluss sperren zur Geschäftszeit, group: Sperren und Entsperren, gross: 25.00}
  sperrung-ausser-zeit: {name: Anschluss sperren zu anderer Zeit, group: Sperren und Entsperren, gross: 50.00}
  entsperrung: {name: Anschluss entsperren zur Geschäftszeit, group: Sperren und Entsperren, gross: 25.00}
  entsperrung-ausser-zeit: {name: Anschluss entsperren zu anderer Zeit, group: Sperren und Entsperren, gross: 50.00}
  leistungsaenderung: {name: Leistung senken oder erhöhen, group: Auf Ihren Wunsch, gross: 25.00}

changes:
  - from: 2018-10-01
    announced: 2018-08-15
    kind: rebasing
    reason: Umstellung der Tarifverdienste auf das Basisjahr 2015 (erfundenes Beispiel)
    inputs:
      Lohn: {series: tarifverdienste-quartal-2015, base: 87.4}
