"""A form as an XLSX file, with drop-downs, protected headings and help in the cells."""

import io
import textwrap
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from fwpub.downloads.workbook.texts import literal
from fwpub.operations.forms.layout import (
    DAY_LABEL,
    KIND_LABEL,
    LISTS,
    START,
    UTILITY_LABEL,
    Column,
    Form,
    Line,
    Link,
    Sheet,
)
from fwpub.operations.forms.sizes import require_uploadable
from fwpub.statement.words import german

UPRIGHT_HEADINGS = ("Angabe", "Eintrag", "Hilfe")
_ACCENT, _GREY = "#0b5c75", "#555555"
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_LONGEST_LINK = 690  # escaping may triple it, and Excel takes 2079 characters
_FURTHER_ROWS = 1_000  # below the table, which still have its drop-downs
_HINT_WIDTH = 140  # what a small screen shows
_LETTERS = 1.05  # of running text, in the room of one digit
_A4 = 9
_BOX = {"border": 1, "border_color": "#d0d5d8"}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 15, "font_color": _ACCENT},
    "text": {},
    "aside": {"font_color": _GREY},
    "heading": {"bold": True, "font_color": "#ffffff", "bg_color": _ACCENT, **_BOX},
    "fixed": _BOX,
    "context": {"font_color": _GREY, **_BOX},
    "link": {"font_color": _ACCENT, "underline": 1, **_BOX},
    "answer": {"bg_color": "#fff2b8", "locked": False, **_BOX},
    "optional": {"bg_color": "#fffcec", "locked": False, **_BOX},
    "beyond": {"locked": False},
}


def as_xlsx(form: Form, utility: str, today: date) -> bytes:
    require_uploadable({sheet: len(lines) for sheet, lines in form.lines.items()})
    output = io.BytesIO()
    workbook = xlsxwriter.Workbook(output, {"in_memory": True})
    workbook.set_properties({"title": form.title, "created": datetime(today.year, today.month, today.day)})
    writer = _Writer(workbook, form)
    writer.start(utility, today)
    for sheet, lines in form.lines.items():
        (writer.upright if sheet.upright else writer.table)(sheet, lines)
    writer.lists()
    workbook.close()
    return output.getvalue()


