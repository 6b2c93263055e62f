"""The kinds of file that can be imported, each told by its content."""
