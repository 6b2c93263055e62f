"""The file format of what was published."""
