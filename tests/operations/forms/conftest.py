import itertools

import pytest

from tests.support.forms import Clerk
from tests.support.workplace import contents

TARIFF = """\
# Der Tarif der Stadt
format: 1
name: Stadt
network: stadt
valid_from: 2026-01-01
prices:
  AP:  # folgt dem Gas
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: 10 * G/G_0 + U
    round: 2
  VP: {name: Messpreis, unit: EUR/a, adjusts: never, formula: 60.00, round: 2}
  GP:
    name: Grundpreis
    unit: EUR/kW/a
    adjusts: never
    formula: GP_0
    round: 2
    bands: {mode: tier, rows: [{up_to: 10, unit: EUR/a, GP_0: 400, billing_key: G1}, {GP_0: 38.50}]}
inputs:
  G: {series: gas, mean: [-3, -2], base: 100.0, base_period: [2025-10, 2025-11], role: [fuel, market]}
  U: {series: umlage, role: cost}
fees:
  mahnung: {name: Mahnung, net: 2.50, vat: none}  # laut Satzung
  sperrung: {name: Sperrung, gross: 50.00}
# Ende
"""
UTILITY = """\
format: 1
name: Testwerke  # wie im Register
networks:
  stadt:
    name: Stadtnetz
    losses:  # MWh
      2024: {feed_in: 100, delivered: 90}
    primary_energy_factor: 0.5  # laut Gutachten
# Ende
"""
SOURCE = "source: {publisher: Amt, url: 'https://amt.example/reihe', code: X}\n"


@pytest.fixture
def files():
    return {
        "data/utility.yaml": UTILITY,
        "data/tariffs/stadt.yaml": TARIFF,
        "data/series/gas.yaml": f"name: Gasindex\nkind: monthly\nunit: 2020=100\n{SOURCE}",
        "data/series/gas.csv": "period,value\n2025-10,100.0\n2025-11,100.0\n2025-12,101.0\n",
        "data/series/umlage.yaml": f"name: Umlage\nkind: step\nunit: ct/kWh\n{SOURCE}",
        "data/series/umlage.csv": "from,until,value\n2026-01-01,2026-03-31,0.50\n",
    }


class Desk:
    """A project on 10 March 2026, and the forms that it hands out."""

    def __init__(self, root, fwpub, folder):
        self.root, self.fwpub, self.folder, self.numbers = root, fwpub, folder, itertools.count(1)

    def run(self, *arguments):
        return self.fwpub("-C", self.root, *arguments)

    def form(self, *flags):
        path = self.folder / f"form{next(self.numbers)}.xlsx"
        run = self.run("form", *flags, "--out", path)
        assert run.exit_code == 0, run.stderr
        return Clerk(path)

    def upload(self, clerk, *others):
        run = self.run("import", "--json", clerk.save(), *others)
        assert run.exit_code == 0, run.stderr
        return run

    def refused(self, clerk):
        """The errors as {"Sheet!Cell": code}, having seen that nothing was written."""
        before, run = self.contents(), self.run("import", "--json", clerk.save())
        assert run.exit_code == 1, run.stdout
        assert self.contents() == before
        self.messages = run.stderr
        return self.places(run)

    def places(self, run):
        found = (each for each in run.json["findings"] if each["message"].startswith("Cell "))
        return {
            f"{each['file'].split('[')[1][:-1]}!{each['message'][5:].split(':')[0]}": each["code"] for each in found
        }

    def contents(self):
        return contents(self.root)

    def text(self, file):
        return (self.root / "data" / file).read_text(encoding="utf-8")

    def nets(self, day, tariff="stadt"):
        run = self.run("prices", tariff, "--on", day, "--json")
        assert run.exit_code == 0, run.stderr
        self.fees = {each["fee"]: (each["net"], each["gross"]) for each in run.json["fees"]}
        return {each["price"] + str(each["band"] or ""): each["net"] for each in run.json["prices"]}


@pytest.fixture
def desk_for(make_project, fwpub, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("FWPUB_TODAY", "2026-03-10")
    return lambda files: Desk(make_project(files), fwpub, tmp_path_factory.mktemp("forms"))


@pytest.fixture
def desk(desk_for, files):
    return desk_for(files)
