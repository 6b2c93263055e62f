"""Runs commands and reports their time and memory."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

REPOSITORY = Path(__file__).resolve().parent.parent


class Usage(NamedTuple):
    seconds: float
    megabytes: float  # peak of the largest process
    cpu_seconds: float = 0


def python(
    *arguments: object,
    repeat: int = 1,
    before: Callable[[], object] = lambda: None,
    program: Path | str = sys.executable,
) -> Usage:
    """The quickest of some runs. `before` prepares each one and is not timed."""
    runs = []
    for _ in range(repeat):
        before()
        with tempfile.TemporaryFile() as output:
            started = time.perf_counter()
            process = subprocess.Popen([program, *map(str, arguments)], stdout=output, stderr=output)
            _pid, status, resources = os.wait4(process.pid, 0)
            runs.append(
                Usage(
                    time.perf_counter() - started, resources.ru_maxrss / 1024, resources.ru_utime + resources.ru_stime
                )
            )
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode:
                output.seek(0)
                sys.exit(f"{arguments} failed:\n{output.read().decode()[-3000:]}")
    return min(runs)


def fwpub(project: Path, *arguments: object, repeat: int = 1, before: Callable[[], object] = lambda: None) -> Usage:
    return python("-m", "fwpub", "-C", project, *arguments, repeat=repeat, before=before)


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="fwpub-bench-") as folder:
        yield Path(folder)


@contextmanager
def example() -> Iterator[Path]:
    """A copy of the example project, without any cache."""
    with scratch() as root:
        for folder in ("data", "site_src"):
            shutil.copytree(REPOSITORY / folder, root / folder)
        shutil.copy(REPOSITORY / "mkdocs.yml", root)
        yield root


def report(what: str, value: float, unit: str, target: float | None = None) -> None:
    verdict = "" if target is None else f"  (at most {target:g}{unit}: {'met' if value <= target else 'MISSED'})"
    print(f"  {what:<66}{value:>9.2f}{unit}{verdict}", flush=True)
