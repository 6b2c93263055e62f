"""Finds and reads a project's files: within bounds, and never through a link."""

import os
from pathlib import Path, PureWindowsPath

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _


def read_file(root: Path, name: str, limit: int) -> bytes:
    path = inside(root, name)
    if not path.is_file():
        raise DataError(error("missing-file", _("This file is missing. Create it, or restore it."), Location(name)))
    return read_within(path, name, limit)


def read_within(path: Path, name: str, limit: int) -> bytes:
    """`name` is what a message calls the file."""
    if path.stat().st_size > limit:
        message = _("The file is larger than {limit} MB. Remove what is not needed, or split it.")
        raise DataError(error("limit-exceeded", message.format(limit=limit // 1_000_000), Location(name)))
    return path.read_bytes()


def list_folder(root: Path, name: str) -> list[Path]:
    """Its entries by name, without hidden files and Excel's lock files. An absent folder is empty."""
    folder = inside(root, name)
    entries = folder.iterdir() if folder.is_dir() else ()
    return sorted((path for path in entries if not path.name.startswith((".", "~$"))), key=lambda path: path.name)


def file_sizes(folder: Path) -> dict[str, int]:
    """Of every file in and below a folder, by its path from there. Hidden files are left out."""
    paths = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    visible = (path for path in paths if not any(part.startswith(".") for part in path.parts))
    return {path.as_posix(): (folder / path).stat().st_size for path in visible}


def inside(root: Path, name: str) -> Path:
    """The path of a project's file. Refuses one that `..` or a symbolic link takes elsewhere."""
    parts = name.replace("\\", "/").split("/")
    if ".." in parts or PureWindowsPath(name).anchor:
        raise _outside(Location(name))
    path = os.fspath(root)
    for part in parts:
        path += os.sep + part
        if _is_link(path):
            raise _outside(Location(name))
    return Path(path)


def _is_link(path: str) -> bool:
    """Also true of a junction on Windows."""
    try:
        os.readlink(path)  # noqa: PTH115 - runs for every record, and Path is slow
    except (OSError, ValueError):
        return False
    return True


def _outside(location: Location) -> DataError:
    message = _("This path is a symbolic link or leads out of the project. Put the file or folder itself here.")
    return DataError(error("path-outside-project", message, location))
