"""The files that print a statement: PDF, workbook, CSV, JSON, feed and notice."""
