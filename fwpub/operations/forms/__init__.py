"""`form`: the workbooks that staff fill in, and what `import` makes of them."""
