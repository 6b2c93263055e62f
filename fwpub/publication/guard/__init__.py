"""Takes published periods from their records, and holds the present files against them."""
