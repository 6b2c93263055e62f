"""What a German price sheet prints can be typed as it stands."""

from datetime import date

import pytest

from fwpub.model.numerals import parse_number
from fwpub.project import load_project
from tests.support.projects import UTILITY, changes, concessions, reading, tariff


@pytest.fixture
def read(make_project):
    def project(files):
        loaded = load_project(make_project(files), date(2024, 8, 15))
        assert loaded.findings == ()
        return loaded

    return project


def net(project):
    return str(project.sheets()[0][0].quotes[0].net)


@pytest.mark.parametrize(
    ("typed", "days"),
    [
        ("monatlich", [f"{month:02}-01" for month in range(1, 13)]),
        ("Vierteljährlich", ["01-01", "04-01", "07-01", "10-01"]),
        ("jährlich", ["01-01"]),
        ("ja\u0308hrlich", ["01-01"]),  # as text from a PDF may hold it
        ("1. Ma\u0308rz", ["03-01"]),
        ("nie", []),
        ("01.04.", ["04-01"]),
        ("1. April", ["04-01"]),
        ("[1. Oktober, 1.märz, 15. Dez.]", ["03-01", "10-01", "12-15"]),
    ],
)
def test_adjustments(read, typed, days):
    assert list(map(str, read(tariff(adjusts=typed)).tariffs["t"].history[0].prices["P"].adjusts)) == days


@pytest.mark.parametrize("typed", ["29. Februar", "1. Brumaire", "31.04.", "0.0."])
def test_a_day_that_not_every_year_has(make_project, typed):
    assert [each.code for each in load_project(make_project(tariff(adjusts=f"[{typed}]"))).findings] == ["invalid-date"]


@pytest.mark.parametrize(
    ("typed", "value"), [("55,-", "55"), ("55,--", "55"), ("1.150,–", "1150"), ("-5,-", "-5"), ("1 150,-", "1150")]
)
def test_whole_euros(typed, value):
    assert str(parse_number(typed)) == value


@pytest.mark.parametrize("typed", [",-", "5,5,-", "5.5,-", "5,-5", "55.-"])
def test_what_only_looks_like_whole_euros(typed):
    with pytest.raises(ValueError, match="not a number"):
        parse_number(typed)


@pytest.mark.parametrize(
    "files",
    [
        tariff("55,-"),
        tariff("max(50,-; 5,-) + 5,-"),
        tariff("K", "constants:\n  K: 55,-"),
        tariff("K", "constants: {K: 55,-}"),
        tariff("K", "constants: {K: {value: 55,-, name: Preis}}"),
        tariff(given="{2024-07-01: [55,-]}"),
        reading("step", "from;until;value 2024-01-01;open;55,-"),
    ],
)
def test_whole_euros_in_each_place(read, files):
    assert net(read(files)) == "55.00"


@pytest.mark.parametrize("typed", ["bis auf Weiteres", "31.12.9999", "9999-12-31", "open"])
def test_no_last_day(read, typed):
    files = reading("step", "") | {"data/series/s.csv": f"from;until;value\n01.01.2024;{typed};8\n"}
    rest = f"valid_until: {typed}\n" + concessions(f"price: P, from: 2024-01-01, until: {typed}, minus: 1}}")
    project = read(files | {"data/tariffs/t.yaml": files["data/tariffs/t.yaml"] + rest})
    assert (net(project), project.tariffs["t"].valid_until) == ("7.00", None)


def test_a_change_lifts_an_end(read):
    rest = "valid_until: 2024-06-30\n" + changes("  - {from: 2024-06-01, valid_until: bis auf weiteres}")
    assert read(tariff(rest=rest)).tariffs["t"].valid_until is None


@pytest.mark.parametrize("typed", ["12,5 %", "12.5%", "12,5"])
def test_per_cent_may_carry_its_sign(read, typed):
    network = f"{{renewable_share: {typed}, chp_share: {{2024: {typed}}}, energy_mix: {{2024: {{Gas: {typed}}}}}}}"
    files = tariff("80", concessions(f"price: P, from: 2024-01-01, percent: {typed}}}"))
    project = read(files | {UTILITY: f"format: 1\nname: W\nnetworks: {{n: {network}}}\n"})
    found = project.utility.networks["n"]
    assert net(project) == "70.00"
    assert {str(each) for each in (found.renewable_share, found.chp_share[2024], found.energy_mix[2024]["Gas"])} == {
        "12.5"
    }
