from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pytest

from fwpub.project import load_project
from tests.support.workplace import edit

TARIFF = """\
format: 1
name: Stadt
valid_from: 2024-01-01
constants:
  AP_0: 10
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: AP_0 * X/X_0
    round: 2
  ZU: {name: Zuschlag, unit: ct/kWh, adjusts: quarterly, formula: AP / 10, round: 3}
  GP:
    name: Grundpreis
    unit: EUR/a
    adjusts: yearly
    formula: prev(GP) * Y/prev(Y)
    initial: GP_0
    round: 2
    bands:
      mode: tier
      rows:
        - {up_to: 10, GP_0: 100}
        - {GP_0: 200}
inputs:
  X: {series: x, mean: [-2, -1], base: 100, role: fuel}
  Y: {series: y, at: -12}
fees:
  mahnung: {name: Mahnung, net: 3.50}
"""
# AP: 10.00, 11.10, 12.10, 13.10 in 2024; 14.10 from 2025-01-01. GP: 100 and 200, then 105 and 210.
X = """\
period,value,status
2023-11,100,
2023-12,100,
2024-02,110,
2024-03,112,
2024-05,120,
2024-06,122,provisional
2024-08,130,
2024-09,132,
2024-11,140,
2024-12,142,
"""


@dataclass
class Works:
    """A small utility, and its clerk's hands."""

    root: Path
    fwpub: object

    def run(self, *arguments, on="2024-08-15"):
        return self.fwpub("-C", self.root, *arguments, "--on", on)

    def do(self, *arguments, on="2024-08-15"):
        run = self.run(*arguments, on=on)
        assert run.exit_code == 0, run.stderr
        return run

    def edit(self, file, old, new):
        edit(self.root / "data" / file, old, new)

    def edit_tariff(self, old, new):
        self.edit("tariffs/t.yaml", old, new)

    def append(self, text):
        self.edit_tariff("fees:\n", f"{text}\nfees:\n")

    def apply(self, *edits):
        """Each is a text to append to the tariff, a pair to replace in it, or files to write under data/."""
        for each in edits:
            if isinstance(each, dict):
                for file, text in each.items():
                    (self.root / "data" / file).write_bytes(text.encode())
            elif isinstance(each, tuple):
                self.edit_tariff(*each)
            else:
                self.append(each)

    def twin(self):
        """An edit that makes the tariff u a copy of t as it is now."""
        return {"tariffs/u.yaml": (self.root / "data/tariffs/t.yaml").read_text(encoding="utf-8")}

    def merge(self, branch):
        for path in branch.records():
            own = self.root / "data/published/t" / path.name
            assert not own.exists() or own.read_bytes() == path.read_bytes(), "git would report a conflict"
            own.write_bytes(path.read_bytes())

    def project(self, on="2024-08-15"):
        return load_project(self.root, date.fromisoformat(on))

    def timeline(self, on="2024-08-15"):
        return self.project(on).timeline("t")

    def nets(self, price, on):
        rows = self.do("prices", "--json", on=on).json["prices"]
        return [row["net"] for row in rows if row["price"] == price]

    def codes(self, on="2024-08-15"):
        """The findings about records, without those about publication duties."""
        wanted = ("record-", "published-", "revised-", "backdated-", "concession-", "later-", "example-")
        return [code for code in self.run("check", "--json", on=on).codes if code.startswith(wanted)]

    def records(self):
        return sorted(self.root.glob("data/published/*/*"))

    def stored(self):
        return {path: path.read_bytes() for path in self.records()}


@pytest.fixture
def new_works(make_project, fwpub):
    def make():
        files = {
            "data/tariffs/t.yaml": TARIFF,
            "data/series/x.yaml": "name: X\nkind: monthly\nunit: 2020=100\n",
            "data/series/x.csv": X,
            "data/series/y.yaml": "name: Y\nkind: yearly\nunit: 2020=100\n",
            "data/series/y.csv": "period,value\n2023,80\n2024,84\n",
        }
        return Works(make_project(files), fwpub)

    return make


@pytest.fixture
def unpublished(new_works):
    return new_works()


@pytest.fixture
def works(unpublished):
    """Published up to the third quarter of 2024."""
    unpublished.do("publish")
    return unpublished


@pytest.fixture
def edited(unpublished):
    """Publishes with some edits, and then makes further ones."""

    def make(before, after):
        unpublished.apply(*before)
        unpublished.do("publish", "--allow-pending")
        unpublished.apply(*after)
        return unpublished

    return make
