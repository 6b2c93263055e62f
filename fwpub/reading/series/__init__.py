"""A series: its YAML file, and the table of its observations."""
