"""Exact Shapley values of a formula, without trying all orders."""
