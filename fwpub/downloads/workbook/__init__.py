"""berechnung.xlsx: a sheet's calculation as live cell formulas."""
