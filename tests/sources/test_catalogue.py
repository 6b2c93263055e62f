import csv
import shlex
from datetime import date
from decimal import Decimal

import pytest

from fwpub.operations.imports.add import add_series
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


def test_the_real_reports_feed_every_entry_that_they_hold(shared, desk):
    in_april_2025 = ["heizoel-rheinschiene", "heizoel-index", "holzprodukte", "steinkohle", "hackschnitzel", "pellets"]
    in_april_2025 += [f"erdgas-{name}" for name in ("handel", "industrie", "kraftwerke", "wiederverkaeufer")]
    in_april_2025 += [f"strom-{name}" for name in ("gewerbe", "niederspannung", "hochspannung")]
    in_april_2025 += ["erdgas-boersennotierung", "fernwaerme-erzeugerpreise"]
    for entry in CATALOGUE:
        add_series(desk.root, entry, entry.id)
    for report, fed in [
        ("heizoel_lange_reihe_2022-06", ["heizoel-rheinschiene"]),
        ("energiepreisentwicklung_2025-04", sorted(in_april_2025)),
    ]:
        run = desk.run("import", shared / f"samples/reports/{report}.xlsx", "--json")
        assert [each["series"] for each in run.json["series"]] == fed
    for series, known in [
        ("heizoel-rheinschiene", "heating_oil_rheinschiene"),
        ("erdgas-handel", "gas_ppi_trade_2021"),
    ]:
        rows = csv.DictReader((shared / f"series/{known}.csv").read_text(encoding="utf-8").splitlines())
        values, expected = desk.values(series), {row["period"]: row["value"] for row in rows}
        assert all(Decimal(values[month]) == Decimal(expected[month]) for month in ("2010-01", "2021-06", "2025-04"))


def wage_table():
    """Table 62231-0002 with its four measures in two regions. Each has its own invented value."""
    variables = "".join(f"{n}_variable_code;{n}_variable_label;{n}_variable_attribute_code;{n}_label;" for n in "123")
    measures = [f"{time}verdienste {extra} Sonderzahl." for time in ("Stunden", "Monats") for extra in ("ohne", "mit")]
    rows = [
        f"62231;Tarife;JAHR;Jahr;2024;MONAT;Monate;MONAT01;Januar;GEB;Gebiet;G{place};{region};WZ08C7;Zweige;WZ08-D;"
        f"Energieversorgung;1{place}{count},5;2020=100;VST0{count};Index d. tarifl. {measure}"
        for place, region in enumerate(["Früheres Bundesgebiet", "Neue Länder"])
        for count, measure in enumerate(measures)
    ]
    header = f"statistics_code;statistics_label;time_code;time_label;time;{variables}value;value_unit;"
    return "\n".join([header + "value_variable_code;value_variable_label", *rows, ""])


def test_wage_entries_name_measure_and_region(desk):
    for name in ("tarifverdienste-west", "tarifverdienste-ost"):
        desk.run("add", name)
    desk.run("import", desk.file(wage_table(), "62231-0002_de_flat.csv"))
    assert [desk.values(f"tarifverdienste-{name}") for name in ("west", "ost")] == [
        {"2024-01": "102.5"},
        {"2024-01": "112.5"},
    ]


def test_a_series_that_a_file_nearly_fits_is_named(desk):
    for name in ("tarifverdienste-west", "tarifverdienste-ost"):
        desk.run("add", name)
    west = "".join(line for line in wage_table().splitlines(keepends=True) if "Neue" not in line)
    assert "tarifverdienste-ost gets nothing" in desk.run("import", desk.file(west)).stderr


def test_each_hint_picks_another_wage_series(desk):
    desk.series(more="source: {code: WZ08-D}")
    hints = [line.split("  (")[0] for line in desk.take(wage_table()).json["findings"][0]["message"].splitlines()[1:]]
    runs = [desk.take(wage_table(), *shlex.split(hint), "--dry-run") for hint in hints]
    assert len({run.json["series"][0]["added"][0]["value"] for run in runs}) == len(hints) == 8
