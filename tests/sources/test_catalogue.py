from datetime import date

import pytest

from fwpub.operations.imports.fetch import is_fetchable
from fwpub.project import load_project
from fwpub.sources.catalogue import CATALOGUE
from tests.support.layouts import EXPECTED, new_flat

FIXED = {
    "gasspeicherumlage": {"2022-09-30": None, "2024-07-01": "0.250", "2025-12-31": "0.289", "2026-01-01": "0.000"},
    "bilanzierungsumlage": {"2023-09-30": "3.90", "2026-09-30": "0.00", "2026-10-01": None},
    "co2-preis-national": {"2023-12-31": "30", "2025-12-31": "55", "2026-01-01": None},
}


def test_every_entry_makes_a_sound_series_with_its_credit(desk):
    listing = desk.run("add").stdout
    for entry in CATALOGUE:
        assert entry.id in listing
        assert ("Unconfirmed" in desk.run("add", entry.id).stdout) != entry.confirmed
    project = load_project(desk.root)
    assert project.findings == ()
    for entry in CATALOGUE:
        series = project.series[entry.id]
        assert (series.info.name, is_fetchable(series.info)) == (entry.name, bool(entry.table))
        assert bool(series.observations) == (entry.id in FIXED)
        assert series.info.source.licence_url == ("https://www.govdata.de/dl-de/by-2-0" if entry.table else None)
    assert project.series["erdgas-futures"].info.calendar == "eex-gas"
    assert project.series["tarifverdienste-ost"].info.source.column[-1] == "Neue Länder"
    for series_id, values in FIXED.items():
        rows = {day: project.series[series_id].in_force(date.fromisoformat(day)) for day in values}
        assert {day: row and str(row.figure) for day, row in rows.items()} == values


@pytest.mark.parametrize(("former", "series"), [("GP-X002", "investitionsgueter"), ("GP09-3522 22", "erdgas-handel")])
def test_a_former_code_leads_to_its_successor(desk, former, series):
    assert "Its successor is GP" in desk.run("add", former).stdout
    assert desk.values(series) == {}


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("Wärmepreisindex", "waermepreisindex"),
        ("Investitionsgüter", "investitionsgueter"),
        ("tarifverdienste-west-ost", "tarifverdienste-west-ost"),
        ("vpi", "verbraucherpreisindex"),
    ],
)
def test_names_as_contracts_have_them(desk, name, series):
    desk.run("add", name)
    assert desk.values(series) == {}


def test_an_added_series_finds_its_download_and_is_never_overwritten(desk):
    desk.run("add", "CC13-77", "--id", "wp")
    desk.run("import", desk.file(new_flat()))
    assert "series-exists" in desk.run("add", "CC13-77", "--id", "wp").stderr
    assert desk.values("wp") == EXPECTED


@pytest.mark.parametrize("arguments", [["Erdgas"], ["Gold"], ["vpi", "--id", "../x"], ["--id", "x"]])
def test_wrong_calls(desk, arguments):
    assert desk.run("add", *arguments).exit_code == 2
