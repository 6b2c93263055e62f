"""The formula language: parsing, evaluating and laying out."""
