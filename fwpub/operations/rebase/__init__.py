"""`rebase`: moves tariffs to the successor of an index."""
