"""A plain table as an XLSX file: one heading row, and users' text as text."""

import io
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

import pandas as pd

from fwpub.statement.plain_text import one_line

_WIDEST = 44


def table_xlsx(title: str, heading: Sequence[str], rows: Sequence[Sequence[object]]) -> bytes:
    """Cells are texts, None, or Decimals, which show with the most places that their column has."""
    frame, output = pd.DataFrame(rows, columns=list(heading), dtype=object), io.BytesIO()
    with pd.ExcelWriter(output, engine="xlsxwriter", engine_kwargs={"options": {"in_memory": True}}) as writer:
        book: Any = writer.book
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})  # so the same rows give the same bytes
        sheet = book.add_worksheet(title)
        sheet.add_write_handler(str, _write_text)
        frame.to_excel(writer, sheet_name=title, index=False, header=False, startrow=1, freeze_panes=(1, 0))
        sheet.write_row(0, 0, heading, book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1}))
        for number, name in enumerate(heading):
            cells = frame.iloc[:, number].dropna()
            width = max([*map(len, name.split()), *cells.map(str).map(len), 8])
            sheet.set_column(number, number, min(width + 2, _WIDEST), book.add_format({"num_format": _look(cells)}))
        sheet.autofilter(0, 0, len(frame), len(heading) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return output.getvalue()


def _write_text(sheet: Any, row: int, column: int, text: str, *look: object) -> Any:
    """Left to itself, xlsxwriter takes some texts for formulas or links."""
    return sheet.write_string(row, column, one_line(text), *look) if text else 0


def _look(cells: "pd.Series[Any]") -> str:
    places = [len(str(cell).partition(".")[2]) for cell in cells if isinstance(cell, Decimal)]
    return ("#,##0." + "0" * max(places)).rstrip(".") if places else "@"
