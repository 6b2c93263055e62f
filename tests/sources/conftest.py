import csv
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.support.workplace import contents


@dataclass
class Desk:
    """A project with series to import into, and a folder of downloads beside it."""

    root: Path
    downloads: Path
    fwpub: object

    def series(self, series_id="s", kind="monthly", unit="2020=100", rows="period,value\n", more=""):
        folder = self.root / "data" / "series"
        folder.mkdir(exist_ok=True)
        text = f"name: Reihe {series_id}\nkind: {kind}\nunit: '{unit}'\n{more}\n"
        (folder / f"{series_id}.yaml").write_text(text, encoding="utf-8")
        if rows is not None:
            (folder / f"{series_id}.csv").write_bytes(rows.encode())

    def file(self, content, name="download.csv"):
        path = self.downloads / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run(self, *arguments):
        """Holds every command to this: one that fails changes no file."""
        before = self.snapshot()
        run = self.fwpub("-C", self.root, *arguments)
        assert run.exit_code == 0 or self.snapshot() == before
        return run

    def take(self, content, *flags, name="download.csv"):
        return self.run("import", self.file(content, name), "--series", "s", "--json", *flags)

    def text(self, series_id="s"):
        return (self.root / "data" / "series" / f"{series_id}.csv").read_bytes().decode()

    def values(self, series_id="s"):
        rows = csv.DictReader(self.text(series_id).splitlines())
        return {" ".join(filter(None, (row["period"], row.get("delivery")))): row["value"] for row in rows}

    def snapshot(self):
        return {name: content for name, content in contents(self.root).items() if not name.startswith(".fwpub/")}


@pytest.fixture
def desk(make_project, tmp_path, fwpub, monkeypatch):
    monkeypatch.setenv("FWPUB_TODAY", "2024-03-15")
    return Desk(make_project({}), tmp_path, fwpub)
