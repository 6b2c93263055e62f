"""Finds the times, labels and values in a table that is laid out for people."""
