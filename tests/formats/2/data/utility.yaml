# Frozen: a project with records of format 2. Every figure is invented.
format: 1
name: Werke
example: true
as_of: 2025-01-15
legal: {imprint: "https://example.org/i"}
