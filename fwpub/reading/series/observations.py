"""The CSV file of a series to its observations."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from typing import TypeVar

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period, means_open
from fwpub.model.series import PERIOD_LENGTH, Observation, RowStatus, Series, SeriesInfo, weakest
from fwpub.reading.links import parse_link
from fwpub.reading.series.cells import AmbiguousNumberError, Notation, parse_delivery, parse_status, says_provisional
from fwpub.reading.series.columns import column_name, find_header
from fwpub.reading.series.marks import decimal_marks, has_two_readings, rules_out_thousands, two_readings_message
from fwpub.reading.series.plain_tables import plain_observations
from fwpub.reading.series.spellings import parse_period, recognise_period, slash_order
from fwpub.reading.series.steps import OPEN, resolve_ends
from fwpub.reading.series.units import base_years, stated_units, unit_fault
from fwpub.reading.tables import Row, Table, split_table

T = TypeVar("T")

_REMARK = re.compile(r"(?:#|©|\*|(?:quelle|source|stand|hinweis|note|anmerkung)\b).*", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"[-+−]?(?:[0-9]+|[1-9][0-9]{0,2}(?:\.[0-9]{3})+)")


def read_series(info: SeriesInfo, text: str, file: str, *, example: bool) -> tuple[Series, list[Finding]]:
    """The sound rows, and a finding for each fault in the others. Raises DataError if the table is unusable."""
    if (plain := plain_observations(info.kind, text, example=example)) is not None:
        return Series(info, plain, file), []
    reader = _Reader(info, split_table(text, file), file, example)
    rows = reader.observations()
    reader.findings += reader.doubts()
    if info.kind == "step":
        rows, faults = resolve_ends(rows, reader.unreadable, file)
        reader.unreadable.update(faults)
        reader.findings.extend(faults.values())
    return Series(info, tuple(rows), file, frozenset(reader.unreadable)), reader.findings


def stated_rows(info: SeriesInfo, table: Table, file: str, *, example: bool) -> tuple[list[Observation], list[Finding]]:
    """For merging: a step row's `until` is left as it is written, None where it is empty and OPEN for "open"."""
    reader = _Reader(info, table, file, example)
    return reader.observations(), reader.findings


def stored_doubts(info: SeriesInfo, table: Table, file: str) -> list[Finding]:
    return list(_Reader(info, table, file, True).doubts())


def is_remark(row: Row) -> bool:
    """Whether a row below the header is a comment or a line such as "Quelle: …"."""
    return _REMARK.fullmatch(row.cells[0]) is not None and (len(row.cells) == 1 or row.cells[0][0] == "#")


def in_series_order(row: Observation) -> tuple[Period, tuple[()] | Period]:
    return row.period, row.delivery or ()


