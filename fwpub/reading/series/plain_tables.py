"""A shortcut for a series file that is exactly as fwpub writes it, about three times as quick as the full reader.

It decides nothing: at the first doubt it gives up, and the reader in `observations` takes the file and reports its
faults. A test holds the two against each other.
"""

import re
from functools import lru_cache
from itertools import pairwise

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.series import PERIOD_LENGTH, Kind, Observation
from fwpub.reading.series.cells import parse_delivery
from fwpub.reading.series.spellings import parse_period

_HEADER = re.compile(r"period,value(,delivery)?(,status)?")
_PERIOD_AND_VALUE = r"^([0-9Q-]{4,10}),(-?[0-9]{1,15}(?:\.[0-9]{1,12})?)"


def plain_observations(kind: Kind, text: str, *, example: bool) -> tuple[Observation, ...] | None:
    """The rows, if all are sound, in order and canonically spelt."""
    heading, _newline, body = text.partition("\n")
    header = _HEADER.fullmatch(heading)
    lines = body.count("\n") + (not body.endswith("\n"))
    if header is None or kind == "step" or (header[1] and kind != "daily") or lines >= limits.CSV_ROWS:
        return None
    deliveries = r",([0-9]{4}(?:-Q[1-4]|-SUM|-WIN|-[0-9]{2})?)" if header[1] else "()"
    statuses = f",(final|provisional|{'example|' if example else ''})" if header[2] else "()"
    cells = re.findall(f"{_PERIOD_AND_VALUE}{deliveries}{statuses}$", body, re.MULTILINE)
    if len(cells) != lines:
        return None
    length = PERIOD_LENGTH[kind]
    try:
        rows = tuple(
            Observation(
                parse_period(period, length),
                _figure(value),
                status or "final",
                parse_delivery(delivery) if delivery else None,
                None,
                None,
                None,
                line,
            )
            for line, (period, value, delivery, status) in enumerate(cells, 2)
        )
    except ValueError:
        return None
    keys = [(row.period, row.delivery or row.period) for row in rows]
    return rows if all(earlier < later for earlier, later in pairwise(keys)) else None


@lru_cache(maxsize=20_000)  # index values and prices repeat
def _figure(text: str) -> Figure:
    return Figure.of(text)
