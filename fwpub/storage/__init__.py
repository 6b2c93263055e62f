"""Writing files so that a crash loses nothing."""