class _Writer:
    def __init__(self, workbook: Any, form: Form) -> None:
        self.workbook, self.form = workbook, form
        self.choices: list[list[str]] = []
        # Every cell is text, or Excel would drop the zero of 3,50 and make a date of 1.5.
        common = {"num_format": "@", "valign": "top", "text_wrap": True}
        self.styles = {name: workbook.add_format(common | style) for name, style in _STYLES.items()}

    def start(self, utility: str, today: date) -> None:
        widths = (20, 62, 24)
        page = self._page(START, widths)
        row = self._paragraphs(page, widths, self.form.title, self.form.notes) + 1
        self._line(page, row, widths, [(text, "heading") for text in ("Blatt", "Wofür", "Vorbereitet")])
        for sheet, lines in self.form.lines.items():
            row += 1
            prepared = german.count(len(lines), "Zeile", "Zeilen") if lines and not sheet.upright else ""
            page.write_url(row, 0, f"internal:'{sheet.name}'!A1")
            self._line(page, row, widths, [(sheet.name, "link"), (sheet.purpose, "fixed"), (prepared, "fixed")])
        facts = {KIND_LABEL: self.form.kind, UTILITY_LABEL: utility, DAY_LABEL: german.day(today)}
        for number, (label, fact) in enumerate(facts.items(), row + 2):
            self._line(page, number, widths, [(label, "aside"), (fact, "aside")])

    def table(self, sheet: Sheet, lines: Sequence[Line]) -> None:
        columns, widths = sheet.columns, [column.width for column in sheet.columns]
        page = self._page(sheet.name, widths, "beyond")
        top = self._paragraphs(page, widths, sheet.purpose, [sheet.hint]) if sheet.hint else 0
        self._line(page, top, widths, [(column.heading, "heading") for column in columns])
        page.freeze_panes(top + 1, 0)
        page.repeat_rows(top)
        for row, line in enumerate([*lines, *[{}] * sheet.spare_rows], top + 1):
            self._line(page, row, widths, [(line.get(each, ""), _style(each, line)) for each in columns])
        for index, column in enumerate(columns):
            self._guide(page, (top + 1, index, top + len(lines) + _FURTHER_ROWS, index), column)

    def upright(self, sheet: Sheet, lines: Sequence[Line]) -> None:
        widths, line = (32, 40, 70), lines[0] if lines else {}
        page = self._page(sheet.name, widths)
        top = self._paragraphs(page, widths, sheet.purpose, [sheet.hint])
        self._line(page, top, widths, [(text, "heading") for text in UPRIGHT_HEADINGS])
        for row, column in enumerate(sheet.columns, top + 1):
            entry = (line.get(column, ""), _style(column, line))
            label = column.heading + " *" * column.required
            self._line(page, row, widths, [(label, "fixed"), entry, (column.help, "context")])
            self._guide(page, (row, 1, row, 1), column, with_help=False)

    def lists(self) -> None:
        page = self._page(LISTS, [40] * len(self.choices))
        page.hide()
        for index, words in enumerate(self.choices):
            for row, word in enumerate(words):
                _write(page, row, index, word, self.styles["text"])

    def _page(self, name: str, widths: Sequence[int], style: str = "text") -> Any:
        page = self.workbook.add_worksheet(name)
        for index, width in enumerate(widths):
            page.set_column(index, index, width, self.styles[style])
        page.protect("", {"format_columns": True, "format_rows": True, "insert_rows": True, "delete_rows": True})
        page.ignore_errors({"number_stored_as_text": "A1:Z1048576", "two_digit_text_year": "A1:Z1048576"})
        page.hide_gridlines(2)
        page.set_paper(_A4)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        return page

    def _paragraphs(self, page: Any, widths: Sequence[int], title: str, texts: Sequence[str]) -> int:
        """Returns the next free row."""
        last = max(index for index in range(1, len(widths)) if index == 1 or sum(widths[: index + 1]) <= _HINT_WIDTH)
        for row, (text, style) in enumerate([(title, "title"), *((text, "text") for text in texts)]):
            page.merge_range(row, 0, row, last, "", self.styles[style])
            _write(page, row, 0, text, self.styles[style])
            page.set_row(row, 26 if style == "title" else _height([text], [sum(widths[: last + 1])]) + 4)
        return len(texts) + 1

    def _line(self, page: Any, row: int, widths: Sequence[int], cells: Sequence[tuple[str | Link, str]]) -> None:
        texts = [content.text if isinstance(content, Link) else content for content, _style in cells]
        if any(texts):  # an empty row keeps the height that grows with what is typed
            page.set_row(row, _height(texts, widths))
        for index, (content, style) in enumerate(cells):
            if isinstance(content, Link) and len(content.address) < _LONGEST_LINK:
                page.write_url(row, index, content.address)
                style = "link"
            _write(page, row, index, texts[index], self.styles[style])

    def _guide(self, page: Any, area: tuple[int, int, int, int], column: Column, with_help: bool = True) -> None:
        rule: dict[str, object] = {"validate": "any"}
        if words := list(dict.fromkeys(self.form.offers.get(column, column.choices))):
            if words not in self.choices:
                self.choices.append(words)
            index = self.choices.index(words)
            rule = {
                "validate": "list",
                "source": f"={LISTS}!{xl_range_abs(0, index, len(words) - 1, index)}",
                "show_error": column not in self.form.offers,
                "error_message": "Bitte wählen Sie einen Eintrag aus der Liste.",
            }
        if column.help and with_help:
            rule |= {"input_title": column.heading, "input_message": column.help}
        if len(rule) > 1:
            page.data_validation(*area, rule)


def _style(column: Column, line: Line) -> str:
    if column.use == "context":
        return "context"
    if column.use == "subject" and column in line:
        return "fixed"
    return "answer" if column.required or column.usual else "optional"


def _write(page: Any, row: int, column: int, text: str, style: Any) -> None:
    # Never `page.write`, which takes text that starts with = for a formula.
    if text:
        page.write_string(row, column, literal(text), style)
    else:
        page.write_blank(row, column, None, style)


def _height(texts: Sequence[str], widths: Sequence[int]) -> float:
    """An estimate, because no program fits a row to merged cells, and previews fit none at all."""
    lines = max(len(textwrap.wrap(text, int(width * _LETTERS))) for text, width in zip(texts, widths, strict=False))
    return min(max(lines, 1) * _LINE_HEIGHT + 2, _TALLEST_ROW)
