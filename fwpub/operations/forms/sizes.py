"""Refuses forms with more entries than one import takes."""

from collections.abc import Iterator, Mapping, Sequence

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, error
from fwpub.model.language import _
from fwpub.operations.forms.layout import Sheet
from fwpub.operations.forms.reading import Upload

_MARGIN_ROWS = 100  # more than a sheet has of headings, spare rows and lists


def require_uploadable(lines: Mapping[Sheet, int]) -> None:
    """Of a form that is about to be written, with so many lines on its sheets."""
    if sum(len(sheet.columns) * (count + _MARGIN_ROWS) for sheet, count in lines.items()) > limits.TABLE_CELLS:
        message = _(
            "The form would have more than {limit} cells, and could not be uploaded. Import long runs of values as "
            "tables first, or split the project."
        )
        raise DataError(error("limit-exceeded", message.format(limit=limits.TABLE_CELLS)))


def excess(uploads: Sequence[Upload], sheet: Sheet) -> Iterator[Finding]:
    """Counts a sheet of several forms as one. Each form is named at its first row past the limit."""
    most_characters = sheet.most_rows * limits.FORM_ROW_LENGTH
    rows = characters = 0
    for upload in uploads:
        for row in upload.rows(sheet):
            rows, characters = rows + 1, characters + sum(map(len, row.texts.values()))
            if rows > sheet.most_rows:
                message = _("One import takes {limit} filled rows on this sheet. Upload the rest afterwards.")
                yield row.cell(sheet.columns[0]).finding("limit-exceeded", message.format(limit=sheet.most_rows))
                break
            if characters > most_characters:
                message = _("One import takes {limit} characters on this sheet. Shorten the long texts.")
                longest = max(row.texts, key=lambda column: len(row.texts[column]))
                yield row.cell(longest).finding("limit-exceeded", message.format(limit=most_characters))
                break
