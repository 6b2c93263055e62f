"""A script for `xls_and_ods`: a workbook on standard input to its sheets as JSON, or null if it has too many cells."""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime

_MEMORY = 1_000_000_000


def main(most_cells: int, preferred: str) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    from python_calamine import CalamineWorkbook

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [name for name in workbook.sheet_names if name.startswith(preferred)] or workbook.sheet_names
    sheets = [workbook.get_sheet_by_name(name) for name in names]
    if sum((sheet.end[0] + 1) * (sheet.end[1] + 1) for sheet in sheets if sheet.end) > most_cells:
        print("null")
        return
    cells = [(sheet.name, sheet.to_python(skip_empty_area=False)) for sheet in sheets]
    print(json.dumps(cells, default=lambda value: str(value.date() if isinstance(value, datetime) else value)))


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
