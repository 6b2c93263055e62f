rules:
  # Actions stehen hier mit ihrer Hauptversion und nicht mit einem Commit-Hash. Sie vertrauen also deren Herausgebern.
  unpinned-uses:
    config:
      policies:
        "*": ref-pin
  # Verlangt "uses: $/…" statt "uses: ./…". Diese Schreibweise weist actionlint 1.7 zurück.
  self-repository:
    disable: true
