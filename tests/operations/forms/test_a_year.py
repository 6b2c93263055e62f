"""From `init` to a live site and through a year, with only workbooks, inbox/ and the commands of the workflows.

Every workbook is saved by LibreOffice on its way. The index values are those of the example. The expected prices are
printed on the two tariffs' real sheets, or worked out here.
"""

import csv
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from bs4 import BeautifulSoup

from fwpub.model.periods import Period, parse_date
from tests.support.forms import Clerk, sued, west
from tests.support.libreoffice import convert

SOURCES = {
    "lohn": "tarifverdienste-quartal-2015",
    "lohn-2015": "tarifverdienste-quartal-2015",
    "investitionsgueter-2005": "investitionsgueter-jahr",
    "tarifverdienste": "tarifverdienste-deutschland",
    "biomethan": "biomethan-sued",
    "co2-obergrenze": "co2-preis-national-obergrenze",
}
OLD_BASE = Decimal("111.1") / Decimal("87.4")  # of the wage index: 2005=100 over 2015=100


def places(value, count):
    return value.quantize(Decimal(10) ** -count, ROUND_HALF_UP)


class Office:
    def __init__(self, folder, repository, fwpub, soffice, monkeypatch):
        self.folder, self.root, self.repository = folder, folder / "preise", repository
        self.fwpub, self.soffice, self.monkeypatch = fwpub, soffice, monkeypatch

    def on(self, day):
        self.today = date.fromisoformat(day)
        self.monkeypatch.setenv("FWPUB_TODAY", day)

    def run(self, *arguments):
        run = self.fwpub("-C", self.root, *arguments)
        assert run.exit_code == 0, run.stderr + run.stdout
        return run

    def form(self, name, *flags):
        self.run("form", *flags, "--out", self.folder / f"{name}.xlsx")
        return Clerk(self.folder / f"{name}.xlsx")

    def upload(self, *clerks):
        convert(self.soffice, [each.save() for each in clerks], "xlsx", self.root / "inbox")
        run = self.run("import", "--inbox", "--json")
        assert [path.name for path in (self.root / "inbox").iterdir()] == ["README.md"]
        return run

    def night(self):
        self.run("publish", "--strict", "--allow-pending")

    def source(self, series, period, delivery=None):
        """What the clerk finds behind the form's link."""
        with (self.repository / f"data/series/{SOURCES.get(series, series)}.csv").open(encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if row.get("delivery") == delivery]
        value = Decimal([row for row in rows if row.get("period", row.get("from")) <= period][-1]["value"])
        return places(value * OLD_BASE, 1) if series == "lohn" else value

    def values(self, name, late=None):
        """The form with every value that is known by now."""

        def entry(line):
            text = line["Zeitraum"]
            period = Period(parse_date(text), "day") if "." in text else Period.of(text)
            is_set_ahead = line["Reihe"] in ("biomethan", "co2-obergrenze")
            if (line["Reihe"], text) == late or (period.end >= self.today and not is_set_ahead):
                return {}
            return {"Wert": str(self.source(line["Reihe"], str(period), line["Lieferung"])).replace(".", ",")}

        return self.form(name).answer_each("Werte", entry)

    def charged(self):
        """{(tariff, price and band, first day): (net, gross)}, as billing gets it."""
        rows = csv.DictReader(self.run("export", "--allow-pending").stdout.splitlines())
        return {(row["tariff"], row["price"] + row["band"], row["since"]): (row["net"], row["gross"]) for row in rows}

    def page(self, address):
        html = (self.root / "site" / address / "index.html").read_text(encoding="utf-8")
        return " ".join(BeautifulSoup(html, "html.parser").get_text(" ").split())


@pytest.fixture
def office(tmp_path, repository, fwpub, program, monkeypatch):
    assert fwpub("init", tmp_path / "preise").exit_code == 0
    return Office(tmp_path, repository, fwpub, program("soffice", "libreoffice"), monkeypatch)


