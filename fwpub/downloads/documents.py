"""Turns the content of documents into files: from the cache where it can, else on every core."""

import hashlib
import json
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import cached_property, partial
from importlib.metadata import version
from math import ceil
from pathlib import Path
from typing import NamedTuple

from fwpub.downloads.cache import Cache
from fwpub.downloads.workbook.overview import Book
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import _

_MOST_THREADS = 8
_WAITING_PER_THREAD = 4
_SOURCES = Path(__file__).parent
_as_json = json.JSONEncoder(default=vars, check_circular=False).encode
_LIBRARIES = ("fwpub", "typst", "xlsxwriter")


class Document(NamedTuple):
    address: str
    content: dict[str, object] | Book  # a PDF's or a workbook's; it holds all that the file shows


class DocumentMaker:
    """A document's key is its content and all that sets it, so the cache cannot overlook a change of data.

    Threads and not processes: Typst runs without Python's lock, and threads need no start-up and work anywhere.
    """

    def __init__(self, root: Path, logo: Path | None, processes: int) -> None:
        self.warnings: list[Finding] = []
        self._cache = Cache(root)
        self._logo = logo.read_bytes() if logo else b""
        self._threads = ceil(min(os.cpu_count() or 1, _MOST_THREADS) / processes)
        self._pool = ThreadPoolExecutor(self._threads)
        self._waiting: deque[tuple[str, bytes, Future[bytes]]] = deque()

    def run(self, documents: Iterable[Document]) -> Iterator[tuple[str, bytes]]:
        """Yields files as they are ready."""
        for address, content in documents:
            key = hashlib.sha256(self._fingerprint + _as_json(content).encode()).digest()
            if (cached := self._cache.get(address, key)) is not None:
                yield address, cached
            elif isinstance(content, Book):
                # XlsxWriter holds Python's lock, so it would gain nothing from a thread.
                yield self._kept(address, key, _workbook(content))
            else:
                job = self._pool.submit(copy_context().run, self._typesetter, address, content)  # with our language
                self._waiting.append((address, key, job))
                yield from self._collect(leave=self._threads * _WAITING_PER_THREAD)
        yield from self._collect(leave=0)

    def finish(self, addresses: Iterable[str]) -> None:
        """`addresses` are all that any build may ask for: the cache forgets the rest."""
        self._pool.shutdown()
        self._cache.keep_only(addresses)

    def _collect(self, leave: int) -> Iterator[tuple[str, bytes]]:
        while len(self._waiting) > leave:
            address, key, future = self._waiting.popleft()
            yield self._kept(address, key, future.result())

    def _kept(self, address: str, key: bytes, file: bytes) -> tuple[str, bytes]:
        self._cache.put(address, key, file)
        return address, file

    @cached_property
    def _fingerprint(self) -> bytes:
        files = (path for path in sorted(_SOURCES.rglob("*")) if path.is_file() and path.suffix != ".pyc")
        digest = hashlib.sha256(repr([*map(version, _LIBRARIES)]).encode() + self._logo)
        for path in files:
            digest.update(hashlib.sha256(path.read_bytes()).digest())
        return digest.digest()

    @cached_property
    def _typesetter(self) -> Callable[[str, dict[str, object]], bytes]:
        from fwpub.downloads.pdf.typesetting import TypesettingError, prepared

        try:
            logo = prepared(self._logo) if self._logo else ""
        except TypesettingError as fault:
            message = _("The PDFs cannot show the logo: {cause}. Save it as a plain SVG, PNG or JPEG.")
            message = message.format(cause=shortened(str(fault), 120))
            self.warnings.append(Finding("warning", "logo-unusable", message, Location("mkdocs.yml")))
            logo = ""
        return partial(_pdf, logo)


def _pdf(logo: str, address: str, content: dict[str, object]) -> bytes:
    from fwpub.downloads.pdf.typesetting import TypesettingError, as_pdf

    try:
        return as_pdf(content, logo)
    except TypesettingError as fault:
        message = _('{address} could not be typeset: {cause}. Simplify that text, or build with "--documents none".')
        cause = shortened(str(fault), 200)
        raise DataError(error("document-failed", message.format(address=address, cause=cause))) from None


def _workbook(book: Book) -> bytes:
    from fwpub.downloads.workbook.writing import as_xlsx

    return as_xlsx(book)
