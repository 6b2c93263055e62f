"""`audit`: compares a printed price sheet with the computed one, and names possible causes."""
