"""The nightly run of 50 tariffs with records and all documents: one quarter on, against the first."""

from pathlib import Path

from bench import measure
from bench.generated import LAST_YEAR, write_project

TARIFFS, QUARTERS = 50, 40


def _night(root: Path, day: str) -> float:
    steps = (("publish", "--strict", "--allow-pending"), ("build", "--published-only"))
    return sum(measure.fwpub(root, *step, "--on", day).seconds for step in steps)


def main() -> None:
    with measure.scratch() as root:
        write_project(root, TARIFFS, QUARTERS)
        first, later = (_night(root, f"{LAST_YEAR}-{month}-01") for month in ("07", "10"))
    measure.report("the first run, with an empty cache", first, " s")
    measure.report("one quarter on", later, " s")
    measure.report("ratio", later / first, "×", 0.25)
