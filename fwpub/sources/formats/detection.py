"""Tells a file's layout by its content, and reads what it offers."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePath

from fwpub.model import limits
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.reading.tables import Table, split_table
from fwpub.reading.text import decode
from fwpub.sources.candidates import TABLE_NUMBER, Candidate, Download
from fwpub.sources.formats import archives, flat, workbooks
from fwpub.sources.formats.reports import read_report
from fwpub.sources.formats.xls_and_ods import is_xls_or_ods, read_xls_or_ods
from fwpub.sources.genesis.replies import is_web_page, read_refusal
from fwpub.sources.layout.blocks import END_OF_TABLE
from fwpub.sources.layout.grids import read_grids
from fwpub.storage.files import read_within

_TABLE_LINE = re.compile(r"(?:GENESIS-)?(?:Tabelle|Table): ?([0-9]{5}-[0-9]{4})")
_PUBLISHER = re.compile(r"Statistisches Bundesamt$|© ?(?:Statistisches Bundesamt|Federal Statistical Office)")
_HEAD_CHARACTERS = 20_000


def file_content(path: Path, name: str) -> bytes:
    if not path.is_file():
        raise DataError(error("missing-file", _("There is no such file. Check its name and folder."), Location(name)))
    return read_within(path, name, limits.DOWNLOAD_BYTES)


def read_download(content: bytes, file: str) -> Download:
    """Raises DataError for a file that is no table."""
    names = [PurePath(file).name]
    if (
        content.startswith(archives.ZIP)
        and not workbooks.is_workbook(content, file)
        and not is_xls_or_ods(content, file)
    ):
        members = archives.member_names(content, file)
        if len(members) != 1:
            raise _other_format(file)
        names.insert(0, members[0])
        content = archives.read_member(content, members[0], file)
    if workbooks.is_workbook(content, file):
        return _from_workbook(workbooks.read_sheets(content, file), file, names)
    if is_xls_or_ods(content, file):
        return _from_workbook(read_xls_or_ods(content, file), file, names)
    if content.startswith((archives.ZIP, *archives.OTHER_FORMATS)):
        raise _other_format(file)
    return _from_text(decode(content, file), file, names)


def _from_text(text: str, file: str, names: Sequence[str]) -> Download:
    if text.lstrip().startswith("{") and (refusal := read_refusal(text)):
        raise DataError(error("genesis-error", str(refusal), Location(file)))
    if is_web_page(text):
        message = _("This is a web page, not a table. Download the table again, as CSV or XLSX.")
        raise DataError(error("unknown-layout", message, Location(file)))
    head = split_table(text[:_HEAD_CHARACTERS], file)
    if header := flat.flat_header(head):
        frame = flat.frame_of_text(text, head.separator, header, file)
        return _flat_download(flat.flat_candidates(frame, header, file), file, names)
    table = split_table(text, file)
    is_download = any(_TABLE_LINE.match(row.cells[0]) for row in table.rows[:1])
    if is_download and not any(row.cells[0].startswith((END_OF_TABLE, "©")) for row in table.rows):
        raise flat.damaged(Location(file, table.rows[-1].line))
    return _from_grids([table], file)


def _from_workbook(sheets: list[Table], file: str, names: Sequence[str]) -> Download:
    if sheets and sheets[0].name.startswith(workbooks.REPORT_SHEET):
        return read_report(sheets, file)
    if sheets and (header := flat.flat_header(sheets[0])):
        frame = flat.frame_of_sheet(sheets[0], header, file)
        return _flat_download(flat.flat_candidates(frame, header, file), file, names)
    return _from_grids(sheets, file)


def _flat_download(candidates: list[Candidate], file: str, names: Sequence[str]) -> Download:
    """A flat file names only its statistic. The table's number survives in the name that it was downloaded under."""
    statistics = {candidate.statistic for candidate in candidates}
    numbers = (number for name in names for number in TABLE_NUMBER.findall(name) if number[:5] in statistics)
    return Download(file, candidates, official=True, table=next(numbers, None))


def _from_grids(sheets: list[Table], file: str) -> Download:
    margins = [row.cells[0] for sheet in sheets for row in (*sheet.rows[:3], *sheet.rows[-3:])]
    numbers = {match[1] for text in margins if (match := _TABLE_LINE.match(text))}
    numbers |= {sheet.name for sheet in sheets if TABLE_NUMBER.fullmatch(sheet.name)}
    official = bool(numbers) or any(map(_PUBLISHER.match, margins))
    download = read_grids(sheets, file, official)
    download.table = numbers.pop() if len(numbers) == 1 else None
    for candidate in download.candidates:
        candidate.statistic = download.table and download.table[:5]
    return download


def _other_format(file: str) -> DataError:
    message = _(
        "fwpub reads CSV, XLSX, XLS and ODS files, and a zip file that holds one of them. Save or unpack it as that."
    )
    return DataError(error("unknown-layout", message, Location(file)))
