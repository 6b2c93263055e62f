"""Notation, and the phrases that many sentences share."""
