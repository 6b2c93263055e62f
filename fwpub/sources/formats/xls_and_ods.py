"""The sheets of an XLS or ODS file as tables of text.

python-calamine lays a sheet out in memory at its full size, and ends its process where that fails. So it runs in a
process of its own, and a damaged file ends in a refusal.
"""

import json
import subprocess
import sys
from pathlib import Path

from fwpub.model import limits
from fwpub.reading.tables import Table, trimmed_row
from fwpub.sources.formats.archives import XLS, ZIP, damaged, member_names
from fwpub.sources.formats.workbooks import REPORT_SHEET, cell_text, held_as_numbers, too_many_cells

_SCRIPT = Path(__file__).with_name("sheets_as_json.py")
_SECONDS = 60


def is_xls_or_ods(content: bytes, file: str) -> bool:
    return content.startswith(XLS) or (content.startswith(ZIP) and "content.xml" in member_names(content, file))


def read_xls_or_ods(content: bytes, file: str) -> list[Table]:
    """As `read_sheets`, but these formats come without the cells' number formats."""
    command = [sys.executable, "-P", str(_SCRIPT), str(limits.TABLE_CELLS), REPORT_SHEET]
    try:
        sheets = json.loads(
            subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=True).stdout
        )
    except subprocess.SubprocessError:
        raise damaged(file) from None
    if sheets is None:
        raise too_many_cells(file)
    tables = []
    for name, cells in sheets:
        rows = (trimmed_row(line, [cell_text(value) for value in row]) for line, row in enumerate(cells, 1))
        filled = [row for row in rows if row.cells]
        typed = {value for row in cells for value in row if isinstance(value, str)}
        tables += [Table(filled, "", name, held_as_numbers(filled, typed))] if filled else []
    return tables
