# Frozen: a project as format 1 wrote it. Every figure is invented.
format: 1
name: Werke
example: true
as_of: 2025-01-15
legal: {imprint: "https://example.org/i"}
networks:
  n: {name: Netz, losses: {2024: {feed_in: 10, delivered: 9}}, primary_energy_factor: 0.4, renewable_share: 38}
