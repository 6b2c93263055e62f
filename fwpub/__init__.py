"""Exact district-heating prices from committed index data."""
