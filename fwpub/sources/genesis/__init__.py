"""The service of the Federal Statistical Office."""
