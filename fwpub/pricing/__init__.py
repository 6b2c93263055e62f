"""Periods, input windows, derivations and costs. No I/O and no clock."""
