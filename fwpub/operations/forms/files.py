"""Tells forms from the other files of an import, and reads their sheets."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.operations.forms.cells import plain
from fwpub.operations.forms.layout import KIND_LABEL
from fwpub.operations.forms.reading import TITLE_ROWS, Upload
from fwpub.reading.tables import Table
from fwpub.sources.formats import archives, workbooks
from fwpub.sources.formats.detection import file_content

Sheets = dict[str, Table]  # by their plain names
_FORM_SHEET = re.compile(rb'name="\s*(?:start|werte)\s*"', re.IGNORECASE)
_VALUE_HEADINGS = {"reihe", "zeitraum", "wert"}


def forms_among(files: Mapping[str, Path]) -> dict[str, Path]:
    """Raises DataError if they are too many, or together larger than one workbook may be."""
    forms, tags = {}, 0
    for name, path in files.items():
        try:
            content = file_content(path, name)
            if not _is_form(content, name):
                continue
            own_tags = workbooks.count_tags(content, name)
        except DataError:
            continue  # it gets its refusal as a download
        forms[name] = path
        tags += own_tags if own_tags <= limits.WORKBOOK_TAGS else 0  # a larger one is refused by itself
        if len(forms) > limits.FORMS or tags > limits.WORKBOOK_TAGS:
            message = _("One import takes {limit} forms, or fewer large ones. Take some away, and import them later.")
            raise DataError(error("limit-exceeded", message.format(limit=limits.FORMS), Location(name)))
    return forms


def read_forms(forms: Mapping[str, Path]) -> tuple[dict[str, Sheets], list[Finding]]:
    """Those that can be read, and the faults of the others."""
    read: dict[str, Sheets] = {}
    faults: list[Finding] = []
    for name, path in forms.items():
        try:
            read[name] = _sheets(file_content(path, name), name)
        except DataError as fault:
            faults += fault.findings
    return read, faults


def _is_form(content: bytes, name: str) -> bool:
    """By the names of its sheets, and their first rows."""
    if not workbooks.is_workbook(content, name):
        return False
    if not _FORM_SHEET.search(archives.read_member(content, "xl/workbook.xml", name)):
        return False
    try:
        sheets = _sheets(content, name, TITLE_ROWS)
    except DataError:
        return True  # else it might pass for a table to audit, and stay in the inbox without a word
    values = sheets["werte"].rows if "werte" in sheets else ()
    has_values = any(set(map(plain, row.cells)) >= _VALUE_HEADINGS for row in values)
    return has_values or Upload(name, sheets).fact(KIND_LABEL) is not None


def _sheets(content: bytes, name: str, top: int | None = None) -> Sheets:
    return {plain(table.name): _composed(table) for table in workbooks.read_sheets(content, name, top=top)}


def _composed(table: Table) -> Table:
    """A Mac may store ä as a and two dots."""
    rows = [row._replace(cells=[unicodedata.normalize("NFC", cell) for cell in row.cells]) for row in table.rows]
    return table._replace(rows=rows)
