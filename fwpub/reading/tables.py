"""Text to rows of cells, whichever separator and quoting a spreadsheet program chose."""

import csv
import io
import re
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from fwpub.model import limits
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _

_SEPARATORS = ";,\t|"
_SAMPLE_CHARACTERS = 20_000
_SAMPLE_ROWS = 60
_DECLARED = re.compile(r'\A"?sep=([;,\t|])"?[;,\t ]*(?=\n)', re.IGNORECASE)
_WHOLE_CELL = re.compile(r"[^;,\t|]+(?:, [^;,\t|]+)*|[-+−]?[0-9. ]+,[0-9]+")


class Row(NamedTuple):
    """Cells are trimmed, and the last is not empty."""

    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Table(NamedTuple):
    """The rows that hold anything. A workbook's sheet has a name and no separator."""

    rows: list[Row]
    separator: str = ""
    name: str = ""
    numbers: frozenset[str] = frozenset()  # cells such as 3,020 that a workbook holds as numbers, not as text
    months: frozenset[str] = frozenset()  # days that a workbook shows as months


def split_table(text: str, file: str) -> Table:
    text = text[: len(text.rstrip(_SEPARATORS + "\n ")) + _SAMPLE_ROWS]  # Excel may save a million empty rows
    if text.count("\n") > 2 * limits.CSV_ROWS or max(map(text.count, _SEPARATORS)) > limits.CSV_CELLS:
        raise too_many_rows(file)
    declared = _DECLARED.match(text)
    text = _out_of_first_column(text[declared.end() :] if declared else text, file)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda candidate: _whole_cells(text, candidate))
    return Table(_rows(text, separator, file), separator)


def trimmed_row(line: int, cells: list[str]) -> Row:
    cells = [cell.strip() if cell.isascii() else normalize("NFC", cell).strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


def too_many_rows(file: str) -> DataError:
    message = _("The table has more than {limit} rows, or too many cells. Remove what is not needed, or split it.")
    return DataError(error("limit-exceeded", message.format(limit=limits.CSV_ROWS), Location(file)))


def _rows(text: str, separator: str, file: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    try:
        for cells in reader:
            row = trimmed_row(line, cells)
            if row.cells:
                rows.append(row)
            if len(rows) > limits.CSV_ROWS:
                raise too_many_rows(file)
            line = reader.line_num + 1
    except csv.Error:
        message = _("A cell that starts in this line does not end. Look for a quotation mark without its partner.")
        raise DataError(error("invalid-table", message, Location(file, line))) from None
    return rows


def _sample(text: str, separator: str, *, strict: bool = False) -> list[list[str]]:
    start = io.StringIO(text[:_SAMPLE_CHARACTERS])
    try:
        return list(islice(csv.reader(start, delimiter=separator, skipinitialspace=True, strict=strict), _SAMPLE_ROWS))
    except csv.Error:
        return []


def _whole_cells(text: str, separator: str) -> int:
    """The wrong separator leaves the right one inside the cells."""
    rows = [cells for cells in _sample(text, separator) if len(cells) > 1]
    return sum(1 for cells in rows for cell in cells if _WHOLE_CELL.fullmatch(cell))


def _out_of_first_column(text: str, file: str) -> str:
    """German Excel opens a comma-separated file as one column, and may save it with quotes or semicolons added."""
    for outer in ";\t":
        sample = _sample(text, outer, strict=True)
        filled = [cells for cells in sample if any(cells)]
        if not filled or any(any(cells[1:]) for cells in filled) or not any("," in cells[0] for cells in filled):
            continue
        if not (outer + "\n" in text or '"' in text) or any(mark in filled[-1][0] for mark in ";\t|"):
            continue
        rows = _rows(text, outer, file)
        if all(len(row.cells) == 1 and "\n" not in row.cells[0] for row in rows):
            lines = {row.line: row.cells[0] for row in rows}
            return "\n".join(lines.get(line, "") for line in range(1, rows[-1].line + 1)) if rows else ""
    return text
