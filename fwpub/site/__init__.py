"""The public site: pages as path and text, their templates and assets, and one thin MkDocs plugin."""
