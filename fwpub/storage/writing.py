"""Writes by renaming, so that a file is always whole: the old one or the new one."""

import os
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from fwpub.storage.files import inside
from fwpub.storage.locks import beside, locked_beside, work_folder

_IN_USE = (5, 32, 33)  # the codes by which Windows says so
_PAUSES = (0.05, 0.1, 0.2, 0.5, 1, 2, 4)


def write_files(root: Path, contents: Mapping[str, bytes | None]) -> None:
    """Writes the files in order, or deletes those with None. Call it under `locked`.

    A failure leaves every file as it was. A kill leaves each file whole, either old or new.
    """
    targets = {inside(root, name): content for name, content in contents.items()}
    stage = work_folder(root) / "stage"
    _clear(stage)
    stage.mkdir()
    done: list[tuple[Path, Path]] = []
    try:
        # Everything that needs disk space comes first, so that putting back is only renaming.
        for number, (target, content) in enumerate(targets.items()):
            if content is not None:
                _write_through(stage / f"{number}.new", content)
            if target.exists():
                _write_through(stage / f"{number}.old", target.read_bytes())
        for number, (target, content) in enumerate(targets.items()):
            if content is None:
                target.unlink(missing_ok=True)
            else:
                target.parent.mkdir(parents=True, exist_ok=True)
                move(stage / f"{number}.new", target)
            done.append((target, stage / f"{number}.old"))
    except BaseException:
        for target, backup in reversed(done):
            if backup.exists():
                move(backup, target)
            else:
                target.unlink(missing_ok=True)
        raise
    finally:
        with suppress(OSError):
            _clear(stage)


def save_file(path: Path, content: bytes) -> None:
    """For a file that the user names with --out. It is whole or as it was, so half an export never reaches billing."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)  # a pipe is written to, and a folder fails
        return
    target = path.resolve()
    try:
        with locked_beside(target):
            _replace(target, content)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror, str(path)) from None


def _replace(target: Path, content: bytes) -> None:
    staged = beside(target, "new")
    staged.unlink(missing_ok=True)  # what a killed command left, or a link
    try:
        _write_through(staged, content)
        move(staged, target)
    finally:
        with suppress(OSError):
            staged.unlink()


def move(source: Path, target: Path) -> None:
    """Waits a little where Windows refuses because a virus scanner or the search index has a file open."""
    for pause in (*_PAUSES, None):
        try:
            source.replace(target)
            return
        except OSError as fault:
            if pause is None or getattr(fault, "winerror", None) not in _IN_USE:
                raise
            time.sleep(pause)


def _write_through(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _clear(folder: Path) -> None:
    import shutil

    if folder.is_symlink():
        folder.unlink()
    elif folder.exists():
        shutil.rmtree(folder)
