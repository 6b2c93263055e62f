"""`fwpub import` on the largest real downloads, and on generated tables of two sizes and at the limits."""

from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

from bench.measure import REPOSITORY, Usage, fwpub, report, scratch

SAMPLES = REPOSITORY.parent / "shared" / "samples"
LARGEST = {
    "flat file, 1.3 MB": ("flat_new/61111-0006_en_flat.csv", "2020=100", "CC13-04"),
    "report workbook, 10 MB unpacked": ("reports/energiepreisentwicklung_2025-04.xlsx", "2021=100", "GP09-051"),
}
ROWS = 2_000
MOST_ROWS = {"exchange table": 59_000, "flat file": 184_000}  # just under 300,000 cells, and under 20 MB
_VARIABLE = "{0}_variable_code;{0}_variable_label;{0}_variable_attribute_code;{0}_variable_attribute_label"


def exchange_table(rows: int) -> str:
    """Eight products on each trading day."""
    days = (day for count in range(rows) if (day := date(2010, 1, 4) + timedelta(count)).weekday() < 5)
    lines = [
        f"{day}\tQ{ahead % 4 + 1}/{day.year + 1 + ahead // 4}\t"
        f"{30 + count % 97 / 50:.3f}\t{31 + count % 89 / 50:.3f}\t54,000"
        for count, day in zip(range(rows // 8), days, strict=False)
        for ahead in range(8)
    ]
    return "\n".join(["Trading Day\tName\tLast Price\tSettlement Price\tVolume", *lines, ""])


def flat_file(rows: int) -> str:
    """Goods with 200 months each."""
    header = f"statistics_code;statistics_label;time_code;time_label;time;{_VARIABLE.format(1)};{_VARIABLE.format(2)}"
    lines = [
        f"61241;Preise;JAHR;Jahr;{2005 + month // 12};MONAT;Monate;MONAT{month % 12 + 1:02};Monat;GP;Güter;GP-{good};"
        f"Gut {good};{100 + month // 10},{month % 10};2021=100;PRE001;Index"
        for good in range(rows // 200)
        for month in range(200)
    ]
    return "\n".join([f"{header};value;value_unit;value_variable_code;value_variable_label", *lines, ""])


GENERATED: dict[str, tuple[Callable[[int], str], str, str, str]] = {
    "exchange table": (exchange_table, "daily", "EUR/MWh", "Settlement Price"),
    "flat file": (flat_file, "monthly", "2021=100", "GP-1"),
}


def imported(file: Path, kind: str, unit: str, code: str) -> Usage:
    with scratch() as root:
        folder = root / "data" / "series"
        folder.mkdir(parents=True)
        (root / "data" / "utility.yaml").write_bytes(b"format: 1\nname: Stadtwerke\n")
        (folder / "index.yaml").write_bytes(f"name: Index\nkind: {kind}\nunit: {unit}\n".encode())
        arguments = ("import", file, "--series", "index", "--code", code)
        return fwpub(root, *arguments, repeat=3, before=lambda: (folder / "index.csv").unlink(missing_ok=True))


def report_usage(what: str, usage: Usage) -> None:
    report(f"{what}: time", usage.seconds, " s", target=5)
    report(f"{what}: processor time", usage.cpu_seconds, " s", target=5)
    report(f"{what}: peak memory", usage.megabytes, " MB", target=300)


def main() -> None:
    for what, (write, *selection) in GENERATED.items():
        with scratch() as folder:
            usages = []
            for rows in (ROWS, 10 * ROWS, MOST_ROWS[what]):
                (folder / "table.csv").write_bytes(write(rows).encode())
                usages.append(imported(folder / "table.csv", *selection))
        report_usage(f"{what}, {10 * ROWS:,} rows", usages[1])
        ratio = usages[1].cpu_seconds / usages[0].cpu_seconds
        report(f"{what}: processor time for ten times the rows", ratio, "×", target=11)
        report_usage(f"{what}, {MOST_ROWS[what]:,} rows", usages[2])
    if not SAMPLES.is_dir():
        print("  skipped: the real downloads in ../shared/samples are not part of the repository")
        return
    for what, (sample, unit, code) in LARGEST.items():
        report_usage(what, imported(SAMPLES / sample, "monthly", unit, code))
