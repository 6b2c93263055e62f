"""Lets one command at a time write to a project, or to a place that `--out` names."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path

from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.storage.files import inside

WORK_FOLDER = ".fwpub"  # the lock, staged files and caches; always safe to delete
_LOCK_SECONDS = 60
_LOCK_ATTEMPTS = 20


def work_folder(root: Path) -> Path:
    folder = inside(root, WORK_FOLDER)
    folder.mkdir(exist_ok=True)
    ignore = folder / ".gitignore"
    if not os.path.lexists(ignore) or (not ignore.is_symlink() and not ignore.stat().st_size):
        ignore.write_bytes(b"*\n")
    return folder


@contextmanager
def locked(root: Path, name: str = "lock") -> Iterator[None]:
    """Hold this from reading a project to writing it. The system frees the lock of a killed process."""
    message = _("Another fwpub command is writing to this project. Try again when it has finished.")
    with ExitStack() as held:
        for attempts_left in reversed(range(_LOCK_ATTEMPTS)):
            # A command that ends at this very moment removes the folder.
            with suppress(FileNotFoundError, FileExistsError) if attempts_left else nullcontext():
                lock = _acquired(work_folder(root) / name, error("project-locked", message))
                break
        held.callback(_remove_if_unused, root / WORK_FOLDER)
        held.push(lock)
        yield


def locked_beside(target: Path) -> ExitStack:
    """Hold this while staging a file or folder beside its place, which commands of several projects may name."""
    target.parent.stat()  # filelock would create a folder that is misspelt
    message = _("Another fwpub command is writing this. Try again when it has finished.")
    return _acquired(beside(target, "lock"), error("output-locked", message, Location(str(target))))


def beside(target: Path, purpose: str) -> Path:
    """A hidden working file or folder. It is on the same disk as the target, so it can be renamed to it."""
    return target.with_name(f".{target.name}.fwpub-{purpose}")


def _acquired(lock_file: Path, refusal: Finding) -> ExitStack:
    from filelock import FileLock, Timeout

    with ExitStack() as held:
        try:
            held.enter_context(FileLock(lock_file, timeout=_LOCK_SECONDS))
        except Timeout:
            raise DataError(refusal) from None
        held.callback(_delete_held, lock_file)
        return held.pop_all()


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
