"""What a reader is warned of or told beside the prices."""
