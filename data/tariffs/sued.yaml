# yaml-language-server: $schema=../../schemas/tariff.json
format: 1
name: Fernwärme Süd
network: sued
valid_from: 2024-01-01
aliases: [FW Süd]
note: Grund- und Messpreis hängen von Ihrer Anschlussleistung ab. Sie steht in Ihrem Vertrag und auf der Rechnung.
documents:
  - {name: Ergänzende Bedingungen, link: ergaenzende-bedingungen.md, date: 2024-01-01}

constants:
  AP_0: {value: 8.034, name: Basis-Arbeitspreis, unit: ct/kWh}
  EP_0: {value: 0.565, name: Basis-Emissionspreis, unit: ct/kWh}
  U:
    value: 0.9866
    name: Umwandlungsfaktor
    note: Rechnet die Umlagen vom eingesetzten Gas auf die gelieferte Wärme um.

prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_0 * (0.45 * EG/EG_0 + 0.25 * BM/BM_0 + 0.10 * ST/ST_0 + 0.10 * IG/IG_0 + 0.10 * ME/ME_0)
    round: 3
    billing_key: FW-S-AP
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: GP_0 * (0.10 + 0.20 * L/L_0 + 0.70 * IG/IG_0)
    round: 2
    note: Der Preis Ihrer Stufe gilt für die ganze Leistung. Bis 12,5 kW zahlen Sie einen festen Jahresbetrag.
    bands:
      mode: tier
      rows:
        - {up_to: 12.5, unit: EUR/a, GP_0: 1150.00, billing_key: FW-S-GP-1}
        - {up_to: 250, GP_0: 92.00, billing_key: FW-S-GP-2}
        - {up_to: 600, GP_0: 82.80, billing_key: FW-S-GP-3}
        - {GP_0: 78.20, billing_key: FW-S-GP-4}
  MP:
    name: Messpreis
    unit: EUR/a
    adjusts: yearly
    formula: MP_0 * (0.10 + 0.20 * L/L_0 + 0.70 * IG/IG_0)
    round: 2
    bands:
      mode: tier
      rows:
        - {up_to: 100, MP_0: 131.76, billing_key: FW-S-MP-1}
        - {up_to: 350, MP_0: 329.40, billing_key: FW-S-MP-2}
        - {up_to: 600, MP_0: 878.39, billing_key: FW-S-MP-3}
        - {MP_0: 1317.58, billing_key: FW-S-MP-4}
  EP:
    name: Emissionspreis
    unit: ct/kWh
    adjusts: yearly
    formula: EP_0 * nEP/nEP_0
    round: 3
    billing_key: FW-S-EP
    note: Gibt den gesetzlichen CO₂-Preis auf das eingesetzte Erdgas weiter.
  GUP:
    name: Preis für Gasumlagen
    unit: ct/kWh
    adjusts: quarterly
    formula: (GSU + BU)/U
    round: 3
    billing_key: FW-S-GUP

inputs:
  EG:
    name: Börsenpreis für Erdgas
    series: erdgas-boerse
    mean: [-6, -4]
    days: [wed1, wed3]
    delivery: quarter
    round: 2
    base: 53.10
    role: fuel
    note: Der Basiswert ist das Mittel von Juli bis September 2023 für die Lieferung im ersten Quartal 2024.
  BM:
    name: Kosten für Biomethan
    series: biomethan-sued
    base: 100.00
    role: fuel
  ST:
    name: Börsenpreis für Strom
    series: strom-boerse
    mean: [-6, -4]
    days: [wed1, wed3]
    delivery: quarter
    round: 2
    base: 138.78
    role: cost
    note: Der Basiswert ist das Mittel von Juli bis September 2023 für die Lieferung im ersten Quartal 2024.
  IG:
    name: Preise für Investitionsgüter
    series: investitionsgueter-2015
    mean: [-15, -4]
    anchor: 01-01
    round: 2
    base: 120.88
    base_period: [2022-10, 2023-09]
    role: cost
  L:
    name: Tarifverdienste
    series: tarifverdienste-deutschland
    mean: [-15, -4]
    anchor: 01-01
    round: 2
    base: 105.17
    base_period: [2022-10, 2023-09]
    role: cost
  ME:
    name: Wärmepreisindex
    series: waermepreisindex
    mean: [-15, -4]
    round: 2
    base: 161.57
    base_period: [2022-10, 2023-09]
    role: market
  nEP:
    name: Nationaler CO₂-Preis
    series: co2-preis-national-obergrenze
    base: 45
    role: cost
  GSU:
    name: Gasspeicherumlage
    series: gasspeicherumlage
    role: cost
  BU:
    name: Bilanzierungsumlage in ct/kWh
    formula: BU_MWh / 10
    role: cost
  BU_MWh:
    name: Bilanzierungsumlage in EUR/MWh
    series: bilanzierungsumlage
    role: cost

