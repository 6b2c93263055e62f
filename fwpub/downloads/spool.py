"""Holds the pieces of a long file on disk until all of them are known."""

import os
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import NamedTuple
from weakref import finalize

_IN_MEMORY = 2_000_000


class Piece(NamedTuple):
    start: int
    length: int


class Spool:
    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115 - it lives as long as the spool
        finalize(self, self._file.close)

    def add(self, text: str) -> Piece:
        start = self._file.seek(0, os.SEEK_END)
        return Piece(start, self._file.write(text.encode("utf-8", "replace")))

    def read(self, pieces: Iterable[Piece]) -> Iterator[bytes]:
        for start, length in pieces:
            self._file.seek(start)
            yield self._file.read(length)
