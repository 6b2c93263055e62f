rules:
  unpinned-uses:
    config:
      policies:
        # GitHubs eigene Actions stehen mit ihrer Hauptversion da. Jede fremde bräuchte einen Commit-Hash.
        "actions/*": ref-pin
        "*": hash-pin
  # Verlangt "uses: $/…" statt "uses: ./…". Diese Schreibweise weist actionlint 1.7 zurück.
  self-repository:
    disable: true
