"""Cuts a sheet that is laid out for people into blocks: titles, header rows, then rows of values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import NamedTuple

from fwpub.model.findings import Location
from fwpub.model.periods import Period
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.observations import is_remark
from fwpub.reading.series.spellings import serial_day
from fwpub.reading.tables import Row, Table
from fwpub.sources.layout.rules import Rules
from fwpub.sources.layout.tokens import is_bare_number, is_figure, is_number, is_sign, looks_like_time, time_of

END_OF_TABLE = "___"
_RULE = re.compile(r"_{3,}|[-–—=*]{4,}")
AVERAGE = re.compile(r"(?:jahres)?(?:mittel(?:wert)?|durchschnitt|summe)|ø|average|mean|total", re.IGNORECASE)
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
    remarks: list[Row] = field(default_factory=list)  # among and below the values
    has_times_across: bool = False

    @cached_property
    def columns(self) -> list[list[str]]:
        """The cells of `data`, once that is complete."""
        return [list(cells) for cells in zip_longest(*(data.row.cells for data in self.data), fillvalue="")]

    def heading(self, index: int) -> str:
        """The nearest one in the column itself."""
        return next((row.at(index) for row in reversed(self.header) if row.at(index)), "")


def place_in(sheet: Table, row: Row, file: str) -> Location:
    return Location(f"{file}[{sheet.name}]" if sheet.name else file, row.line)


def is_rule(row: Row) -> bool:
    """Whether the row is only a line drawn across the table."""
    return all(map(_RULE.fullmatch, filter(None, row.cells)))


def split_blocks(sheet: Table, official: bool) -> list[Block]:
    blocks = [Block()]
    sections: tuple[str, ...] = ()
    lone: list[Row] = []  # rows of one text, until the next row shows whether they are titles or sections
    for row in _without_print_marks(_above_the_footnotes(sheet.rows) if official else sheet.rows):
        block = blocks[-1]
        if block.data and not lone and block.header and row.cells == block.header[-1].cells:
            continue  # the header again, as on a new page
        if is_rule(row):
            continue
        if HOLDS_VALUES.deciding(Line(row, block)).verdict:
            if not (block.header or block.data):
                block.titles += map(_text, lone)
            elif lone:
                sections = (*sections[: max(0, len(sections) - len(lone))], *map(_text, lone))[-_SECTION_DEPTH:]
            block.data.append(DataRow(row, sections))
        elif not _is_header(row, block):
            (block.remarks if block.data and is_remark(row) else lone).append(row)
            continue
        else:
            if block.data:
                block, sections = Block(), ()
                blocks.append(block)
            block.titles += map(_text, lone)
            block.header = [*block.header[-_HEADER_ROWS:], _with_month_names(row)]
            block.has_times_across |= any(map(looks_like_time, block.header[-1].cells[1:]))
        lone = []
    found = [block for block in blocks if block.data]
    if found:
        found[-1].remarks += lone if blocks[-1].data else [*blocks[-1].header, *lone]
    return found


class Line:
    """A row, with the block as far as it is known above it."""

    def __init__(self, row: Row, block: Block) -> None:
        self.row, self.block = row, block
        self.filled = list(filter(None, row.cells))
        self.has_figure = any(map(is_figure, reversed(self.filled)))

    @cached_property
    def times(self) -> list[str]:
        return [cell for cell in self.filled if looks_like_time(cell)]

    @property
    def years(self) -> list[int]:
        return [int(cell) for cell in self.times if cell.isdecimal()]


HOLDS_VALUES: Rules[Line, bool] = Rules()


@HOLDS_VALUES.add(False, ";Jan 24;Feb 24 / »08;Baden-Württemberg")
def heading_with_a_code(line: Line) -> object:
    return _is_coded_heading(line.row)


@HOLDS_VALUES.add(False, "»Jahr;1;2;3;4;5;6;7;8;9;10;11;12")
def header_of_numbered_months(line: Line) -> object:
    return _with_month_names(line.row) is not line.row


@HOLDS_VALUES.add(True, "Monat;Gas / »2024-01;1,5")
def figure_with_a_period(line: Line) -> object:
    block = line.block
    is_dated = block.data or line.times or block.has_times_across or (block.header and serial_day(line.filled[0]))
    return line.has_figure and is_dated and len(line.row.cells) > 1


@HOLDS_VALUES.add(True, "Monat;Gas / »01/20233;1,5")
def number_beside_the_column_of_periods(line: Line) -> object:
    """The period may be mistyped, and the number may look like a year."""
    header = line.block.header[-1].cells if line.block.header else []
    index = next((index for index, cell in enumerate(header) if column_name(cell) == "period"), None)
    if index is None or not any(map(str.isdigit, line.row.at(index))):
        return False
    is_among_values = line.block.data and len(line.filled) > 1 and line.row.cells[index][0].isdigit()
    return is_among_values or any(is_number(cell) for position, cell in enumerate(line.row.cells) if position != index)


@HOLDS_VALUES.add(True, "Monat;Lohn / 2024-01;2050 / »Mittelwert;2050")
def average_that_looks_like_a_year(line: Line) -> object:
    is_summary = AVERAGE.fullmatch(line.row.cells[0]) and len(line.years) == len(line.filled) - 1
    return line.block.data and line.years and is_summary and not line.block.has_times_across


@HOLDS_VALUES.add(True, "Jahr;Monat;Gas / »2024;Februar;fehlt")
def periods_only_where_the_header_has_them(line: Line) -> object:
    header = line.block.header[-1] if line.block.header and not line.block.has_times_across else None
    timed = [index for index, cell in enumerate(line.row.cells) if cell in line.times]
    is_under_heading = header and all(column_name(header.at(index)) == "period" for index in timed)
    return timed and is_under_heading and len(line.filled) > 1


@HOLDS_VALUES.add(False, "»Basiswert;101,3")
def no_period(line: Line) -> object:
    return line.has_figure or not line.times


@HOLDS_VALUES.add(True, "Monat;Gas / 2024-01;1,5 / »2024-02")
def period_without_a_figure(line: Line) -> object:
    return line.block.data and _continues(line.block.data[-1].row, line.row)


@HOLDS_VALUES.add(True, ";Gas / »2024-01;fehlt")
def first_period_with_a_text(line: Line) -> object:
    is_first = line.block.header and not line.block.data
    return is_first and line.times == [line.row.cells[0]] != line.filled and not is_bare_number(line.times[0])


# From here on every number in the row could be a year. It may be a header of years, or hold a wage of 2050.
@HOLDS_VALUES.add(False, "»;2023;2024")
def nothing_that_could_be_a_named_value(line: Line) -> object:
    return not line.row.cells[0] or not is_bare_number(line.filled[-1]) or len(line.filled) == 1


@HOLDS_VALUES.add(True, ";Lohn / »2024-01;2050")
def period_and_a_number_like_a_year(line: Line) -> object:
    return len(line.years) < len(line.times) and looks_like_time(line.filled[0])


@HOLDS_VALUES.add(False, "»Produkt;Q2-24;2025")
def header_of_periods(line: Line) -> object:
    return len(line.years) < len(line.times)


@HOLDS_VALUES.add(True, "Jahr;2023;2024 / »Lohn;2050;2051")
def below_a_header_of_periods(line: Line) -> object:
    header = line.block.header[-1] if line.block.header else None
    if header is None or line.row.cells[0] == header.cells[0]:
        return False
    is_alike = len(header.cells) == len(line.row.cells) == 2 and column_name(line.row.cells[0]) != "period"
    return _count_periods(header) > (0 if is_alike else 1)


@HOLDS_VALUES.add(True, ";Lohn / »2023;2050")
def years_that_do_not_follow_each_other(line: Line) -> object:
    is_run = all(abs(later - earlier) <= 1 for earlier, later in pairwise(line.years))
    return not is_run and (line.block.has_times_across or len(line.years) == len(line.filled))


@HOLDS_VALUES.add(False, "»Jahr;2023;2024")
def header_of_years(line: Line) -> object:
    return True


def _text(row: Row) -> str:
    return " ".join(filter(None, row.cells))


def _above_the_footnotes(rows: list[Row]) -> list[Row]:
    ends = [position for position, row in enumerate(rows) if row.cells[0].startswith(END_OF_TABLE)]
    return rows[: ends[-1]] if ends and ends[-1] > 1 else rows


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
