"""The small tables that belong to a price."""

from typing import NamedTuple


class PriceTable(NamedTuple):
    """The first cell of a row names it, and the others are figures, ready to print."""

    title: str
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str
