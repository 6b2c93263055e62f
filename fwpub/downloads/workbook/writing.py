"""From plain values to an XLSX file. The same values give the same bytes."""

import io
from datetime import datetime
from functools import cache
from math import ceil
from typing import Any

import xlsxwriter

from fwpub.downloads.workbook.grid import CHART_ROWS, Cell, Chart, Grid, Style
from fwpub.downloads.workbook.overview import Book
from fwpub.downloads.workbook.texts import literal
from fwpub.statement.plain_text import one_line

_LINE_HEIGHT = 15
_TITLE_SCALE = 1.5
_TALLEST_ROW = 409
_LONGEST_LINK = 2079
_A4 = 9
_MOST_LABELS = 13


def as_xlsx(book: Book) -> bytes:
    output = io.BytesIO()
    workbook = xlsxwriter.Workbook(output, {"in_memory": True})
    created = datetime.fromisoformat(book.day)
    workbook.set_properties({"title": one_line(book.title), "author": one_line(book.author), "created": created})
    styles = _styles(book)

    @cache
    def format_of(style: Style, places: int | None, is_link: bool) -> Any:
        number = {} if places is None else {"num_format": "#,##0" + ("." + "0" * places if places else "")}
        link = {"underline": 1, "font_color": book.accent} if is_link else {}
        return workbook.add_format({"valign": "top", "text_wrap": places is None, **styles[style], **number, **link})

    differs = workbook.add_format({"font_color": "#9c0006", "bg_color": "#ffc7ce"})
    for grid in book.grids:
        sheet = workbook.add_worksheet(grid.name)
        _lay_out(sheet, grid)
        for row, entries in enumerate(grid.rows):
            cells = [Cell(entry) if isinstance(entry, str) else entry for entry in entries]
            sheet.set_row(row, _height(cells, grid.widths))
            for column, cell in enumerate(cells):
                look = format_of(cell.style, cell.places, cell.link is not None)
                if len(cells) == 1:
                    sheet.merge_range(row, 0, row, len(grid.widths) - 1, "", look)
                _write(sheet, row, column, cell, look)
                if cell.style == "check":
                    rule = {"type": "cell", "criteria": "!=", "value": f'"{cell.value}"', "format": differs}
                    sheet.conditional_format(row, column, row, column, rule)
        sheet.set_h_pagebreaks([chart.top - 1 + CHART_ROWS for chart in grid.charts[:-1]])
        for chart in grid.charts:
            sheet.insert_chart(chart.top - 1, 0, _chart(workbook, grid.name, chart, book), {"description": chart.title})
    workbook.close()
    return output.getvalue()


def _chart(workbook: Any, sheet: str, chart: Chart, book: Book) -> Any:
    drawn = workbook.add_chart({"type": "column"})
    first, last = chart.rows[0] - 1, chart.rows[-1] - 1
    drawn.add_series(
        {
            "categories": [sheet, first, 0, last, 0],
            "values": [sheet, first, chart.column, last, chart.column],
            "points": [
                {"fill": {"color": book.tint if is_pale else book.accent}, "border": {"color": book.accent}}
                for is_pale in chart.pale
            ],
            "data_labels": {"value": len(chart.rows) <= _MOST_LABELS},
            "gap": 60,
        }
    )
    # XlsxWriter takes a title such as Nord!A1 for a reference.
    drawn.set_title({"name": one_line(chart.title).replace("!", "!\u2060"), "name_font": {"size": 11}})
    drawn.set_y_axis({"min": 0, "major_gridlines": {"visible": True, "line": {"color": "#dddddd"}}})
    drawn.set_legend({"none": True})
    drawn.set_size({"width": 760, "height": 300})
    return drawn


def _styles(book: Book) -> dict[Style, dict[str, object]]:
    left: dict[str, object] = {"align": "left", "indent": 1}
    column = {"bold": True, "bg_color": book.tint, "bottom": 1, "bottom_color": book.accent}
    return {
        "text": left,
        "title": {"bold": True, "font_size": 16, "font_color": book.accent, **left},
        "heading": {"bold": True, "font_color": "#ffffff", "bg_color": book.accent, **left},
        "column": {**column, **left},
        "number column": {**column, "align": "right"},
        "aside": {"font_color": "#555555", **left},
        "notice": {"bg_color": book.tint, **left},
        "typed": {"bg_color": "#fff7d6", "font_color": "#1f3f9f"},
        "number": {},
        "result": {"bold": True},
        "check": {"font_color": "#1b6630", **left},
    }


def _lay_out(sheet: Any, grid: Grid) -> None:
    for column, width in enumerate(grid.widths):
        sheet.set_column(column, column, width)
    sheet.hide_gridlines(2)
    sheet.set_paper(_A4)
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&RSeite &P von &N")
    if sum(grid.widths) > 120:
        sheet.set_landscape()


def _write(sheet: Any, row: int, column: int, cell: Cell, look: Any) -> None:
    # Never `sheet.write`, which takes text that starts with = for a formula.
    if cell.formula:
        sheet.write_formula(row, column, cell.formula, look, cell.value)
    elif not isinstance(cell.value, str):
        sheet.write_number(row, column, cell.value, look)
    elif not cell.value:
        sheet.write_blank(row, column, None, look)
    else:
        if cell.link and len(cell.link) < _LONGEST_LINK // 3:  # escaping may triple its length
            sheet.write_url(row, column, cell.link, look)
        sheet.write_string(row, column, literal(cell.value), look)


def _height(cells: list[Cell], widths: tuple[int, ...]) -> float:
    """An estimate, because no program fits a row to merged cells, and previews fit none at all."""
    scale = _TITLE_SCALE if cells and cells[0].style == "title" else 1
    room = (sum(widths),) if len(cells) == 1 else widths
    texts = ((cell.value, width) for cell, width in zip(cells, room, strict=False) if isinstance(cell.value, str))
    lines = max((ceil(len(text) * scale / (width - 2)) for text, width in texts), default=1)
    return min(max(lines, 1) * _LINE_HEIGHT * scale + 1, _TALLEST_ROW)
