# yaml-language-server: $schema=../../schemas/tariff.json
# Ein erfundener Tarif. Der Dateiname ist seine Kennung und Teil seiner Adresse: tarife/basis/.
# Rücken Sie mit Leerzeichen ein. Zahlen dürfen ein Komma oder einen Punkt haben.
format: 1
name: Fernwärme Basis
network: stadt
valid_from: 2026-01-01              # ab diesem Tag zeigt die Website jeden Preis

# Feste Zahlen aus dem Vertrag. "status: example" kennzeichnet eine erfundene Zahl.
constants:
  AP_0: {value: 11.20, name: Basis-Arbeitspreis, unit: ct/kWh, status: example}
  GP_0: {value: 42.00, name: Basis-Grundpreis, unit: EUR/kW/a, status: example}
  EP_0: {value: 0.90, name: Basis-Emissionspreis, unit: ct/kWh, status: example}

# Die Preise, netto. Die Umsatzsteuer rechnet fwpub selbst.
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly              # auch: monthly, yearly, never oder [04-01, 10-01]
    formula: AP_0 * (0.2 + 0.5 * G/G_0 + 0.3 * W/W_0)
    round: 2                        # Nachkommastellen, kaufmännisch gerundet
  EP:
    name: Emissionspreis
    unit: ct/kWh
    adjusts: yearly
    formula: EP_0 * CO2/CO2_0
    round: 3
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: yearly
    formula: GP_0 * (40% + 60% * I/I_0)
    round: 2
  MP:
    name: Messpreis
    unit: EUR/a
    adjusts: never
    formula: MP_0
    round: 2
    bands:                          # Stufen; jede Zeile hat ihr eigenes MP_0
      mode: tier                    # tier: die Stufe gilt für alles; zone: nur für ihren Anteil
      rows:
        - {up_to: 50, MP_0: 96.00}  # bis einschließlich 50 kW
        - {MP_0: 180.00}

# Die Eingangsgrößen der Formeln. "series" nennt eine Reihe in data/series/.
inputs:
  G:
    series: erdgas
    mean: [-6, -4]                  # Mittel der Monate 6 bis 4 vor der Anpassung:
                                    # für den 1. April also Oktober bis Dezember
    round: 1
    base: 170.0                     # der Basiswert aus dem Vertrag; in der Formel heißt er G_0
    base_period: [2025-07, 2025-09] # die Monate, aus denen er stammt; hilft bei einer Umbasierung
    role: fuel                      # fuel: Brennstoff; cost: andere Kosten; market: Wärmemarkt
  W:
    series: waermepreisindex
    mean: [-6, -4]
    round: 1
    base: 166.0
    base_period: [2025-07, 2025-09]
    role: market
  I:
    series: investitionsgueter
    mean: [-6, -4]
    round: 1
    base: 118.0
    base_period: [2025-07, 2025-09]
    role: cost
  CO2:
    series: co2-preis               # ohne "mean" zählt der Wert am Tag der Anpassung
    base: 55
    role: cost

# Entgelte haben "net", "gross" oder "text".
fees:
  mahnung: {name: Mahnung, net: 2.50, vat: none}
  ablesung: {name: Zusätzliche Ablesung, net: 35.00}

# Ist ein Preis veröffentlicht, bleiben die Zeilen oben, wie sie sind.
# Was sich später ändert, kommt mit seinem Datum hierher:
# changes:
#   - from: 2027-07-01
#     announced: 2027-05-10
#     kind: prices
#     reason: Neues Entgelt für Ablesungen
#     fees: {ablesung: {net: 38.00}}
