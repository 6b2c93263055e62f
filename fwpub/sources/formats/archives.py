"""Zip files, opened within limits."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from fwpub.model import limits
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _

ZIP = b"PK"  # how such a file starts, and so a workbook too
XLS = b"\xd0\xcf\x11\xe0"  # or a workbook with a password
OTHER_FORMATS = (b"%PDF", XLS)


def member_names(content: bytes, file: str) -> list[str]:
    """Refuses an archive that would unpack to too much. `zipfile` never reads past the sizes that it declares."""
    with opening(file), zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
    if len(members) > limits.ZIP_MEMBERS:
        message = _("The file holds more than {limit} files or sheets. Keep only those that you need.")
        raise DataError(error("limit-exceeded", message.format(limit=limits.ZIP_MEMBERS), Location(file)))
    if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
        message = _("The file unpacks to more than {limit} MB. Download or save fewer series or years.")
        limit = limits.UNPACKED_BYTES // 1_000_000
        raise DataError(error("limit-exceeded", message.format(limit=limit), Location(file)))
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise damaged(file)  # the other methods cannot be read piece by piece
    return [member.filename for member in members if not member.filename.startswith(("__MACOSX/", "."))]


def read_member(content: bytes, name: str, file: str) -> bytes:
    with opening(file), zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open(name) as member:
        return member.read(limits.UNPACKED_BYTES)


@contextmanager
def opening(file: str) -> Iterator[None]:
    try:
        yield
    except DataError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each fail on a damaged file in many ways
        raise damaged(file) from None


def damaged(file: str) -> DataError:
    message = _("This zip file or workbook is damaged or has a password. Download or save it again.")
    return DataError(error("unreadable-file", message, Location(file)))
