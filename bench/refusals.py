"""How quickly input past a limit is refused, with memory capped at 2 GB."""

import resource
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence

from bench import measure
from bench.generated import write_files
from tests.reliability.oversized_calls import PROJECT, TOO_MUCH_TO_ASK
from tests.reliability.test_limits import TOO_LONG_TABLES, TOO_MUCH, tariff

_CAP = 2 * 1024**3


def _seconds_to_refuse(files: Mapping[str, str | bytes], arguments: Sequence[str], status: int) -> float:
    with measure.scratch() as root:
        write_files(root, files)
        started = time.perf_counter()
        run = subprocess.run(
            [sys.executable, "-m", "fwpub", "-C", root, *arguments],
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (_CAP, _CAP)),
        )
        if run.returncode != status or b"Traceback" in run.stderr:
            sys.exit(f"No refusal: {run.stderr[-2000:]!r}")
        return time.perf_counter() - started


def _seconds_to_refuse_prices(text: str, rows: str) -> float:
    files = {
        "data/utility.yaml": "format: 1\nname: Werke\n",
        "data/tariffs/t.yaml": text,
        "data/series/x.yaml": "name: X\nkind: yearly\nunit: EUR\n",
        "data/series/x.csv": f"period,value\n{rows}",
    }
    return _seconds_to_refuse(files, ["prices", "--on", "2025-06-01"], 1)


def main() -> None:
    times = [_seconds_to_refuse_prices(text, "2024,3\n2025,3\n") for text in TOO_MUCH.values()]
    times += [_seconds_to_refuse_prices(tariff(), rows) for rows in TOO_LONG_TABLES]
    measure.report(f"the slowest of {len(times)} oversized files", max(times), " s", 5)
    calls = TOO_MUCH_TO_ASK.values()
    times = [_seconds_to_refuse(PROJECT | call.files(), call.arguments, call.status) for call in calls]
    measure.report(f"the slowest of {len(times)} oversized forms and calls", max(times), " s", 5)
