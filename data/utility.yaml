# yaml-language-server: $schema=../schemas/utility.json
# Stadtwerke Musterstadt is fictional. Its networks are invented; its clauses, but for dorf, are real ones.
format: 1
name: Stadtwerke Musterstadt
example: true
as_of: 2026-12-15
outlook: true

legal:
  imprint: impressum.md
  privacy: datenschutz.md
  terms: bedingungen.md
  disputes: schlichtung.md

networks:
  nord:
    name: Netz Nord
    losses:
      2024: {feed_in: 178900, delivered: 156200}
      2025: {feed_in: 182400, delivered: 160100}
    primary_energy_factor: 0.62
    renewable_share: 12
    roadmap: fahrplan.md
  ost:
    name: Netz Ost
    losses:
      2024: {feed_in: 94300, delivered: 83500}
      2025: {feed_in: 96800, delivered: 86100}
    primary_energy_factor: 0.45
    renewable_share: 21
    roadmap: fahrplan.md
  sued:
    name: Netz Süd
    losses:
      2024: {feed_in: 41200, delivered: 37050}
      2025: {feed_in: 44700, delivered: 40400}
    primary_energy_factor: 0.31
    renewable_share: 38
    energy_mix:
      2025: {Erdgas: 62, Biomethan: 38}
    chp_share: {2025: 81}
    emission_factor: {2025: 0.124}
    roadmap: fahrplan.md
  west:
    name: Netz West
    losses:
      2024: {feed_in: 12650, delivered: 10580}
      2025: {feed_in: 12900, delivered: 10840}
    primary_energy_factor: 1.18
    renewable_share: 0
    roadmap: fahrplan.md
  industriepark:
    name: Netz Industriepark
    losses:
      2024: {feed_in: 231000, delivered: 214600}
      2025: {feed_in: 226500, delivered: 210900}
    primary_energy_factor: 0.54
    renewable_share: 44
    roadmap: fahrplan.md
  dorf:
    name: Netz Musterdorf
    losses:
      2025: {feed_in: 2150, delivered: 1790}
    primary_energy_factor: 0.28
    renewable_share: 92
    roadmap: fahrplan.md
