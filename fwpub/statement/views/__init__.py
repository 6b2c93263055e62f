"""Statements, chosen and arranged for one kind of output."""
