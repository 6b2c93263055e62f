"""A project's file as text, however Windows or Excel saved it."""

import codecs
from pathlib import Path

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.storage.files import read_file


def read_text(root: Path, file: str, limit: int) -> str:
    return decode(read_file(root, file, limit), file)


def decode(content: bytes, file: str) -> str:
    """Reads UTF-8, UTF-16 and Windows-1252, and makes every line end in LF."""
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        message = _("This is not a text file, or its encoding is damaged. Save it again as UTF-8 text.")
        raise DataError(error("unreadable-file", message, Location(file, 1)))
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if content[1:2] == content[3:4] == b"\0":
        return "utf-16-le"
    if content[0:1] == content[2:3] == b"\0":
        return "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if content.startswith(codecs.BOM_UTF8) else "cp1252"
    return "utf-8"
