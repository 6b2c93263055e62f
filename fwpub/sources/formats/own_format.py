"""A table to import that has the columns of a series file, which is the only way to bring rows of a step series."""

from fwpub.model.findings import DataError, stop_on_errors
from fwpub.model.series import SeriesInfo
from fwpub.reading.series.columns import Header, column_name, find_header
from fwpub.reading.series.observations import stated_rows
from fwpub.reading.series.spellings import recognise_period
from fwpub.reading.tables import Row, Table
from fwpub.sources.candidates import Download, base_years, folded, price_unit
from fwpub.sources.choosing import unit_fault
from fwpub.sources.layout.blocks import place_in
from fwpub.sources.layout.tokens import STILL_TO_COME
from fwpub.sources.values import Batch


def own_sheet(download: Download, info: SeriesInfo) -> Table | None:
    """The sheet that is meant as a series file: it uses fwpub's own headings, or the series is a step series."""
    named = [sheet for sheet in download.sheets if folded(sheet.name) == folded(info.id)]
    sheets = [sheet for sheet in named or download.sheets if info.kind == "step" or _has_own_headings(sheet)]
    if info.kind == "step" and len(sheets) > 1:
        sheets = [sheet for sheet in sheets if any("until" in map(column_name, row.cells) for row in sheet.rows[:50])]
    return sheets[0] if len(sheets) == 1 else None


def own_batch(sheet: Table, file: str, info: SeriesInfo, *, example: bool) -> Batch:
    """Raises DataError with every fault."""
    name = place_in(sheet, Row(0, []), file).file
    header = find_header(sheet.rows, info.kind, name)
    texts = [cell for row in sheet.rows[: header.position + 1] for cell in row.cells]
    place = place_in(sheet, sheet.rows[header.position], file)
    if fault := unit_fault(info, base_years(texts), price_unit(reversed(texts)), place):
        raise DataError(fault)
    given = [row for row in sheet.rows if row.line <= (place.line or 0) or not _is_still_to_come(row, header)]
    rows, findings = stated_rows(info, sheet._replace(rows=given), name, example=example)
    stop_on_errors(findings)
    return Batch(rows, name, {(row.period, row.delivery): place._replace(line=row.line) for row in rows})


def _has_own_headings(sheet: Table) -> bool:
    for row in sheet.rows[:50]:
        names = {column_name(cell) for cell in row.cells[:100]}
        is_literal = {"period", "value"} <= {cell.lower() for cell in row.cells}
        if is_literal or ({"period", "value"} <= names and None not in names and names & {"status", "source"}):
            # Quality flags such as "p" under Status are for the reader of other people's tables.
            columns = [index for index, cell in enumerate(row.cells) if column_name(cell) == "status"]
            return is_literal or not any(len(below.at(index)) == 1 for below in sheet.rows for index in columns)
    return False


def _is_still_to_come(row: Row, header: Header) -> bool:
    if row.at(header.columns["value"]) in STILL_TO_COME:
        return True
    return "period" in header.columns and len(row.cells) == 1 and recognise_period(row.cells[0]) is not None
