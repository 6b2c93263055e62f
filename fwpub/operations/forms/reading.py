"""Finds the filled rows of an uploaded form. Headings are found by their text, wherever they have moved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.operations.forms.cells import Cell, Row, plain
from fwpub.operations.forms.layout import LISTS, START, Column, Sheet
from fwpub.reading.tables import Table

_LAYOUT = "unknown-layout"
TITLE_ROWS = 50  # among which the headings of a sheet stand


@dataclass
class Upload:
    file: str
    tables: dict[str, Table]  # by the plain name of their sheet
    findings: list[Finding] = field(default_factory=list)
    _rows: dict[Sheet, list[Row]] = field(default_factory=dict)

    def fact(self, label: str) -> tuple[str, Cell] | None:
        """What the first sheet says beside a label."""
        table = self.tables.get(plain(START))
        for row in table.rows if table else ():
            filled = [(index, text) for index, text in enumerate(row.cells) if text]
            if len(filled) > 1 and plain(label) in (plain(text) for _index, text in filled):
                index, text = next(each for each in filled if plain(each[1]) != plain(label))
                return " ".join(text.split()), Cell(self.file, START, row.line, index)
        return None

    def has_sheet(self, name: str) -> bool:
        return plain(name) in self.tables

    def rows(self, sheet: Sheet) -> list[Row]:
        """Those in which an answer is filled in. Of an upright sheet, its one record."""
        if sheet not in self._rows:
            table = self.tables.get(plain(sheet.name))
            self._rows[sheet] = list((self._upright if sheet.upright else self._across)(sheet, table)) if table else []
        return self._rows[sheet]

    def record(self, sheet: Sheet) -> Row:
        # A sheet that is there without a record has been refused, and its entries are not empty but unread.
        unread = set(sheet.columns) if self.has_sheet(sheet.name) else set()
        absent = Row({}, {sheet.columns[0]: Cell(self.file, sheet.name, 1, 0)}, self.findings, unread)
        return next(iter(self.rows(sheet)), absent)

    def is_faulty(self, cell: Cell) -> bool:
        """Whether the record of this cell has a fault, from which others would follow."""
        return any(row.faulty and cell in row.cells.values() for rows in self._rows.values() for row in rows)

    def heading_at(self, cell: Cell) -> str | None:
        rows = (row for rows in self._rows.values() for row in rows)
        return next((column.heading for row in rows for column, each in row.cells.items() if each == cell), None)

    def check_sheets(self, sheets: Sequence[Sheet]) -> None:
        known = {plain(name) for name in (START, LISTS, *(sheet.name for sheet in sheets))}
        absent = [sheet.name for sheet in sheets if not self.has_sheet(sheet.name)]
        if len(extras := sorted(self.tables.keys() - known)) > limits.FORM_EXTRAS:
            message = _("More than {limit} sheets are no part of the form. Remove them.")
            raise DataError(error("limit-exceeded", message.format(limit=limits.FORM_EXTRAS), Location(self.file)))
        for name in extras:
            place = Location(f"{self.file} [{self.tables[name].name}]")
            if absent:
                message = _("The form has no sheet of this name. If you renamed one, give it its name back: {names}.")
                self.findings.append(Finding("error", _LAYOUT, message.format(names=", ".join(absent)), place))
            else:
                message = _("This sheet is no part of the form, and was not read.")
                self.findings.append(Finding("warning", "sheet-not-read", message, place))

    def _across(self, sheet: Sheet, table: Table) -> Iterator[Row]:
        known = {plain(column.heading): column for column in sheet.columns}
        header = max(table.rows[:TITLE_ROWS], key=lambda row: len(known.keys() & set(map(plain, row.cells))))
        body = [row for row in table.rows if row.line > header.line and row.cells != header.cells]
        width = max(len(row.cells) for row in (header, *body))
        filled = {index for row in body for index, text in enumerate(row.cells) if text}
        labels = [
            (header.at(index), Cell(self.file, table.name, header.line, index), index in filled)
            for index in range(width)
        ]
        found = self._matched(sheet, labels)
        for row in body:
            texts = {column: _text(row.at(cell.column)) for column, cell in found.items()}
            if any(text for column, text in texts.items() if column.use == "answer"):
                yield Row(texts, {column: cell._replace(row=row.line) for column, cell in found.items()}, self.findings)

    def _upright(self, sheet: Sheet, table: Table) -> Iterator[Row]:
        header = next((row for row in table.rows if {"angabe", "eintrag"} <= set(map(plain, row.cells))), None)
        if header is None:
            self._refuse(Cell(self.file, table.name, 1, 0), ["Angabe", "Eintrag"])
            return
        label, entry = (list(map(plain, header.cells)).index(name) for name in ("angabe", "eintrag"))
        body = {row.line: row for row in table.rows if row.line > header.line and row.cells != header.cells}
        labels = [
            (row.at(label), Cell(self.file, table.name, line, entry), bool(row.at(entry))) for line, row in body.items()
        ]
        if found := self._matched(sheet, labels):
            yield Row({column: _text(body[cell.row].at(entry)) for column, cell in found.items()}, found, self.findings)

    def _matched(self, sheet: Sheet, labels: Sequence[tuple[str, Cell, bool]]) -> dict[Column, Cell]:
        """Each label has its text, its cell, and whether anything is entered for it. Empty if they do not fit."""
        known = {plain(column.heading): column for column in sheet.columns if column.use != "context"}
        context = {plain(column.heading) for column in sheet.columns}
        found: dict[Column, Cell] = {}
        for text, cell, _is_filled in labels:
            if (column := known.get(plain(text))) and found.setdefault(column, cell) != cell:
                message = _("The heading „{heading}“ stands twice. Remove one of the two.")
                self.findings.append(cell.finding(_LAYOUT, message.format(heading=column.heading)))
                return {}
        absent = [column for column in known.values() if column not in found]
        strangers = [(text, cell) for text, cell, is_filled in labels if is_filled and plain(text) not in context]
        if beyond := strangers[limits.FORM_EXTRAS :]:
            message = _("More than {limit} columns or lines of this sheet are no part of the form. Remove them.")
            raise DataError(beyond[0][1].finding("limit-exceeded", message.format(limit=limits.FORM_EXTRAS)))
        if absent and (strangers or any(column.required for column in absent)):
            place = strangers[0][1] if strangers else labels[0][1] if labels else Cell(self.file, sheet.name, 1, 0)
            self._refuse(place, [column.heading for column in absent])
            return {}
        for text, cell in strangers:
            message = _("„{heading}“ is no heading of the form. What is entered for it was not read.")
            self.findings.append(cell.finding("cells-not-read", message.format(heading=shortened(text)), "warning"))
        return found

    def _refuse(self, cell: Cell, headings: Sequence[str]) -> None:
        message = _("The sheet lacks these headings: {headings}. Restore them, or copy your entries into a new form.")
        self.findings.append(cell.finding(_LAYOUT, message.format(headings=", ".join(headings))))


def _text(cell: str) -> str:
    return cell.replace("_x000D_", "").strip()  # how Excel stores the carriage return of pasted text
