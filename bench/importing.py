"""`fwpub import` on the largest real downloads."""

from bench.measure import REPOSITORY, fwpub, report, scratch

SAMPLES = REPOSITORY.parent / "shared" / "samples"
LARGEST = {
    "flat file, 1.3 MB": ("flat_new/61111-0006_en_flat.csv", "2020=100", "CC13-04"),
    "report workbook, 10 MB unpacked": ("reports/energiepreisentwicklung_2025-04.xlsx", "2021=100", "GP09-051"),
}


def main() -> None:
    if not SAMPLES.is_dir():
        print("  skipped: the real downloads in ../shared/samples are not part of the repository")
        return
    for what, (sample, unit, code) in LARGEST.items():
        with scratch() as root:
            folder = root / "data" / "series"
            folder.mkdir(parents=True)
            (root / "data" / "utility.yaml").write_bytes(b"format: 1\nname: Stadtwerke\n")
            (folder / "index.yaml").write_bytes(f"name: Index\nkind: monthly\nunit: {unit}\n".encode())
            arguments = ("import", SAMPLES / sample, "--series", "index", "--code", code)
            usage = fwpub(root, *arguments, repeat=3, before=lambda table=folder / "index.csv": table.unlink(True))
        report(f"{what}: time", usage.seconds, " s", target=5)
        report(f"{what}: peak memory", usage.megabytes, " MB", target=300)
