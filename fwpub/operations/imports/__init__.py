"""`add`, `import` and `fetch`: getting series and their values in."""
