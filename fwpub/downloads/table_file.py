"""A plain table as an XLSX file: one heading row, and users' text as text."""

import io
import textwrap
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

import pandas as pd

from fwpub.downloads.workbook.texts import literal

_WIDEST, _MARGIN, _LINE_HEIGHT = 44, 5, 15
_HEADING: dict[str, object] = {"bold": True, "text_wrap": True, "valign": "top", "bottom": 1}


def table_xlsx(title: str, heading: Sequence[str], rows: Sequence[Sequence[object]]) -> bytes:
    """Cells are texts, None, or Decimals, which show with the most places that their column has."""
    rows = [[literal(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    frame, output = pd.DataFrame(rows, columns=list(heading), dtype=object), io.BytesIO()
    with pd.ExcelWriter(output, engine="xlsxwriter", engine_kwargs={"options": {"in_memory": True}}) as writer:
        book: Any = writer.book
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})  # so the same rows give the same bytes
        sheet = book.add_worksheet(title)
        sheet.add_write_handler(str, _write_text)
        frame.to_excel(writer, sheet_name=title, index=False, header=False, startrow=1, freeze_panes=(1, 0))
        lines = 1
        for number, name in enumerate(heading):
            cells = frame.iloc[:, number].dropna()
            width, look = min(max([*map(len, name.split()), *cells.map(str).map(len), 8]), _WIDEST), _look(cells)
            sheet.set_column(number, number, width + _MARGIN, book.add_format(look))
            sheet.write(0, number, name, book.add_format(look | _HEADING))
            lines = max(lines, len(textwrap.wrap(name, width)))
        sheet.set_row(0, lines * _LINE_HEIGHT + 1)
        sheet.autofilter(0, 0, len(frame), len(heading) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return output.getvalue()


def _write_text(sheet: Any, row: int, column: int, text: str, *look: object) -> Any:
    """Left to itself, xlsxwriter takes some texts for formulas or links."""
    return sheet.write_string(row, column, text, *look) if text else 0


def _look(cells: "pd.Series[Any]") -> dict[str, object]:
    places = [len(str(cell).partition(".")[2]) for cell in cells if isinstance(cell, Decimal)]
    if not places:
        return {"num_format": "@", "align": "left", "indent": 1}
    return {"num_format": ("#,##0." + "0" * max(places)).rstrip("."), "align": "right", "indent": 1}
