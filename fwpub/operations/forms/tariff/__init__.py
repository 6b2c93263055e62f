"""The form for a new tariff, as its contract prints it."""
