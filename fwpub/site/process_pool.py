"""Gives some tariffs to other processes, so that a large project builds on every core."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import replace

from fwpub.model.language import current_language, set_language
from fwpub.site.context import Part, Site, Write
from fwpub.site.tariff_output import Parts, TariffOutput

_WAITING_PER_PROCESS = 2
_parts: Parts  # of this process, if it is one of the others


class ProcessPool:
    """A tariff that no other process has room for is done in this one."""

    def __init__(self, parts: Parts) -> None:
        self._parts, site = parts, parts.site
        self._pool: ProcessPoolExecutor | None = None
        others = site.processes - 1
        self._room = others * _WAITING_PER_PROCESS
        if others:
            # Not forked: Windows cannot, and a fork would inherit the lock on the site's folder.
            context = multiprocessing.get_context("spawn")
            uncached = replace(site, project=replace(site.project))
            settings = (uncached, parts.kinds, parts.write, current_language(), gc.get_threshold()[0])
            with suppress(OSError, NotImplementedError):  # some containers have no semaphores
                self._pool = ProcessPoolExecutor(others, context, _start, settings)

    def outputs(self, only_check: Callable[[], bool]) -> Iterator[TariffOutput]:
        """In the order of the tariffs."""
        jobs: deque[tuple[str, Future[TariffOutput]]] = deque()

        def oldest() -> TariffOutput:
            tariff_id, job = jobs.popleft()
            # Whatever stopped the other process either passes here, or fails here with its own message.
            return self._parts.output(tariff_id, only_check()) if job.exception() else job.result()

        for tariff_id in self._parts.site.project.tariffs:
            waiting = sum(not job.done() for _id, job in jobs)
            jobs.append((tariff_id, self._job(tariff_id, only_check(), waiting)))
            while jobs and jobs[0][1].done():
                yield oldest()
        while jobs:
            yield oldest()

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _job(self, tariff_id: str, only_check: bool, waiting: int) -> Future[TariffOutput]:
        if self._pool and waiting < self._room:
            with suppress(BrokenProcessPool, OSError):
                return self._pool.submit(_output, tariff_id, only_check)
        done: Future[TariffOutput] = Future()
        done.set_result(self._parts.output(tariff_id, only_check))
        return done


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
