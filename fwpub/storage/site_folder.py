"""Builds a site beside its folder, and swaps the two by renaming."""

import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.storage.locks import beside, locked, locked_beside
from fwpub.storage.writing import move

MANIFEST = ".fwpub-site"  # lists the site's files, so that a later build knows what it may delete
_CLUTTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # file managers leave these wherever they look


class SiteFolder:
    """Write into `stage`, then `commit`. Until then the target stays as it was. Always `close`."""

    def __init__(self, root: Path, target: Path) -> None:
        target = Path(os.path.abspath(target))  # noqa: PTH100 - resolve() would hide that it is a link
        _check_place(root, target)
        self.target = target
        self.stage = beside(target, "new")
        self._old = beside(target, "old")
        with ExitStack() as undo:
            with suppress(PermissionError):  # a project that is only readable can still be built elsewhere
                undo.enter_context(locked(root, "site.lock"))
            for parent in reversed(target.parents):
                if not parent.exists():
                    undo.callback(_remove_if_empty, parent)
            target.parent.mkdir(parents=True, exist_ok=True)
            undo.enter_context(locked_beside(target))
            self._recover()
            _check_content(target)
            self.stage.mkdir()
            undo.callback(shutil.rmtree, self.stage, ignore_errors=True)
            self._undo = undo.pop_all()

    def commit(self) -> None:
        names = "".join(f"{name}\n" for name in sorted(files_in(self.stage)))
        (self.stage / MANIFEST).write_bytes(names.encode("utf-8", "surrogateescape"))
        _check_content(self.target)
        if self.target.exists():
            move(self.target, self._old)
        try:
            move(self.stage, self.target)
        except BaseException:
            self._restore()
            raise
        shutil.rmtree(self._old, ignore_errors=True)

    def close(self) -> None:
        self._undo.close()

    def _restore(self) -> None:
        if self._old.is_dir() and not self._old.is_symlink() and not self.target.exists():
            move(self._old, self.target)

    def _recover(self) -> None:
        """Clears up after a build that was killed, even between its two renames."""
        self._restore()
        for leftover in (self.stage, self._old):
            if leftover.is_symlink() or leftover.is_file():
                leftover.unlink()
            elif leftover.exists():
                shutil.rmtree(leftover)


def files_in(folder: Path | str, prefix: str = "") -> Iterator[str]:
    """Every file and link below a folder, with forward slashes. No link is followed."""
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                yield from files_in(entry.path, f"{prefix}{entry.name}/")
            else:
                yield prefix + entry.name


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _check_place(root: Path, target: Path) -> None:
    if target.is_symlink() or target.is_file():
        raise _refusal(target, _("This is a file or a symbolic link, so the site cannot go here. Name a folder."))
    real = target.resolve()
    if real.is_relative_to(root.resolve() / "data") or any(
        place.resolve().is_relative_to(real) for place in (root, Path.cwd())
    ):
        message = _("The site cannot replace the project, its data or the working directory. Name another folder.")
        raise _refusal(target, message)


def _check_content(target: Path) -> None:
    if not target.exists():
        return
    manifest = target / MANIFEST
    listed = manifest.read_bytes().decode("utf-8", "surrogateescape").splitlines() if manifest.is_file() else []
    known = {MANIFEST, *listed}
    for name in files_in(target):
        if name not in known and name.rpartition("/")[2] not in _CLUTTER:
            message = _(
                'The folder holds "{name}", which no earlier build wrote, and building would delete it. '
                "Move it away (to your own pages if it belongs on the site), or name another folder."
            )
            raise _refusal(target, message.format(name=name))


def _refusal(target: Path, message: str) -> DataError:
    return DataError(error("output-refused", message, Location(str(target))))
