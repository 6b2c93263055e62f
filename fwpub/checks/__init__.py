"""Rules that examine a project, each a small function that yields findings."""
