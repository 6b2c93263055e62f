"""The sheets of an XLSX file as tables of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count, islice
from operator import itemgetter
from typing import Any

from fwpub.model import limits
from fwpub.model.figures import exact_places, rounded
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.reading.series.marks import has_two_readings
from fwpub.reading.tables import Row, Table, too_many_rows, trimmed_row
from fwpub.sources.formats.archives import ZIP, member_names, opening

REPORT_SHEET = "csv-"
_EXCEL_ROWS = 2**20
_TYPED_PLACES = 8  # a number with more is the result of a formula
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')


def is_workbook(content: bytes, file: str) -> bool:
    return content.startswith(ZIP) and "xl/workbook.xml" in member_names(content, file)


def read_sheets(content: bytes, file: str, as_shown: bool = False, top: int | None = None) -> list[Table]:
    """Every cell as text. Of a statistical report only the sheets that are meant for machines.

    With `as_shown`, a number is rounded to the places of its cell's format. With `top`, each sheet is read only
    as far as that many filled rows.
    """
    import openpyxl

    if count_tags(content, file) > limits.WORKBOOK_TAGS:
        raise too_many_cells(file)
    with opening(file), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        with closing(workbook):
            sheets = [sheet for sheet in workbook.worksheets if sheet.title.startswith(REPORT_SHEET)]
            size = _Size(file)
            tables = [_table(sheet, size, as_shown, top) for sheet in sheets or workbook.worksheets]
    return [table for table in tables if table.rows]


def count_tags(content: bytes, file: str) -> int:
    """Counting is quick, and spares the wait for a refusal that would come only after all is parsed."""
    with opening(file), zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = (archive.open(name).read(limits.UNPACKED_BYTES) for name in archive.namelist() if name.endswith(".xml"))
        return sum(part.count(b"<") for part in parts)


def too_many_cells(file: str) -> DataError:
    message = _("The table has more than {cells} cells, {columns} columns or {series} series. Keep only what you need.")
    text = message.format(cells=limits.TABLE_CELLS, columns=limits.TABLE_COLUMNS, series=limits.TABLE_SERIES)
    return DataError(error("limit-exceeded", text, Location(file)))


@dataclass
class _Size:
    """Of a workbook so far. A small file can stand for much, as it stores no empty row and each text only once."""

    file: str
    rows: int = 0
    cells: int = 0
    characters: int = 0

    def check(self) -> None:
        if self.cells > limits.TABLE_CELLS:
            raise too_many_cells(self.file)
        if self.rows > limits.WORKBOOK_ROWS:
            raise too_many_rows(self.file)
        if self.characters > limits.UNPACKED_BYTES:
            message = _("The cells hold more than {limit} MB of text. Remove the long texts.")
            text = message.format(limit=limits.UNPACKED_BYTES // 1_000_000)
            raise DataError(error("limit-exceeded", text, Location(self.file)))


def _stored_rows(sheet: Any, size: _Size) -> Iterator[tuple[int, Any]]:
    """Those that have cells, with their numbers."""
    sheet.reset_dimensions()  # some programs declare a size of one cell
    lines, rows = count(1), sheet.iter_rows()
    # Without a step in Python for each row, as a sheet may have a million empty ones.
    yield from filter(itemgetter(1), zip(lines, islice(rows, _EXCEL_ROWS), strict=False))
    if next(rows, None) is not None:
        raise too_many_rows(size.file)
    size.rows += next(lines)
    size.check()


def _table(sheet: Any, size: _Size, as_shown: bool, top: int | None) -> Table:
    rows = []
    typed: set[str] = set()
    months: set[str] = set()
    for line, row in _stored_rows(sheet, size):
        texts = []
        for cell in row:
            value = cell.value
            if isinstance(value, str):
                typed.add(value)
                texts.append(value)
            elif type(value) in (int, float):
                texts.append(_number(value, cell.number_format or "", as_shown))
            else:
                texts.append(cell_text(value))
                if isinstance(value, date) and _shows_a_month(cell.number_format):
                    months.add(texts[-1])
        size.cells += len(texts)
        size.characters += sum(map(len, texts))
        size.check()
        if (filled := trimmed_row(line, texts)).cells:
            rows.append(filled)
        if len(rows) == top:
            size.rows += line
            break
    return Table(rows, "", sheet.title, held_as_numbers(rows, typed), frozenset(months))


def held_as_numbers(rows: list[Row], typed: set[str]) -> frozenset[str]:
    """The cells that would have two readings as text, and are no text."""
    texts = {cell for row in rows for cell in row.cells if cell[-4:-3] == ","} - {text.strip() for text in typed}
    return frozenset(filter(has_two_readings, texts))


@lru_cache(maxsize=200)
def _shows_a_month(date_format: str) -> bool:
    return "d" not in _LITERALS.sub("", date_format[:255]).lower()


def cell_text(value: object) -> str:
    """Of a cell whose format is not known, or does not matter."""
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    if isinstance(value, int | float):
        return _number(value, "", False)
    if isinstance(value, date):
        return str(value.date() if isinstance(value, datetime) else value)
    return str(value)


@lru_cache(maxsize=20_000)
def _number(value: float, number_format: str, as_shown: bool) -> str:
    """With a decimal comma, so that it is never mistaken for a number with a thousands point."""
    shown, is_per_cent = _format(number_format)
    if not abs(value) < 1e15:
        return str(value)
    if as_shown and shown is not None and not is_per_cent:
        return str(rounded(Fraction(Decimal(f"{value:.15g}")), shown)).replace(".", ",")
    whole, _point, decimals = repr(value).removesuffix(".0").partition(".")
    if len(whole) < 8 and len(decimals) <= _TYPED_PLACES and "e" not in whole + decimals and not is_per_cent:
        return f"{whole},{decimals.ljust(shown or 0, '0')}".removesuffix(",")
    # A spreadsheet holds 15 digits. The rest is noise of the binary form: 66.069999999999993 is 66.07.
    exact = Fraction(Decimal(f"{value:.15g}")) * (100 if is_per_cent else 1)
    places = exact_places(exact)
    if places is None or places > _TYPED_PLACES:
        places = limits.PLACES if shown is None else shown
    text = str(rounded(exact, max(places, shown or 0))).replace(".", ",")
    return f"{text} %" if is_per_cent else text


@lru_cache(maxsize=200)
def _format(number_format: str) -> tuple[int | None, bool]:
    """The decimal places that a format shows, if it sets them, and whether it shows per cent."""
    code = _LITERALS.sub("", number_format[:255]).split(";")[0]
    decimals = re.search(r"0(?:\.(0+))?(?![0#?.,])", code)
    return (min(len(decimals[1] or ""), limits.PLACES) if decimals else None), "%" in code