def test_from_init_through_a_year(office):
    office.on("2025-03-20")
    pages = ("Impressum", "Datenschutzerklärung", "Versorgungsbedingungen", "Verbraucherschlichtung")
    details = {page: f"https://werke.example/{number}" for number, page in enumerate(pages)}
    details |= {"Name des Versorgers": "Wärmewerke Talstadt", "Echtbetrieb": "ja"}
    tariffs = west(office.form("west", "--tariff")), sued(office.form("sued", "--tariff")).state("Unternehmen", details)
    assert "The digits 5 and 6 are swapped" in office.upload(*tariffs).stderr  # the real sheet's 2865,00
    assert sorted(path.stem for path in (office.root / "data/tariffs").iterdir()) == ["sued", "west"]

    # The history. With its values there, the same two forms have every printed figure compared.
    history = office.values("history")
    facts = {"Einspeisung in MWh": "500", "Abgabe in MWh": "450", "Primärenergiefaktor": "0,5"}
    for fact, value in facts.items():
        history.answer("Netze", {"Netz": "weststadt", "Angabe": fact}, {"Wert": value})
    run = office.upload(history, *tariffs)
    assert "not-compared" not in run.codes
    assert run.codes.count("printed-differs") == 1
    office.night()
    charged = office.charged()
    assert [charged["west", price, "2009-10-01"][0] for price in ("GP", "AP", "VP")] == ["1.894", "52.89", "7.00"]
    assert charged["sued", "AP", "2024-01-01"] == ("8.034", "8.596")
    first = {"GP1": "1150.00", "GP2": "92.00", "GP3": "82.80", "GP4": "78.20", "EP": "0.565", "GUP": "0.189"}
    assert {price: charged["sued", price, "2024-01-01"][0] for price in first} == first

    # July: one value is late.
    office.on("2025-06-20")
    office.upload(office.values("july", late=("waermepreisindex", "2025-03")))
    office.on("2025-07-01")
    office.night()
    assert ("sued", "AP", "2025-07-01") not in office.charged()
    assert "waermepreisindex" in office.run("report", "--reminder").stdout

    # It comes, along with a fee change, a rebasing, and a value for October that looks like a slip and is right.
    office.on("2025-09-20")
    autumn = office.values("autumn")
    autumn.answer("Werte", {"Reihe": "heizoel-rheinschiene", "Zeitraum": "2025-08"}, {"Wert": "400,00"})
    autumn.answer("Entgelte", {"Tarif": "west", "Entgelt": "Sperrung"}, {"Neu": "35,70", "Gültig ab": "01.11.2025"})
    autumn.answer("Umbasierung", {"Reihe": "lohn"}, {"Neues Basisjahr": "2015", "Umstellen zum": "01.10.2025"})
    for quarter in ("2009-Q1", "2009-Q2", "2025-Q1", "2025-Q2"):
        value = str(office.source("lohn-2015", quarter)).replace(".", ",")
        autumn.add("Werte", {"Reihe": "lohn-2015", "Zeitraum": quarter, "Wert": value})
    run = office.upload(autumn)
    assert "west: the base of Lohn goes from 111,1 to 87,4." in run.json["forms"]["done"]
    assert "rebasing-moves-price" not in run.codes
    office.on("2025-10-01")
    office.night()
    charged = office.charged()
    assert ("sued", "AP", "2025-07-01") in charged
    assert ("west", "AP", "2025-10-01") not in charged
    wages = sum(office.source("lohn-2015", f"2025-Q{quarter}") for quarter in (1, 2)) / 2 / Decimal("87.4")
    goods = office.source("investitionsgueter-2005", "2024") / Decimal("101.6")
    standing = Decimal("3.26") * (2 * wages + 4 * goods + 4) / 10
    assert charged["west", "GP", "2025-10-01"][0] == str(places(standing, 3))
    office.upload(office.form("doubt").answer("Bestätigen", {"Gespeichert": "400,00"}, {"Stimmt": "ja"}))
    office.night()
    oil = (400 + sum(office.source("heizoel-rheinschiene", f"2025-0{month}") for month in range(3, 8))) / 6
    working = Decimal("54.34") * (8 * oil / Decimal("40.69") + goods + 1) / 10
    assert office.charged()["west", "AP", "2025-10-01"][0] == str(places(working, 2))

    # January: from now on a second person approves.
    office.on("2025-11-01")
    office.night()
    office.on("2025-12-15")
    office.upload(
        office.values("january"), office.form("rule", "--tariff").state("Unternehmen", {"Vier-Augen-Prinzip": "ja"})
    )
    office.on("2026-01-01")
    office.night()
    assert ("sued", "GP1", "2026-01-01") not in office.charged()
    code = office.run("approval", "--strict", "--json").json["code"]
    office.run("publish", "--strict", "--allow-pending", "--approved-by", "zweite-person", "--code", code)
    table = {"GP1": "1213.04", "GP2": "97.04", "GP3": "87.34", "GP4": "82.49", "EP": "0.816", "GUP": "0.000"}
    table |= {"MP1": "138.98", "MP2": "347.46", "MP3": "926.54", "MP4": "1389.81"}
    charged = office.charged()
    assert {price: charged["sued", price, "2026-01-01"][0] for price in table} == table

    office.run("build", "--published-only", "--documents", "none")
    assert "Wärmewerke Talstadt" in office.page("")
    assert "Beispiel" not in office.page("")
    assert "1.653,87" in office.page("tarife/sued")
    assert "35,70" in office.page("tarife/west")
    assert "52,89" in office.page("tarife/west/2009-10-01")
