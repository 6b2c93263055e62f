"""How quickly input past a limit is refused, with memory capped at 2 GB."""

import resource
import subprocess
import sys
import time

from bench import measure
from bench.generated import write_texts
from tests.reliability.test_limits import TOO_LONG_TABLES, TOO_MUCH, tariff

_CAP = 2 * 1024**3


def _seconds_to_refuse(text: str, rows: str) -> float:
    files = {
        "utility.yaml": "format: 1\nname: Werke\n",
        "tariffs/t.yaml": text,
        "series/x.yaml": "name: X\nkind: yearly\nunit: EUR\n",
        "series/x.csv": f"period,value\n{rows}",
    }
    with measure.scratch() as root:
        write_texts(root / "data", files)
        started = time.perf_counter()
        run = subprocess.run(
            [sys.executable, "-m", "fwpub", "-C", root, "prices", "--on", "2025-06-01"],
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (_CAP, _CAP)),
        )
        if run.returncode != 1 or b"Traceback" in run.stderr:
            sys.exit(f"No refusal: {run.stderr[-2000:]!r}")
        return time.perf_counter() - started


def main() -> None:
    times = [_seconds_to_refuse(text, "2024,3\n2025,3\n") for text in TOO_MUCH.values()]
    times += [_seconds_to_refuse(tariff(), rows) for rows in TOO_LONG_TABLES]
    measure.report(f"the slowest of {len(times)} oversized files", max(times), " s", 5)
