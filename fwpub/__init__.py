"""Exact district-heating prices from committed index data.

The names in `__all__` are the whole public Python API. Every module below this one may change.
"""

import os
import warnings
from collections.abc import Iterable
from datetime import date

from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding
from fwpub.model.sheets import Sheet as _Sheet
from fwpub.pricing.rows import FeeRow, PriceRow, fee_rows, price_rows

__all__ = ["DataError", "FeeRow", "Figure", "Finding", "PriceRow", "check", "fees", "prices"]

_Folder = str | os.PathLike[str]


def prices(project: _Folder = ".", *, on: date | None = None, tariffs: Iterable[str] | None = None) -> list[PriceRow]:
    """The prices of some tariffs, or of all in force. Raises DataError where one cannot be computed."""
    return [row for sheet in _sheets(project, on, tariffs) for row in price_rows(sheet)]


def fees(project: _Folder = ".", *, on: date | None = None, tariffs: Iterable[str] | None = None) -> list[FeeRow]:
    """The fees of some tariffs, or of all in force. Raises DataError as `prices` does."""
    return [row for sheet in _sheets(project, on, tariffs) for row in fee_rows(sheet)]


def check(project: _Folder = ".", *, on: date | None = None) -> list[Finding]:
    """Every error, warning and note of a project."""
    from fwpub.project import load_project

    try:
        return list(load_project(project, on).check())
    except DataError as fault:
        return list(fault.findings)


def _sheets(project: _Folder, on: date | None, tariffs: Iterable[str] | None) -> list[_Sheet]:
    from fwpub.project import load_project

    sheets, held_back = load_project(project, on).sheets(tariffs)
    for finding in held_back:
        warnings.warn(str(finding), stacklevel=3)
    return sheets
