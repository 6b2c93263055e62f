"""Tables that are laid out for people: those of the statistical office, and a clerk's own.

One rule covers periods down, periods across and years by months: whatever heads a cell's row or column is either a
time or a label. The times together give its period, and the labels the series that it belongs to.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.findings import Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.reading.series.cells import Notation, is_status
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.spellings import PartOfYear, parse_period, serial_day, slash_order
from fwpub.reading.tables import Row, Table
from fwpub.sources.candidates import Candidate, RawValue, base_years, distinct
from fwpub.sources.formats.workbooks import too_many_cells
from fwpub.sources.layout.blocks import Block, DataRow, place_in, split_blocks
from fwpub.sources.layout.dating import (
    delivery_of,
    period_of,
    turns_year,
    without_calendar,
    without_year,
    year_of_titles,
)
from fwpub.sources.layout.panels import Panel, Role, column_roles, headings, own_heading, split_panels
from fwpub.sources.layout.tokens import Time, is_number, is_summary, looks_like_time, time_of

_TITLES = 50
_HALF_YEAR = re.compile(r"halbjahr|half-year", re.IGNORECASE)


class _Headings(NamedTuple):
    """What a row, or a column, says about its cells."""

    times: tuple[Time, ...]
    labels: tuple[str, ...]
    year_is_carried: bool = False


class _Collected(NamedTuple):
    """The candidates and faults found so far in the blocks of one file."""

    file: str
    found: dict[object, Candidate]
    faults: list[Finding]


def read_grids(sheets: Sequence[Table], file: str) -> tuple[list[Candidate], list[Finding]]:
    """The series in these sheets. One may continue on another sheet whose name differs only in the year."""
    for sheet in sheets:
        width = max((len(row.cells) for row in sheet.rows), default=0)
        if width > limits.TABLE_COLUMNS or width * len(sheet.rows) > limits.TABLE_CELLS:
            raise too_many_cells(file)
    parts = [(sheet, split_blocks(sheet)) for sheet in sheets]
    mixes_bases = len({_bases(block) for _sheet, blocks in parts for block in blocks} - {()}) > 1
    collected = _Collected(file, {}, [])
    for sheet, blocks in parts:
        for block in blocks:
            names = [*(block.titles[-1:] if len(blocks) > 1 else ()), *([sheet.name] if len(sheets) > 1 else ())]
            labels = [*map(without_year, names), *(_bases(block) if mixes_bases else ())]
            _BlockReader(sheet, block, labels, collected).read()
    return _with_days_joined(list(collected.found.values())), collected.faults


def _bases(block: Block) -> tuple[str, ...]:
    texts = [*block.titles[-_TITLES:], *(row.cells[0] for row in block.header)]
    return tuple(f"{year}=100" for year in sorted(base_years(texts)))


def _with_days_joined(candidates: list[Candidate]) -> list[Candidate]:
    """Joins first days to the months of the same label, as Excel may turn only some of a column into dates."""
    longer = {found.labels: found for found in candidates if found.length != "day"}
    kept = []
    for found in candidates:
        if found.length == "day" and (whole := longer.get(found.labels)) and found.fits(whole.length):
            whole.cells += found.cells
        else:
            kept.append(found)
    return kept


class _BlockReader:
    def __init__(self, sheet: Table, block: Block, names: list[str], collected: _Collected) -> None:
        self.sheet, self.block, self.names = sheet, block, names
        self.file, self.found, self.faults = collected
        self.roles = column_roles(block)
        meanings = (column_name(own_heading(block, index)) for index in range(len(self.roles)))
        self.calendar_columns = {index for index, name in enumerate(meanings) if name == "period"}
        texts = [cell for row in (*block.header, *(data.row for data in block.data)) for cell in row.cells]
        self.order = slash_order(texts)
        # Dates such as 01/02/2024 that all share a 1 are first days, and then they stand for months.
        self.months_order = None if self.order else slash_order(texts, "month")
        self.notation = Notation(texts)
        self.year = year_of_titles(*reversed(block.titles[-_TITLES:]), sheet.name)

    def read(self) -> None:
        for panel in split_panels(self.roles):
            if not panel.values:
                continue
            over, common = headings(self.block, panel)
            beside = [cell for row in self.block.header for cell in row.cells[: panel.values[0]]]
            titles = distinct([*self.block.titles[-_TITLES:], *common, *beside, self.sheet.name])
            columns = dict(self._columns(panel, over))
            for row, side in self._rows(panel):
                if self._is_in_shape(row):
                    for index, column in columns.items():
                        if row.at(index):
                            self._add(row, index, side, column, titles)

    def _columns(self, panel: Panel, over: dict[int, list[tuple[str, bool]]]) -> Iterator[tuple[int, _Headings]]:
        sides = {}
        for index, texts in over.items():
            times = [(time, own) for text, own in texts if (time := self._time(text))]
            labels = [text for text, _own in texts if not self._time(text)]
            if not texts and len(over) > 1:
                labels = [_column_letters(index)]
            carried = not any(own and isinstance(time, Period) for time, own in times)
            sides[index] = _Headings(tuple(time for time, _own in times), distinct(labels), carried)
        # Counting the times in the headings tells a month's column (year and month) from an annual average (year only).
        timed = list(filter(_is_part, sides.values())) or [side for side in sides.values() if side.times]
        usual = min((len(side.times) for side in timed), default=0)
        dated = [index for index, side in sides.items() if len(side.times) >= usual]
        is_across = usual > 0 and (not panel.times or any(_is_part(sides[index]) for index in dated))
        # What follows the last period is a total of some kind, unless it stands where the year's next month belongs.
        last = next((time.in_year(2000) for time in sides[dated[-1]].times if isinstance(time, PartOfYear)), None)
        end = dated[-1] + (2 if last and last.end.month < 12 else 0)
        for index, side in sides.items():
            if not is_across or index in dated:
                yield index, side
            elif index < end and not any(map(is_summary, side.labels)) and self.block.header:
                self._report_period(" ".join(side.labels), self.block.header[-1])

    def _rows(self, panel: Panel) -> Iterator[tuple[Row, _Headings]]:
        """An empty cell repeats the one above, as long as a cell to its right is filled."""
        columns = sorted([*panel.times, *panel.labels])
        above: dict[int, str] = {}
        for data in self.block.data:
            row = data.row
            innermost = max((index for index in columns if row.at(index)), default=-1)
            for index in columns:
                above[index] = row.at(index) or (above.get(index, "") if index < innermost else "")
            if any(row.at(index) for index in panel.values) and (side := self._row(data, panel, above)):
                yield row, side

    def _row(self, data: DataRow, panel: Panel, cells: dict[int, str]) -> _Headings | None:
        times: list[Time] = []
        calendar: list[Time] = []
        carried = True
        for index in panel.times:
            time = self._time(cells[index], self.roles[index])
            if time is None:
                is_year_total = not cells[index] and bool(times)
                if not is_year_total and not any(is_summary(cell) for cell in (cells[index], data.row.cells[0])):
                    self._report_period(cells[index], data.row)
                return None
            times.append(time)
            calendar += [time] if index in self.calendar_columns else []
            carried &= not (isinstance(time, Period) and data.row.at(index))
        labels = [cells[index] for index in panel.labels]
        for section in reversed(data.sections):
            if time := self._time(section):
                times.append(time)
                calendar.append(time)
            else:
                labels.append(section)
        return _Headings(without_calendar(times, calendar), distinct(labels), carried)

    def _add(self, row: Row, index: int, side: _Headings, column: _Headings, titles: tuple[str, ...]) -> None:
        times, labels = (*side.times, *column.times), (*side.labels, *column.labels, *self.names)
        place = place_in(self.sheet, row, self.file)
        period, delivery = period_of(times, self.year), None
        if period is None:
            message = _("This row has no complete period. Write each with its year, like 2024-04.")
            self._report("invalid-period", message, place)
            return
        if period.length == "day":
            delivery, labels = delivery_of(times, labels)
        if (delivery and delivery.length == "month") or any(map(_HALF_YEAR.search, labels)):
            return  # no series can hold these
        key = (labels, period.length)
        if key not in self.found:
            if len(self.found) >= limits.TABLE_SERIES:
                raise too_many_cells(self.file)
            self.found[key] = Candidate(distinct(labels), period.length, self.notation, titles)
        cells = self.found[key].cells
        if cells and side.year_is_carried and column.year_is_carried and turns_year(cells[-1].period, period):
            self._report("invalid-period", _("A new year starts here, and is not named. Write it in."), place)
        cells.append(RawValue(period, row.cells[index], self._flag(row, index), place, delivery))

    def _flag(self, row: Row, index: int) -> str | None:
        role = self.roles[index + 1] if index + 1 < len(self.roles) else None
        text = row.at(index + 1)
        return text if role == "flag" or (role == "remark" and is_status(text)) else None

    def _time(self, text: str, role: Role = "time") -> Time | None:
        if role == "month number":
            return PartOfYear(int(text), "month") if text and 1 <= int(text) <= 12 else None
        if role == "day number":
            return serial_day(text)
        time = time_of(f"Q{text}" if role == "quarter number" else text, self.order or self.months_order)
        if self.months_order and isinstance(time, Period) and text.count("/") == 2:
            return Period.holding(time.start, "month")
        return time

    def _is_in_shape(self, row: Row) -> bool:
        width = max((len(header.cells) for header in self.block.header), default=len(row.cells))
        if self.sheet.separator != "," or not any(map(is_number, row.cells[width:])):
            return True
        message = _("This row has more cells than the header, as if a decimal comma had split a number. Use a point.")
        self._report("invalid-row", message, place_in(self.sheet, row, self.file))
        return False

    def _report_period(self, text: str, row: Row) -> None:
        message = _('"{text}" is not a period. Write it like 2024-04, 2024-Q2 or 01.04.2024.').format(
            text=shortened(text)
        )
        if "/" in text and looks_like_time(text):
            try:
                parse_period(text, "day", self.order)
            except ValueError as fault:
                message = str(fault)
        self._report("invalid-period", message, place_in(self.sheet, row, self.file))

    def _report(self, code: str, message: str, place: Location) -> None:
        if len(self.faults) < limits.TABLE_FAULTS:
            self.faults.append(error(code, message, place))


def _is_part(side: _Headings) -> bool:
    return any(isinstance(time, PartOfYear) for time in side.times)


def _column_letters(index: int) -> str:
    return (_column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