class _Reader:
    def __init__(self, info: SeriesInfo, table: Table, file: str, example: bool) -> None:
        self.info, self.file, self.example, self.separator = info, file, example, table.separator
        self.findings: list[Finding] = []
        self.unreadable: set[Period] = set()
        self.length = PERIOD_LENGTH[info.kind]
        position, self.columns = find_header(table.rows, info.kind, file)
        self.period_column = self.columns["from" if info.kind == "step" else "period"]
        self.width = max(self.columns.values()) + 1
        self.unnamed = [index for index in range(self.width) if index not in self.columns.values()]
        self.title, self.header, self.rows = table.rows[:position], table.rows[position], table.rows[position + 1 :]
        dated = [index for name, index in self.columns.items() if name in ("period", "from", "until", "announced")]
        self.order = slash_order((row.at(index) for index in dated for row in self.rows), self.length)
        self.notation = Notation(row.at(self.columns["value"]) for row in self.rows)
        self.has_deliveries = "delivery" in self.columns and any(row.at(self.columns["delivery"]) for row in self.rows)
        self.line = 0

    def observations(self) -> list[Observation]:
        for row in self.title:
            if recognise_period(row.at(self.period_column)) and row.at(self.columns["value"])[-1:].isdigit():
                self.line = row.line
                self._report("invalid-row", _("This row stands above the header. Move it below."))
        found: dict[tuple[Period, Period | None], Observation] = {}
        conflicts = set()
        for row in self.rows:
            self.line = row.line
            if observation := self._observation(row):
                key = (observation.period, observation.delivery)
                earlier = found.setdefault(key, observation)
                if earlier is observation:
                    continue
                if (earlier.figure, earlier.until) != (observation.figure, observation.until):
                    self._report_duplicate(earlier)
                    conflicts.add(key)
                else:
                    found[key] = _joined(earlier, observation)
        return sorted((row for key, row in found.items() if key not in conflicts), key=in_series_order)

    def doubts(self) -> Iterator[Finding]:
        """Warnings for what an import would refuse. A series that holds it may have published prices already."""
        column = self.columns["value"]
        headings = [self.header.at(column), *(cell for row in reversed(self.title) for cell in row.cells)]
        place = Location(self.file, self.header.line)
        if fault := unit_fault(self.info, base_years(headings[:1]), stated_units(headings), place):
            yield Finding("warning", "unit-mismatch", fault.message, place, self.info.id)
        if self.separator == "," or decimal_marks(row.at(column) for row in self.rows):
            return
        doubtful = (row for row in self.rows if "." in row.at(column) and has_two_readings(row.at(column)))
        if row := next((row for row in doubtful if not rules_out_thousands(self.info, row.at(column))), None):
            message = two_readings_message(row.at(column))
            yield Finding("warning", "ambiguous-number", message, Location(self.file, row.line), self.info.id)

    def _observation(self, row: Row) -> Observation | None:
        cells, columns, faults = row.cells, self.columns, len(self.findings)
        if not cells[0][:1].isdigit() and (is_remark(row) or self._repeats_header(row)):
            return None
        if len(cells) < self.width:
            cells = cells + [""] * (self.width - len(cells))
        period = self._parsed("invalid-period", self._period, cells[self.period_column])
        status: RowStatus | None = "final"
        figure = delivery = until = announced = source = None
        if self._is_in_shape(cells):
            if "status" in columns and (text := cells[columns["status"]]):
                status = self._parsed("invalid-status", self._status, text)
            elif "note" in columns and says_provisional(cells[columns["note"]]):
                status = "provisional"
            figure = self._figure(cells[columns["value"]], status)
            if self.has_deliveries:
                delivery = self._parsed("invalid-period", parse_delivery, cells[columns["delivery"]])
            if "until" in columns and (text := cells[columns["until"]]):
                until = OPEN if means_open(text) else self._parsed("invalid-period", self._end, text)
            if "announced" in columns and (text := cells[columns["announced"]]):
                announced = self._parsed("invalid-period", self._day, text)
            if "source" in columns and (text := cells[columns["source"]]):
                source = self._parsed("invalid-link", parse_link, text)
        if period is not None and status is not None and len(self.findings) == faults:
            return Observation(period, figure, status, delivery, until, announced, source, row.line)
        if period is not None:
            self.unreadable.add(period)
        return None

    def _repeats_header(self, row: Row) -> bool:
        return all(column_name(row.at(index)) == name for name, index in self.columns.items())

    def _is_in_shape(self, cells: list[str]) -> bool:
        value = self.columns["value"]
        after = cells[value + 1] if value + 1 < len(cells) else ""
        if after.isdigit() and self.separator == "," and _WHOLE_NUMBER.fullmatch(cells[value]):
            holds_a_year = value + 1 in (self.period_column, self.columns.get("delivery")) and len(after) == 4
            if not holds_a_year or len(cells) > self.width:
                message = _("The comma in {whole},{decimals} separates two cells. Write {plain}.{decimals} instead.")
                whole, decimals = shortened(cells[value]), shortened(after)
                self._report(
                    "invalid-row", message.format(whole=whole, plain=whole.replace(".", ""), decimals=decimals)
                )
                return False
        if len(cells) > self.width or self.unnamed:
            stray = next(filter(None, [*(cells[index] for index in self.unnamed), *cells[self.width :]]), None)
            if stray:
                message = _('"{text}" stands in a column without a heading. Remove it, or check the separators.')
                self._report("invalid-row", message.format(text=shortened(stray)))
                return False
        return True

    def _figure(self, text: str, status: RowStatus | None) -> Figure | None:
        if status == "unpublished":
            if text:
                self._report("invalid-row", _("An unpublished row has no value. Remove the value or the status."))
            return None
        if not text:
            message = _(
                "The value is empty. Enter it, or remove the row until it is known. "
                "If the source will never give one, set the status unpublished."
            )
            self._report("missing-value", message)
            return None
        return self._parsed("invalid-number", self.notation.figure, text)

    def _status(self, text: str) -> RowStatus:
        status = parse_status(text)
        if status == "example" and not self.example:
            message = _(
                "This is an invented example value, and the project is not an example. "
                "Enter the real figure and remove the status."
            )
            self._report("example-value", message)
        return status

    def _period(self, text: str) -> Period:
        if self.info.kind == "step" and (month := _month(text)):
            return Period(month.start, "day")
        return parse_period(text, self.length, self.order)

    def _end(self, text: str) -> date:
        return month.end if (month := _month(text)) else self._day(text)

    def _day(self, text: str) -> date:
        return parse_period(text, "day", self.order).start

    def _parsed(self, code: str, parse: Callable[[str], T], text: str) -> T | None:
        try:
            return parse(text)
        except ValueError as fault:
            self._report("ambiguous-number" if isinstance(fault, AmbiguousNumberError) else code, str(fault))
            return None

    def _report_duplicate(self, earlier: Observation) -> None:
        message = _("{period} is also in line {line}, with other content. Remove the row that is wrong.")
        self._report("duplicate-period", message.format(period=earlier.label, line=earlier.line))
        self.unreadable.add(earlier.period)

    def _report(self, code: str, message: str) -> None:
        self.findings.append(error(code, message, Location(self.file, self.line)))
        if len(self.findings) >= limits.TABLE_FAULTS:
            message = _("Reading stopped here, after {count} faults in this file. Correct those first.")
            last = error("limit-exceeded", message.format(count=len(self.findings)), Location(self.file, self.line))
            raise DataError(*self.findings, last)


def _month(text: str) -> Period | None:
    period = recognise_period(text)
    return period if period and period.length == "month" else None


def _joined(first: Observation, second: Observation) -> Observation:
    """One value stated twice keeps the weaker status, and whatever either row adds."""
    return first._replace(
        status=first.status if first.figure is None else weakest((first.status, second.status)),
        announced=first.announced or second.announced,
        source=first.source or second.source,
    )
