"""A project that a test edits and runs commands in, as its clerk would."""

from dataclasses import dataclass
from pathlib import Path


@dataclass
class Workplace:
    root: Path
    fwpub: object
    today: str

    @property
    def site(self):
        return self.root / "site"

    def run(self, *arguments, on=None, exit_code=0):
        run = self.fwpub("-C", self.root, *arguments, "--on", on or self.today)
        assert run.exit_code == exit_code, run.stderr
        return run

    def write(self, name, text):
        (self.root / name).parent.mkdir(exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    def edit(self, name, old, new):
        edit(self.root / name, old, new)


def contents(folder):
    """{path from the folder: bytes} of every file in it."""
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit(path, old, new):
    """Replaces the first occurrence, and keeps LF on Windows too."""
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_bytes(text.replace(old, new, 1).encode())