fees:
  baukostenzuschuss: {name: Beitrag zum Bau des Netzes, group: Baukostenzuschuss, net: 95.00, unit: EUR/kW}

  neubau-bis-20:
    name: Anschluss bis 20 kW
    group: Hausanschluss im Neubaugebiet
    net: 5000.00
    note: Jeder Anschluss enthält 10 m Leitung im Erdreich.
  neubau-bis-90: {name: Anschluss über 20 bis 90 kW, group: Hausanschluss im Neubaugebiet, net: 5500.00}
  neubau-bis-350: {name: Anschluss über 90 bis 350 kW, group: Hausanschluss im Neubaugebiet, net: 6000.00}
  neubau-eigenleistung:
    name: Nachlass für eigenen Tiefbau auf öffentlichem Grund
    group: Hausanschluss im Neubaugebiet
    net: -1500.00

  bestand-bis-20:
    name: Anschluss bis 20 kW
    group: Späterer Hausanschluss
    net: 8000.00
    note: Jeder Anschluss enthält 10 m Leitung im Erdreich.
  bestand-bis-90: {name: Anschluss über 20 bis 90 kW, group: Späterer Hausanschluss, net: 8500.00}
  bestand-bis-350: {name: Anschluss über 90 bis 350 kW, group: Späterer Hausanschluss, net: 9000.00}
  bestand-eigenleistung:
    name: Nachlass für eigenen Tiefbau auf öffentlichem Grund
    group: Späterer Hausanschluss
    net: -3000.00

  leitung-bis-20: {name: Weitere Leitung bis 20 kW (DN 25), group: Leitung und Bauarbeiten, net: 355.00, unit: EUR/m}
  leitung-bis-90: {name: Weitere Leitung bis 90 kW (DN 40), group: Leitung und Bauarbeiten, net: 410.00, unit: EUR/m}
  leitung-bis-350: {name: Weitere Leitung bis 350 kW (DN 50), group: Leitung und Bauarbeiten, net: 460.00, unit: EUR/m}
  erdarbeiten:
    name: Graben für die Leitung
    group: Leitung und Bauarbeiten
    net: 255.00
    unit: EUR/m
    note: Verlegen wir zugleich andere Leitungen, zahlen Sie 25 % weniger.
  kernbohrung:
    name: Bohrung durch die Hauswand (DN 200)
    group: Leitung und Bauarbeiten
    net: 250.00
    unit: EUR/Stück
    note: Ein Anschluss braucht zwei Bohrungen.

  station-bis-20:
    name: Station bis 20 kW
    group: Übergabestation
    net: 4250.00
    note: Jede Station enthält den Einbau und 2 m Leitung im Haus.
  station-bis-50: {name: Station über 20 bis 50 kW, group: Übergabestation, net: 4750.00}
  station-bis-160: {name: Station über 50 bis 160 kW, group: Übergabestation, net: 5250.00}
  station-bis-350: {name: Station über 160 bis 350 kW, group: Übergabestation, net: 5750.00}

  inbetriebnahme: {name: Anlage in Betrieb nehmen, group: Inbetriebnahme, text: kostenlos}
  inbetriebnahme-vergeblich: {name: Erfolgloser Versuch der Inbetriebnahme, group: Inbetriebnahme, net: 70.00}

  stilllegung: {name: Anschluss stilllegen (ohne Tiefbau), group: Anschluss ändern, net: 1200.00}
  stilllegung-tiefbau: {name: Tiefbau beim Stilllegen, group: Anschluss ändern, net: 3500.00}
  wiederanschluss: {name: Stillgelegten Anschluss wieder herstellen, group: Anschluss ändern, net: 2400.00}
  ausserbetriebnahme: {name: Anschluss an vorhandener Armatur absperren, group: Anschluss ändern, net: 200.00}
  termin-versaeumt: {name: Angekündigter Termin versäumt, group: Anschluss ändern, net: 70.00}
  leistung-senken: {name: Leistung zum ersten Mal senken, group: Anschluss ändern, text: kostenlos}
  leistung-erhoehen: {name: Zu knapp bestellte Leistung erhöhen, group: Anschluss ändern, net: 200.00}

  mahnung: {name: Mahnung, group: Zahlungsverzug, net: 15.00}
  sperrung:
    name: Sperren, Entsperren oder Geldeinzug zur Geschäftszeit
    group: Zahlungsverzug
    net: 70.00
    note: Montags bis freitags von 7 bis 16 Uhr.
  sperrung-ausser-zeit:
    name: Sperren, Entsperren oder Geldeinzug zu anderer Zeit
    group: Zahlungsverzug
    net: 115.00
  anfahrt: {name: Weitere oder vergebliche Anfahrt, group: Zahlungsverzug, net: 45.00}
