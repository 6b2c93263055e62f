"""Downloads, spreadsheets and the GENESIS service to observations, and their merging into a series."""
