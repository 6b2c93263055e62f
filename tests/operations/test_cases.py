"""`cases`. Heat costs 10 ct/kWh with 7 % VAT to March 2024, and then 12 with 19 %. A kilowatt costs 36 EUR a year."""

import pytest
from openpyxl import load_workbook

from tests.support.projects import UTILITY, bands, price, reading
from tests.support.workplace import Workplace

NETWORK = """\
format: 1
name: =Werke
networks:
  stadt:
    name: Stadtnetz
    losses: {2023: {feed_in: 200, delivered: 175}}
    energy_mix: {2023: {Erdgas: 60 %, <b>Holz: 40}, 2025: {Holz: 100}}
    chp_share: {2022: 0}
    emission_factor: {2023: 0.182}
"""


@pytest.fixture
def works(make_project, fwpub):
    load = price("N", "G", unit="EUR/kW/a", bands=bands("{up_to: 100, N: 36}", "{up_to: 500, N: 36}"))
    files = reading("monthly", "period,value 2024-01,100 2024-04,120", "at: 0", rest=load)
    return Workplace(make_project(files | {UTILITY: NETWORK}), fwpub, "2024-05-01")


def figures(run):
    return [
        " ".join(row[key] for key in ("since", "kw", "kwh", "net", "gross", "ct_per_kwh")) for row in run.json["cases"]
    ]


def test_todays_sheet_and_a_note_for_a_case_beyond_the_bands(works):
    run = works.run("cases", "--json")
    assert figures(run) == [
        "2024-04-01 15 27000 3780.00 4498.20 16.66",
        "2024-04-01 160 288000 40320.00 47980.80 16.66",
    ]
    assert run.codes == ["case-unpriced"]


def test_each_sheet_since_a_day_for_a_case_of_ones_own(works):
    run = works.run("cases", "t", "--from", "2024-03-31", "--case", "7,5/9000", "--json")
    assert figures(run) == ["2024-01-01 7.5 9000 1170.00 1251.90 13.91", "2024-04-01 7.5 9000 1350.00 1606.50 17.85"]
    facts = run.json["cases"][0]["network"]
    assert [facts[key] for key in ("losses", "energy_mix_year", "chp_share", "renewable_share")] == [
        "12.5",
        2023,
        "0",
        None,
    ]


@pytest.mark.parametrize("case", ["15", "15/27.000", "15/27,000", "15/0", "15/100.5", "-1/100", "a/b"])
def test_a_case_that_could_be_misread_is_a_wrong_call(works, case):
    works.run("cases", f"--case={case}", exit_code=2)


def test_a_pending_sheet_fails_unless_allowed(works):
    assert works.run("cases", "--json", on="2024-07-01", exit_code=1).codes == ["missing-data"]
    run = works.run("cases", "--from", "2024-04-01", "--allow-pending", "--json", on="2024-07-01")
    assert ({row["since"] for row in run.json["cases"]}, "missing-data" in run.codes) == ({"2024-04-01"}, True)


def test_the_files_have_each_figure_under_its_heading(works):
    works.run("cases", "--case", "15/27000", "--out", works.root / "a.xlsx")
    works.run("cases", "--case", "15/27000", "--out", works.root / "a.csv")
    heading, row = load_workbook(works.root / "a.xlsx").active
    assert (row[0].value, row[0].data_type) == ("=Werke", "s")
    cells = {name.value: cell.value for name, cell in zip(heading, row, strict=True)}
    assert {
        "Jahreskosten brutto (€)": 4498.2,
        "Netzverluste (%)": 12.5,
        "Energieträger": "Erdgas 60 %; <b>Holz 40 %",
        "Jahr des KWK-Anteils": "2022",
        "Emissionsfaktor (kg CO₂/kWh)": 0.182,
    }.items() <= cells.items()
    assert ";15;27000;3780,00;4498,20;16,66;" in (works.root / "a.csv").read_text(encoding="utf-8")


def test_the_site_shows_the_facts_of_each_year(works):
    works.run("build", "--documents", "none")
    page = (works.site / "pflichtangaben/index.html").read_text(encoding="utf-8").replace("\xa0", " ")
    assert (
        page.index("Wärme 2025 kam") < page.index("&lt;b&gt;Holz") < page.index("0,182") < page.index("Kopplung (2022)")
    )


@pytest.mark.parametrize(("old", "new"), [("60 %", "6"), ("0.182", "182")])
def test_an_implausible_fact_gets_a_warning(works, old, new):
    assert "network-fact-implausible" not in works.run("check", "--json").codes
    works.edit(UTILITY, old, new)
    assert "network-fact-implausible" in works.run("check", "--json").codes
