"""YAML and CSV files to model values, each with its file and line."""
