"""The work of commands that is more than printing."""
