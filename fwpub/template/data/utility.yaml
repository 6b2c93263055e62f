# yaml-language-server: $schema=../schemas/utility.json
# Wer veröffentlicht, und die Angaben zu den Netzen. Alles hinter einem # ist Kommentar.
format: 1
name: Stadtwerke Beispiel

# Löschen Sie diese beiden Zeilen als Letztes, wenn alles andere stimmt (siehe README.md).
example: true        # kennzeichnet jede Seite als Beispiel und hält Suchmaschinen fern
as_of: 2026-12-15    # hält das heutige Datum fest

# Jeder Verweis ist eine Datei in site_src/ oder eine Adresse, die mit https:// beginnt.
legal:
  imprint: impressum.md
  privacy: datenschutz.md
  terms: bedingungen.md
  disputes: schlichtung.md

# Die Zahlen sind erfunden.
networks:
  stadt:                            # die Kennung, die der Tarif unter "network" nennt
    name: Stadtnetz
    losses:                         # MWh; ergänzen Sie jedes Jahr eine Zeile
      2025: {feed_in: 52400, delivered: 46300}
    primary_energy_factor: 0.58
    renewable_share: 24             # Prozent
    roadmap: fahrplan.md

# Eine Warnung, die Sie geprüft haben und hinnehmen, bestätigen Sie so:
# waivers:
#   - {code: roadmap-missing, for: stadt, reason: Das Netz ist kürzer als 1 km}
