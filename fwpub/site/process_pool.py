"""Gives some tariffs' pages to other processes, so that a large project builds on every core."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import replace

from fwpub.site.context import File, Page, Part, Site
from fwpub.site.preview_cache import KeptPages
from fwpub.statement.tariff import TariffStatements

FEWEST_TARIFFS = 20  # for fewer, starting a process takes longer than it saves
_MOST_PROCESSES = 3  # the main process also sees every tariff, and could not feed more
_WAITING_PER_PROCESS = 3
_parts: list[Part] = []  # of this process, if it is one of the others


class ProcessPool:
    """Runs the self-contained parts. A tariff that no other process has room for is done here, so memory stays flat."""

    def __init__(self, site: Site, kinds: Sequence[type[Part]], kept: KeptPages | None) -> None:
        self._site = site
        self._kept = kept if len(site.project.tariffs) < FEWEST_TARIFFS else None  # more would fill the memory
        self._parts = [kind(site) for kind in kinds]
        self._waiting: dict[Future[list[Page | File]], TariffStatements] = {}
        self._pool: ProcessPoolExecutor | None = None
        count = min((os.cpu_count() or 1) - 1, _MOST_PROCESSES)
        self._room = count * _WAITING_PER_PROCESS
        if count and len(site.project.tariffs) >= FEWEST_TARIFFS:
            # Not forked: Windows cannot, and a fork would inherit the lock on the site's folder.
            context = multiprocessing.get_context("spawn")
            uncached = replace(site, project=replace(site.project))
            with suppress(OSError, NotImplementedError):  # some containers have no semaphores
                self._pool = ProcessPoolExecutor(count, context, _start, (uncached, kinds, gc.get_threshold()[0]))

    def tariff(self, statements: TariffStatements) -> Iterator[Page | File]:
        if self._kept:
            yield from self._kept.pages(self._site, statements.tariff, lambda: _output(self._parts, statements))
            return
        yield from self._collect([future for future in self._waiting if future.done()])
        if self._pool and len(self._waiting) < self._room:
            with suppress(BrokenProcessPool, OSError):
                self._waiting[self._pool.submit(_tariff, statements.tariff.id)] = statements
                return
        yield from _output(self._parts, statements)

    def finish(self) -> Iterator[Page | File]:
        return self._collect(list(self._waiting))

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _collect(self, futures: list[Future[list[Page | File]]]) -> Iterator[Page | File]:
        for future in futures:
            statements = self._waiting.pop(future)
            # Whatever stopped the other process either passes here, or fails here with its own message.
            yield from _output(self._parts, statements) if future.exception() else future.result()


def _output(parts: Sequence[Part], statements: TariffStatements) -> Iterator[Page | File]:
    return (item for part in parts for item in part.tariff(statements))


def _start(site: Site, kinds: Sequence[type[Part]], threshold: int) -> None:
    gc.set_threshold(threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the main process, which then ends this one
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _parts.extend(kind(site) for kind in kinds)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _tariff(tariff_id: str) -> list[Page | File]:
    return list(_output(_parts, _parts[0].site.statements(tariff_id)))
