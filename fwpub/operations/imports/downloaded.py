"""Which values came from a file of the statistical office, so that an approval sheet can tell them from typed ones.

It is noted beside the series and not in it: a value that somebody edits afterwards then no longer counts as downloaded.
"""

from collections.abc import Iterable
from pathlib import Path

from fwpub.model import limits
from fwpub.model.figures import Figure, exact_places
from fwpub.model.series import Observation
from fwpub.reading.text import read_text
from fwpub.storage.files import inside

_HEADING = "period,delivery,value"


class Downloaded:
    def __init__(self, root: Path, series_id: str) -> None:
        self.file = f"data/downloaded/{series_id}.csv"
        text = read_text(root, self.file, limits.CSV_BYTES) if inside(root, self.file).exists() else ""
        self._lines = set(text.split()) - {_HEADING}

    def __contains__(self, row: Observation) -> bool:
        return _line(row) in self._lines

    def files_with(self, rows: Iterable[Observation]) -> dict[str, bytes]:
        """Empty if it knows them all."""
        lines = self._lines | {_line(row) for row in rows if row.figure}
        return {self.file: "\n".join([_HEADING, *sorted(lines), ""]).encode()} if lines != self._lines else {}


def _line(row: Observation) -> str:
    """Without trailing zeros, which Excel drops when it saves a series."""
    value = row.figure and Figure(row.figure.value, exact_places(row.figure.value) or 0)
    return f"{row.period},{row.delivery or ''},{value}"
