"""Estimates of coming prices: an overlay of assumed values on the one engine. No record or export sees it."""
