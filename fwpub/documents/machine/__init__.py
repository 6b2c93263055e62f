"""Prices for machines: CSV, JSON and the Atom feed."""
