from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.contract.projects import TARIFF, months, price, series


@dataclass
class Works:
    """One price that is the index of the month before: 12.00 from January 2024 and 15.00 from April."""

    root: Path
    fwpub: object

    @property
    def site(self):
        return self.root / "site"

    def run(self, *arguments, on="2024-05-15", exit_code=0):
        run = self.fwpub("-C", self.root, *arguments, "--on", on)
        assert run.exit_code == exit_code, run.stderr
        return run

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new, 1))

    def write(self, name, text):
        (self.root / name).parent.mkdir(exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    def documents(self):
        paths = [*self.site.rglob("*.pdf"), *self.site.rglob("*.xlsx")]
        return {path.relative_to(self.site).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture
def works(make_project, fwpub):
    head = "format: 1\nname: Stadt\nvalid_from: 2024-01-01\ninputs:\n  X: {series: m, at: -1, role: fuel}\nprices:\n"
    tariff = head + price("X", name="Arbeitspreis", billing_key="AP-1") + "fees:\n  m: {name: Mahnung, net: 3.50}\n"
    return Works(make_project({TARIFF: tariff, **series("m", "monthly", months(without="2024-09"))}), fwpub)
