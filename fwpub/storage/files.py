"""Reads a project's files within bounds, and changes several as one step."""

import os
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path, PureWindowsPath

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _

WORK_FOLDER = ".fwpub"  # the lock, staged files and caches; always safe to delete
_LOCK_SECONDS = 60
_LOCK_ATTEMPTS = 20
_IN_USE = (5, 32, 33)  # the codes by which Windows says so
_PAUSES = (0.05, 0.1, 0.2, 0.5, 1, 2, 4)


def work_folder(root: Path) -> Path:
    folder = root / WORK_FOLDER
    if folder.is_symlink():
        raise _outside(Location(WORK_FOLDER))
    folder.mkdir(exist_ok=True)
    ignore = folder / ".gitignore"
    if not os.path.lexists(ignore) or (not ignore.is_symlink() and not ignore.stat().st_size):
        ignore.write_bytes(b"*\n")
    return folder


@contextmanager
def locked(root: Path, name: str = "lock") -> Iterator[None]:
    """Hold this from reading a project to writing it. The system frees the lock of a killed process."""
    from filelock import FileLock, Timeout

    lock = FileLock(root / WORK_FOLDER / name, timeout=_LOCK_SECONDS)
    try:
        for attempts_left in reversed(range(_LOCK_ATTEMPTS)):
            # A command that ends at this very moment removes the folder.
            with suppress(FileNotFoundError, FileExistsError) if attempts_left else nullcontext():
                work_folder(root)
                lock.acquire()
                break
    except Timeout:
        message = _("Another fwpub command is writing to this project. Try again when it has finished.")
        raise DataError(error("project-locked", message)) from None
    with ExitStack() as afterwards:
        afterwards.callback(_remove_if_unused, root / WORK_FOLDER)
        afterwards.callback(lock.release)
        afterwards.callback(_delete_held, Path(lock.lock_file))
        yield


def _delete_held(lock_file: Path) -> None:
    """Deletes the lock file while it is held, as filelock never acquires a deleted one. Windows does it on release."""
    with suppress(OSError):
        lock_file.unlink()


def _remove_if_unused(folder: Path) -> None:
    """Removes the work folder if it is empty, so that a command that fails or has nothing to do leaves no trace."""
    with suppress(OSError):
        if [path.name for path in folder.iterdir()] == [".gitignore"]:
            (folder / ".gitignore").unlink()
            folder.rmdir()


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
    staged = target.with_name(f".{target.name}.fwpub-new")
    try:
        _write_through(staged, content)
        move(staged, target)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror, str(path)) from None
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


def _write_through(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _clear(folder: Path) -> None:
    import shutil

    if folder.is_symlink():
        folder.unlink()
    elif folder.exists():
        shutil.rmtree(folder)
