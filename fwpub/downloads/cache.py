"""Keeps finished documents between builds. Whatever goes wrong here only costs time."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from fwpub.model.findings import DataError
from fwpub.storage.files import inside
from fwpub.storage.locks import WORK_FOLDER, work_folder

_FOLDER = f"{WORK_FOLDER}/documents"
_SEAL_LENGTH = hashlib.sha256().digest_size


class Cache:
    """One entry for each address, so a changed document replaces its old version.

    An entry starts with a hash of its key and its content. That one check tells a stale entry and a damaged one,
    also one that a killed or a simultaneous build left half written.
    """

    def __init__(self, root: Path) -> None:
        self._root = root
        self._folder: Path | None = None
        with suppress(OSError, DataError):
            self._folder = inside(root, _FOLDER)

    def get(self, address: str, key: bytes) -> bytes | None:
        with suppress(OSError):
            if self._folder and (path := self._folder / _name(address)).is_file():
                entry = path.read_bytes()
                if entry[:_SEAL_LENGTH] == _seal(key, content := entry[_SEAL_LENGTH:]):
                    return content
        return None

    def put(self, address: str, key: bytes, content: bytes) -> None:
        if self._folder:
            path = self._folder / _name(address)
            with suppress(OSError, DataError):
                if not self._folder.is_dir():
                    work_folder(self._root)
                    self._folder.mkdir(exist_ok=True)
                path.unlink(missing_ok=True)
                with path.open("xb") as file:  # creating afresh never writes through a link
                    file.write(_seal(key, content) + content)

    def keep_only(self, addresses: Iterable[str]) -> None:
        if self._folder:
            with suppress(OSError):
                for name in set(os.listdir(self._folder)).difference(map(_name, addresses)):  # noqa: PTH208
                    with suppress(OSError):
                        (self._folder / name).unlink()


def _name(address: str) -> str:
    return hashlib.sha256(address.encode()).hexdigest()[:32]


def _seal(key: bytes, content: bytes) -> bytes:
    return hashlib.sha256(key + content).digest()
