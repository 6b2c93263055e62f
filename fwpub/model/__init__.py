"""Frozen types: periods, exact figures, series, tariffs, derivations and findings."""
