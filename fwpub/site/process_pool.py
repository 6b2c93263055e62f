"""Gives the tariffs to other processes, so that a large project builds on every core."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from fwpub.model.language import current_language, set_language
from fwpub.site.context import Part, Site, Write
from fwpub.site.tariff_output import Parts, TariffOutput

_WAITING_PER_PROCESS = 4
_parts: Parts  # of this process, if it is one of the others


class ProcessPool:
    """Where there are no other processes, or one of them fails, this one does the work."""

    def __init__(self, parts: Parts) -> None:
        self._parts, site = parts, parts.site
        self._pool: ProcessPoolExecutor | None = None
        if site.processes > 1:
            uncached = replace(site, project=replace(site.project))
            settings = (uncached, parts.kinds, parts.write, current_language(), gc.get_threshold()[0])
            with suppress(OSError, NotImplementedError):  # some containers have no semaphores
                context = multiprocessing.get_context(_start_method())
                self._pool = ProcessPoolExecutor(site.processes, context, _start, settings)

    def outputs(self, only_check: Callable[[], bool]) -> Iterator[TariffOutput]:
        """In the order of the tariffs."""
        site = self._parts.site
        jobs: deque[tuple[str, Future[TariffOutput] | None]] = deque()

        def oldest() -> TariffOutput:
            tariff_id, job = jobs.popleft()
            if job and not job.exception():
                return job.result()
            if self._pool:
                self._pool.shutdown()  # so that nothing else still writes this tariff's files
                self._pool = None
            # Whatever stopped the other process either passes here, or fails here with its own message.
            return self._parts.output(tariff_id, only_check())

        for tariff_id in site.project.tariffs:
            jobs.append((tariff_id, self._job(tariff_id, only_check())))
            if len(jobs) > site.processes * _WAITING_PER_PROCESS:
                yield oldest()
        while jobs:
            yield oldest()

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _job(self, tariff_id: str, only_check: bool) -> Future[TariffOutput] | None:
        with suppress(BrokenProcessPool, OSError):
            return self._pool.submit(_output, tariff_id, only_check) if self._pool else None
        return None


def _start_method() -> str:
    """A fork need not import anything again, but hangs if this process has other threads, such as Typst's own."""
    with suppress(OSError):
        if sys.platform == "linux" and len(list(Path("/proc/self/task").iterdir())) == 1:
            return "fork"
    return "spawn"


def _start(site: Site, kinds: Sequence[type[Part]], write: Write, language: str, threshold: int) -> None:
    global _parts
    set_language(language)
    gc.set_threshold(threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the main process, which then ends this one
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _parts = Parts(site, kinds, write)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _output(tariff_id: str, only_check: bool) -> TariffOutput:
    return _parts.output(tariff_id, only_check)
