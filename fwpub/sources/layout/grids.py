"""Tables that are laid out for people: those of the statistical office, and a clerk's own.

One rule covers periods down, periods across and years by months: whatever heads a cell's row or column is either a
time or a label. The times together give its period, and the labels the series that it belongs to.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.findings import Location, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Length, Period
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.marks import dialect_of
from fwpub.reading.series.spellings import PartOfYear, parse_period, serial_day, slash_order
from fwpub.reading.series.units import base_years, stated_units
from fwpub.reading.tables import Row, Table
from fwpub.sources.candidates import Candidate, Download, RawValue, distinct
from fwpub.sources.formats.workbooks import too_many_cells
from fwpub.sources.layout.blocks import Block, DataRow, place_in, split_blocks
from fwpub.sources.layout.collecting import Collected
from fwpub.sources.layout.dating import period_of, turns_year, without_calendar, without_year, year_of_titles
from fwpub.sources.layout.deliveries import Deliveries, OtherProductError
from fwpub.sources.layout.panels import Panel, headings, split_panels
from fwpub.sources.layout.products import Product, is_numbered, numbering_of
from fwpub.sources.layout.roles import TIME_ROLES, Role, column_roles
from fwpub.sources.layout.tokens import Time, is_day, is_number, is_summary, looks_like_time, time_of
from fwpub.sources.passed_over import Reason

_TITLES = 50
_LONG_PERIODS: dict[str, Length] = {"quartal": "quarter", "quarter": "quarter", "jahr": "year", "year": "year"}
_NAMING_ROLES: tuple[Role, ...] = ("product", "auction", "delivery start", "delivery end")
_HALF_YEAR = re.compile(r"halbjahr|half-year", re.IGNORECASE)
_MISTYPED_TIME = re.compile(r"[0-9]{3}")


class _Headings(NamedTuple):
    """What a row, or a column, says about its cells."""

    times: tuple[Time, ...]
    labels: tuple[str, ...]
    year_is_carried: bool = False
    names: tuple[str, ...] = ()  # the labels in a row's own cells, without those of its sections
    longer_times: tuple[Time, ...] = ()  # a row's times without its days


class _Target(NamedTuple):
    """The series that a cell belongs to, and the future that it prices."""

    candidate: Candidate
    product: Product | None


def read_grids(sheets: Sequence[Table], file: str, official: bool) -> Download:
    """The series in these sheets. One may continue on another sheet whose name differs only in the year."""
    for sheet in sheets:
        width = max((len(row.cells) for row in sheet.rows), default=0)
        if width > limits.TABLE_COLUMNS or width * len(sheet.rows) > limits.TABLE_CELLS:
            raise too_many_cells(file)
    parts = [(sheet, split_blocks(sheet, official)) for sheet in sheets]
    mixes_bases = len({_bases(block) for _sheet, blocks in parts for block in blocks} - {()}) > 1
    collected = Collected(file)
    for sheet, blocks in parts:
        for block in blocks:
            names = [*(block.titles[-1:] if len(blocks) > 1 else ()), *([sheet.name] if len(sheets) > 1 else ())]
            labels = [*map(without_year, names), *(_bases(block) if mixes_bases else ())]
            _BlockReader(sheet, block, labels, collected).read()
    return collected.download(sheets, official)


def _bases(block: Block) -> tuple[str, ...]:
    texts = [*block.titles[-_TITLES:], *(row.cells[0] for row in block.header)]
    return tuple(f"{year}=100" for year in sorted(base_years(texts)))


class _BlockReader:
    def __init__(self, sheet: Table, block: Block, names: list[str], collected: Collected) -> None:
        self.sheet, self.block, self.names, self.collected = sheet, block, names, collected
        self.file = place_in(sheet, block.data[0].row, collected.file).file
        self.roles = column_roles(block)
        meanings = (column_name(block.heading(index)) for index in range(len(self.roles)))
        self.calendar_columns = {index for index, name in enumerate(meanings) if name == "period"}
        self.width = max((len(header.cells) for header in block.header), default=None)
        header = [cell for row in block.header for cell in row.cells]
        dates = [*header, *self._cells("time", "delivery start", "delivery end")]
        self.order = slash_order(dates)
        # Dates such as 01/02/2024 that all share a 1 are first days, and then they stand for months.
        self.months_order = None if self.order else slash_order(dates, "month")
        self.dialect = dialect_of(
            sheet.separator, [*header, *self._cells("label")[:20]], self._cells("value"), sheet.numbers
        )
        numbering = numbering_of([*header, *self._cells("product")])
        self.deliveries = Deliveries(numbering, self.order, sheet.months, frozenset(names))
        self.year = year_of_titles(*reversed(block.titles[-_TITLES:]), sheet.name)
        self.headed_length = self._headed_length()
        self.places = {data.row.line: Location(self.file, data.row.line) for data in block.data}

    def read(self) -> None:
        self._account()
        footnotes = (text for row in self.block.remarks[-_TITLES:] for text in row.cells)
        units = [str(unit) for unit in stated_units(footnotes) if unit.currency and unit.per]
        for panel in split_panels(self.roles):
            if not panel.values:
                continue
            over, common = headings(self.block, panel)
            beside = [cell for row in self.block.header for cell in row.cells[: panel.values[0]]]
            titles = distinct([*self.block.titles[-_TITLES:], *common, *beside, self.sheet.name, *units])
            columns = dict(self._columns(panel, over))
            self._read_panel(panel, columns, titles)

    def _cells(self, *roles: Role) -> list[str]:
        columns = (column for column, role in zip(self.block.columns, self.roles, strict=True) if role in roles)
        return list(chain.from_iterable(zip(*columns, strict=True)))

    def _headed_length(self) -> Length | None:
        """Under "Quartal", 01.04.2024 is the second quarter, and must not be taken for April."""
        timed = [index for index, role in enumerate(self.roles) if role in TIME_ROLES]
        length = _LONG_PERIODS.get(self.block.heading(timed[0]).lower()) if len(timed) == 1 else None
        if length is None:
            return None
        times = (self._time(cell, self.roles[timed[0]]) for cell in set(self.block.columns[timed[0]]))
        days = (time.start for time in times if isinstance(time, Period) and time.length == "day")
        return length if all(day in ((whole := Period.holding(day, length)).start, whole.end) for day in days) else None

    def _account(self) -> None:
        """Gives every row below the header a reason, so that none can vanish unnoticed."""
        self.collected.unused.update(dict.fromkeys(self.places.values(), "no-value"))
        for row in self.block.remarks:
            self._pass_over(row, "text")
        for row in self.block.header:
            if any(is_number(cell) and not looks_like_time(cell) for cell in row.cells):
                self._pass_over(row, "unreadable")

    def _pass_over(self, row: Row, reason: Reason) -> None:
        self.collected.unused[self._place(row)] = reason

    def _place(self, row: Row) -> Location:
        return Location(self.file, row.line)

    def _columns(self, panel: Panel, over: dict[int, list[tuple[str, bool]]]) -> Iterator[tuple[int, _Headings]]:
        sides = {}
        for index, texts in over.items():
            labels = [text for text, _own in texts if self._heads_a_product(text, panel) or not self._time(text)]
            times = [(time, own) for text, own in texts if text not in labels and (time := self._time(text))]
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
                self._report_period(" ".join(side.labels), self.block.header[-1], panel.values)

    def _heads_a_product(self, text: str, panel: Panel) -> bool:
        """Whether a heading over trading days names a product in a way that needs the whole table to be understood."""
        if not (is_numbered(text) or text in self.sheet.months):
            return False
        return any(is_day(self.block.data[0].row.at(index)) for index in panel.times)

    def _rows(self, panel: Panel) -> Iterator[tuple[Row, _Headings, dict[int, str]]]:
        """An empty cell repeats the one above, as long as a cell to its right is filled."""
        columns = sorted(
            [*panel.times, *panel.labels, *([panel.single["product"]] if "product" in panel.single else [])]
        )
        above = dict.fromkeys(columns, "")
        known: dict[object, _Headings] = {}  # a table of futures names each day many times
        naming = [*panel.times, *panel.labels]
        for data in self.block.data:
            row, is_outer = data.row, False
            for index in reversed(columns):
                if (text := row.at(index)) or not is_outer:
                    above[index], is_outer = text, bool(text)
            if not any(map(row.at, panel.values)):
                continue
            key = (data.sections, *map(above.get, naming), *map(row.at, panel.times))
            if side := known.get(key) or self._row(data, panel, above):
                known[key] = side
                yield row, side, above

    def _row(self, data: DataRow, panel: Panel, cells: dict[int, str]) -> _Headings | None:
        times: list[Time] = []
        calendar: list[Time] = []
        carried = True
        names = distinct(cells[index] for index in panel.labels)
        for index in panel.times:
            time = self._time(cells[index], self.roles[index])
            if time is None:
                is_year_total = not cells[index] and bool(times)
                if is_year_total or any(is_summary(cell) for cell in (cells[index], data.row.cells[0])):
                    self._pass_over(data.row, "summary")
                else:
                    self._report_period(cells[index], data.row, filter(data.row.at, panel.values), names)
                return None
            if self.headed_length and isinstance(time, Period) and time.length == "day":
                time = Period.holding(time.start, self.headed_length)
            times.append(time)
            calendar += [time] if index in self.calendar_columns else []
            carried &= not (isinstance(time, Period) and data.row.at(index))
        labels = list(names)
        for section in reversed(data.sections):
            if time := self._time(section):
                times.append(time)
                calendar.append(time)
            else:
                labels.append(section)
        own = without_calendar(times, calendar)
        return _Headings(own, distinct(labels), carried, names, tuple(time for time in own if time.length != "day"))

    def _read_panel(self, panel: Panel, columns: dict[int, _Headings], titles: tuple[str, ...]) -> None:
        new = partial(Candidate, titles=titles, dialect=self.dialect, is_dated_by_day=self.months_order is not None)
        flags = {index: self._flag_column(index, panel) for index in columns}
        naming = [panel.single[role] for role in _NAMING_ROLES if role in panel.single]
        targets: dict[object, _Target] = {}
        for row, side, cells in self._rows(panel):
            place, remark = self.places[row.line], " ".join(filter(None, map(row.at, panel.remarks)))
            named = tuple(cells.get(index) or row.at(index) for index in naming)
            for index, column in columns.items():
                if not ((text := row.at(index)) and self._is_in_shape(row, index)):
                    continue
                period = period_of(side.times + column.times, self.year)
                if period is None:
                    message = _("This row has no complete period. Write each with its year, like 2024-04.")
                    is_mistyped = any(map(_MISTYPED_TIME.search, column.labels))
                    self._report("invalid-period", message, row, panel.values if is_mistyped else [index], side.names)
                    continue
                # Most rows differ from an earlier one only in their day, and then feed the same series.
                # Its month counts where the sheet's name may be a future or may only file the days.
                month = period.start.replace(day=1) if self.names else None
                key = (index, named, side.labels, side.names, side.longer_times, period.length, month)
                if not (
                    target := targets.get(key) or self._target(row, index, side, column, period, panel, cells, new)
                ):
                    continue
                found, product = targets[key] = target
                is_carried = side.year_is_carried and column.year_is_carried
                if is_carried and found.cells and turns_year(found.cells[-1].period, period):
                    message = _("A new year starts here, and is not named. Write it in.")
                    self._report("invalid-period", message, row, [index])
                flag = None if (beside := flags[index]) is None else row.at(beside)
                delivery = product.delivered(period.start) if product else None
                found.cells.append(RawValue(period, text, flag, place, delivery, remark))

    def _target(
        self,
        row: Row,
        index: int,
        side: _Headings,
        column: _Headings,
        period: Period,
        panel: Panel,
        cells: dict[int, str],
        new: Callable[..., Candidate],
    ) -> _Target | None:
        times, labels = (*side.times, *column.times), (*side.labels, *column.labels, *self.names)
        part: tuple[str, ...] = ()
        product = None
        if "auction" in panel.single:
            part, labels = distinct((row.at(panel.single["auction"]), *side.labels)), labels[len(side.labels) :]
        elif period.length == "day":
            try:
                product, labels = self.deliveries.of(row, panel, cells, period.start, times, labels)
            except OtherProductError:
                self._pass_over(row, "other-series")
                return None
            except ValueError as fault:
                is_heading = "product" not in panel.single and bool(self.block.header)
                self._report("invalid-period", str(fault), self.block.header[-1] if is_heading else row, panel.values)
                return None
            part = (product.name,) if product else ()
        if any(map(_HALF_YEAR.search, labels)) and not product:
            return None  # no series can hold these
        origins = ((self, index), (self, index, side.names))
        return _Target(self.collected.candidate(labels, period.length, part, new, origins), product)

    def _flag_column(self, index: int, panel: Panel) -> int | None:
        return index + 1 if self.roles[index + 1 : index + 2] == ["flag"] else panel.single.get("status")

    def _time(self, text: str, role: Role = "time") -> Time | None:
        if role == "month number":
            return PartOfYear(int(text), "month") if text and 1 <= int(text) <= 12 else None
        if role == "day number":
            return serial_day(text)
        time = time_of(f"Q{text}" if role == "quarter number" else text, self.order or self.months_order)
        if self.months_order and isinstance(time, Period) and text.count("/") == 2:
            return Period.holding(time.start, "month")
        return time

    def _is_in_shape(self, row: Row, index: int) -> bool:
        if self.sheet.separator != "," or self.width is None:
            return True
        after = index + 1
        has_spilled = self.roles[after : after + 1] in (["remark"], ["flag"]) and row.at(after).isdecimal()
        if not (any(map(is_number, row.cells[self.width :])) or (has_spilled and row.at(index).isdecimal())):
            return True
        message = _("This row has more cells than the header, as if a decimal comma had split a number. Use a point.")
        self._report("invalid-row", message, row, [index])
        return False

    def _report_period(self, text: str, row: Row, columns: Iterable[int], names: tuple[str, ...] = ()) -> None:
        message = _('"{text}" is not a period. Write it like 2024-04, 2024-Q2 or 01.04.2024.').format(
            text=shortened(text)
        )
        if "/" in text and looks_like_time(text):
            try:
                parse_period(text, "day", self.order)
            except ValueError as fault:
                message = str(fault)
        self._report("invalid-period", message, row, columns, names)

    def _report(self, code: str, message: str, row: Row, columns: Iterable[int], names: tuple[str, ...] = ()) -> None:
        """The fault concerns the series in these columns, and with `names` only those from rows of that name."""
        self._pass_over(row, "unreadable")
        keys = [(self, index, names) if names else (self, index) for index in columns]
        self.collected.report(error(code, message, self._place(row)), keys)


def _is_part(side: _Headings) -> bool:
    return any(isinstance(time, PartOfYear) for time in side.times)


def _column_letters(index: int) -> str:
    return (_column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
