"""preisblatt.pdf: the price sheet, set by Typst."""
