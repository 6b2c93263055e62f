"""The example with a PDF and a workbook for every date: without a cache, with one, and without documents."""

import shutil

from bench import measure


def main() -> None:
    with measure.example() as root:

        def forget() -> None:
            shutil.rmtree(root / ".fwpub", ignore_errors=True)

        cold = measure.fwpub(root, "build", repeat=2, before=forget)
        dates = sum(1 for _ in (root / "site").rglob("*.pdf"))
        # In turns, so that a busy moment of the machine hits both alike.
        turns = [(measure.fwpub(root, "build"), measure.fwpub(root, "build", "--documents", "none")) for _ in range(5)]
        warm, without = map(min, zip(*turns, strict=True))
        measure.report(f"build with the documents of {dates} dates, empty cache", cold.seconds, " s", 20)
        measure.report("its peak memory", cold.megabytes, " MB")
        measure.report("build with a warm cache", warm.seconds, " s")
        measure.report("warm, against a build without documents", warm.seconds / without.seconds, "×", 1.5)
