"""Bounds on input, far above real use, so that a bad file ends in a short refusal."""

YAML_BYTES = 1_000_000
YAML_DEPTH = 20
YAML_NODES = 200_000  # counted with every alias unfolded
CSV_BYTES = 20_000_000
CSV_ROWS = 200_000
RECORD_BYTES = 5_000_000
FORMULA_LENGTH = 4_000
FORMULA_DEPTH = 50
NAME_LENGTH = 64
NAME_DEPTH = 30  # inputs that are formulas over inputs that are formulas …
DIGITS = 30
RESULT_DIGITS = 1_000  # of a numerator or denominator on the way to a price
PLACES = 12
WINDOW_MONTHS = 240
FIRST_YEAR = 1900
LAST_YEAR = 2199
BANDS = 200
TABLE_FAULTS = 500  # reported for one table; more of them tell nothing new
CHANGES = 500
NAMES = 500  # prices, inputs and constants of one tariff
CONTRIBUTION_STEPS = 500_000  # of arithmetic, to split one change of price among its causes
DOWNLOAD_BYTES = 30_000_000  # of a file to import, and of a reply from the statistical office
UNPACKED_BYTES = 30_000_000  # of all members of a zip file or workbook
ZIP_MEMBERS = 2_000
TABLE_CELLS = 600_000  # of a workbook, or of a table that is laid out for reading
TABLE_COLUMNS = 5_000
