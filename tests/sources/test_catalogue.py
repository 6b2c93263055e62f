import pytest

from fwpub.operations.imports.fetch import is_fetchable
from fwpub.project import load_project
from fwpub.sources.catalogue import CATALOGUE
from tests.support.layouts import EXPECTED, new_flat


def test_every_entry_makes_a_sound_empty_series_with_its_credit(desk):
    listing = desk.run("add").stdout
    for entry in CATALOGUE:
        assert entry.id in listing
        assert ("Unconfirmed" in desk.run("add", entry.id).stdout) != entry.confirmed
    project = load_project(desk.root)
    assert project.findings == ()
    for entry in CATALOGUE:
        series = project.series[entry.id]
        assert (series.observations, series.info.name, is_fetchable(series.info)) == ((), entry.name, True)
        assert series.info.source.licence_url == "https://www.govdata.de/dl-de/by-2-0"


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("Wärmepreisindex", "waermepreisindex"),
        ("Investitionsgüter", "investitionsgueter"),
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
