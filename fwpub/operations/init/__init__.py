"""`init`: starts a project."""
