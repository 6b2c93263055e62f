"""A tariff file: its prices, inputs, fees and changes, and the names that tie them together."""
