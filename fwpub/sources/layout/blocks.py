"""Cuts a sheet that is laid out for people into blocks: titles, header rows, then rows of values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from fwpub.model.findings import Location
from fwpub.model.periods import Period
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.observations import is_remark
from fwpub.reading.series.spellings import serial_day
from fwpub.reading.tables import Row, Table
from fwpub.sources.layout.tokens import is_bare_number, is_number, is_sign, looks_like_time, time_of

_END_OF_TABLE = "___"
_LEADER = re.compile(r"\.{4}")
_BREAK = "|"  # the statistical office's mark before the first value after a change of method
_FOOTNOTE_MARKS = re.compile(r"(?: [0-9]\)?,?)+$")
_MONTH_NUMBERS = [str(month) for month in range(1, 13)]
_MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
_SECTION_DEPTH = 8
_HEADER_ROWS = 20


class DataRow(NamedTuple):
    row: Row
    sections: tuple[str, ...]  # the headings between the rows that hold for it, the outermost first


@dataclass
class Block:
    titles: list[str] = field(default_factory=list)
    header: list[Row] = field(default_factory=list)
    data: list[DataRow] = field(default_factory=list)
    has_times_across: bool = False


def place_in(sheet: Table, row: Row, file: str) -> Location:
    return Location(f"{file}[{sheet.name}]" if sheet.name else file, row.line)


def split_blocks(sheet: Table) -> list[Block]:
    blocks = [Block()]
    sections: tuple[str, ...] = ()
    lone: list[str] = []  # rows of one text, until the next row shows whether they are titles or sections
    for row in _without_print_marks(sheet.rows):
        block = blocks[-1]
        if row.cells[0].startswith(_END_OF_TABLE) and block.data:
            break
        if block.data and not lone and any(row.cells == header.cells for header in block.header[-1:]):
            continue  # the header again, as on a new page
        if _holds_data(row, block):
            if block.header or block.data:
                sections = (*sections[: max(0, len(sections) - len(lone))], *lone)[-_SECTION_DEPTH:]
            else:
                block.titles += lone
            block.data.append(DataRow(row, sections))
        elif not _is_header(row, block):
            if not (block.data and is_remark(row)):
                lone.append(" ".join(filter(None, row.cells)))
            continue
        else:
            if block.data:
                block, sections = Block(), ()
                blocks.append(block)
            block.titles += lone
            block.header = [*block.header[-_HEADER_ROWS:], _with_month_names(row)]
            block.has_times_across |= any(map(looks_like_time, block.header[-1].cells[1:]))
        lone = []
    return [block for block in blocks if block.data]


def _holds_data(row: Row, block: Block) -> bool:
    filled = [cell for cell in row.cells if cell]
    times = [cell for cell in filled if looks_like_time(cell)]
    if _is_coded_heading(row) or _with_month_names(row) is not row:
        return False
    if any(is_sign(cell) or (is_number(cell) and not looks_like_time(cell)) for cell in filled):
        is_dated = bool(times or block.data or block.has_times_across or (block.header and serial_day(filled[0])))
        return is_dated and len(row.cells) > 1
    if not times:
        return False
    if block.data and _continues(block.data[-1].row, row):
        return True  # a period whose value is empty or a text
    if block.header and not block.data and times == [row.cells[0]] != filled and not is_bare_number(times[0]):
        return True  # a first data row whose value is a text
    # Every number in the row could now be a year. It may be a header of years, or hold values such as a wage of 2050.
    years = [int(cell) for cell in times if cell.isdecimal()]
    if not row.cells[0] or not is_bare_number(filled[-1]) or len(filled) == 1:
        return False
    if len(years) < len(times):
        return looks_like_time(filled[0])
    if block.header and row.cells[0] != block.header[-1].cells[0] and _count_periods(block.header[-1]) > 1:
        return True
    is_run = all(abs(later - earlier) <= 1 for earlier, later in pairwise(years))
    return not is_run and (block.has_times_across or len(years) == len(filled))


def _is_header(row: Row, block: Block) -> bool:
    if len(row.cells) == 1 or _is_coded_heading(row):
        return False
    if not block.data:
        return True
    if len(row.cells) <= _first_value(block.data[-1].row):
        return False
    # Where the periods stand in the header, only a row with periods starts a new header.
    names_periods = any(looks_like_time(cell) or column_name(cell) == "period" for cell in row.cells)
    return names_periods or not block.has_times_across


def _is_coded_heading(row: Row) -> bool:
    """Whether the row is a heading with a code, such as "08;Baden-Württemberg" above the rows of that state."""
    if len(row.cells) != 2 or any(map(looks_like_time, row.cells)):
        return False
    return row.cells[0].isdecimal() and len(row.cells[0]) < 4 and row.cells[1][0].isalpha()


def _count_periods(row: Row) -> int:
    return sum(isinstance(time_of(cell, "day-first"), Period) for cell in row.cells if cell)


def _continues(previous: Row, row: Row) -> bool:
    """Whether a row has its times in the columns where the row before has them."""
    columns = [index for index, cell in enumerate(row.cells) if cell and looks_like_time(cell)]
    if len(row.cells) == 1 and row.cells[0].isdecimal():
        return previous.cells[0].isdecimal()  # else a year that heads its months
    return looks_like_time(previous.at(columns[0])) and (len(columns) < 3 or columns[0] == 0)


def _first_value(row: Row) -> int:
    values = (index for index, cell in enumerate(row.cells) if index and (is_number(cell) or is_sign(cell)))
    return next(values, len(row.cells))


def _with_month_names(row: Row) -> Row:
    """Turns a header that numbers the months from 1 to 12 into one that names them."""
    if len(row.cells) > 12 and [cell.lstrip("0") for cell in row.cells[1:13]] == _MONTH_NUMBERS:
        return Row(row.line, [row.cells[0], *_MONTH_NAMES, *row.cells[13:]])
    return row


def _without_print_marks(rows: list[Row]) -> Iterator[Row]:
    """Strips the dot leaders, quotation marks and footnote numbers that a sheet made for print has."""
    for_print = any(_LEADER.search(row.cells[0]) for row in rows)
    for row in rows:
        if for_print:
            label = " ".join(_LEADER.split(row.cells[0][:300])[0].replace('"', "").split())
            stripped = label.rstrip("*, ") if label.endswith("*") else _FOOTNOTE_MARKS.sub("", label)
            row = Row(row.line, [stripped, *(cell.removeprefix(_BREAK).strip() for cell in row.cells[1:])])
        if any(row.cells):
            yield row
