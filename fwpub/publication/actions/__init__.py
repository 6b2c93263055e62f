"""What `publish`, `keep`, `correct` and `withdraw` record. Nothing here writes."""
