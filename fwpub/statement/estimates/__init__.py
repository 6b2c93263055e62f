"""Amounts from values that are assumed or tried out. None of them is a price."""
