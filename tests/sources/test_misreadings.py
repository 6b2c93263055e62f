"""Numbers, units and rows that could be taken for something else."""

import unicodedata

import pytest

from fwpub.project import load_project
from tests.support import layouts
from tests.support.layouts import new_flat, workbook

WAGES = "period,value\n2024-08,2990\n2024-09,2995\n"


def passed_over(run):
    return {each["reason"]: each["count"] for each in run.json["passed_over"]}


@pytest.mark.parametrize(
    "sheet",
    [
        "Monat;Wert\n10/2024;3.020",
        "10/2024;3.020",
        "period;value\n10/2024;3.020",
        "Monat,Lohn\n10/2024,3.020",
        "Monat;Lohn\n10/2024;3.020 €",
        "Month\tWage\n10/2024\t3,020",
        'Month,Wage\n10/2024,"3,020"',
        workbook({"A": [["Monat", "Lohn"], ["10/2024", "3.020"]]}),
    ],
    ids=lambda sheet: sheet if isinstance(sheet, str) else "workbook",
)
def test_two_readings_are_named_unless_the_series_tells(desk, sheet):
    desk.series(unit="EUR/Monat")
    run = desk.take(sheet)
    assert run.codes == ["ambiguous-number"]
    assert "3020, or 3,020" in run.json["findings"][0]["message"]
    desk.series(unit="EUR/Monat", rows=WAGES)
    desk.take(sheet)
    assert desk.values()["2024-10"] == "3020"


@pytest.mark.parametrize(
    ("unit", "sheet", "value"),
    [
        ("EUR/MWh", "Datum;Preis\n15.01.2024;37.491", "37.491"),
        ("EUR/MWh", "Trading Day\tSettlement\n2024-01-15\t3.491", "3.491"),
        ("EUR/MWh", "Datum;Preis\n15.01.2024;3,491", "3.491"),
        ("ct/kWh", "Datum;Preis\n15.01.2024;3.491", "3.491"),
        ("EUR", "Datum;Preis\n15.01.2024;3.491\n16.01.2024;3.5", "3.491"),
        ("EUR", "period,value\n2024-01-15,3.491", "3.491"),
        ("EUR", workbook({"A": [["Date", "Price"], ["2024-01-15", 3.491]]}), "3.491"),
    ],
    ids=lambda value: value if isinstance(value, str) else "workbook",
)
def test_a_decimal_that_the_file_or_the_unit_shows(desk, unit, sheet, value):
    desk.series(kind="daily", unit=unit)
    desk.take(sheet)
    assert desk.values()["2024-01-15"] == value


@pytest.mark.parametrize(
    ("stored", "sheet"),
    [(WAGES, "period,value\n2024-10,3.020"), ("period,value\n", "Month,Wage\n2024-09,980\n2024-10,1.020")],
)
def test_signs_that_disagree_decide_nothing(desk, stored, sheet):
    desk.series(unit="EUR/Monat", rows=stored)
    assert desk.take(sheet).codes == ["ambiguous-number"]


def test_a_step_with_a_thousands_mark(desk):
    desk.series(kind="step", unit="EUR/a", rows="from,until,value\n")
    assert desk.take("Gültig ab;Bis;Wert\n01.01.2025;31.12.2026;1.300 €\n").codes == ["ambiguous-number"]


@pytest.mark.parametrize(
    ("rows", "code"),
    [("Monat;Wert\n2024-01;3.020", "ambiguous-number"), ("Monat;Wert (ct/kWh)\n2024-01;3,020", "unit-mismatch")],
)
def test_a_file_in_data_only_gets_a_warning(desk, rows, code):
    desk.series(unit="EUR/MWh", rows=rows)
    project = load_project(desk.root)
    assert [(each.level, each.code) for each in project.findings] == [("warning", code)]
    assert str(project.series["s"].observations[0].figure) == "3.020"


@pytest.mark.parametrize(
    "unit",
    [
        *("[Eurocent/kWh]", "in €-Cent je Kilowattstunde", "Ct./kWh", "c€/kWh", "(EUR/kWh)", "USD/MWh", "p/therm"),
        *("Rp./kWh", "(CHF)", "in ct", "€/t", "je kWh", "EUR/Srm", "TEUR", "(2020=100)", "EUR/MWh/a"),
    ],
)
@pytest.mark.parametrize(
    "sheet",
    [
        "Tag;Preis {}\n03.07.2023;3,25",
        "Preise {}\nperiod;value\n03.07.2023;3,25",
        "Tag;Preis;Einheit\n03.07.2023;3,25;{}",
    ],
)
def test_another_unit_is_refused_however_it_is_spelt(desk, unit, sheet):
    desk.series(kind="daily", unit="EUR/MWh")
    assert desk.take(sheet.format(unit)).codes == ["unit-mismatch"]


@pytest.mark.parametrize("unit", ["€/MWh", "[Euro je Megawattstunde]", "(EUR)", "je MWh", "in € / MWh netto"])
def test_the_series_own_unit_in_other_words(desk, unit):
    desk.series(kind="daily", unit="EUR/MWh")
    desk.take(f"Tag;Preis {unit}\n03.07.2023;32,5")
    assert desk.values() == {"2023-07-03": "32.5"}


@pytest.mark.parametrize("sheet", ["Monat;Gas\n2024-01;3,25 €", "Monat;Gas\n2024-01;3,25\nAlle Preise in EUR/MWh"])
def test_a_unit_in_the_cells_or_below_them(desk, sheet):
    desk.series(unit="ct/kWh")
    assert desk.take(sheet).codes == ["unit-mismatch"]


def without_flags(text):
    return "".join(line.rpartition(";")[0] + "\n" for line in text.splitlines())


@pytest.mark.parametrize(
    "content",
    [
        without_flags(new_flat()).replace(";  Wärme 77;102,5", ";102,5"),
        new_flat().replace(";  Wärme 77;102,5", ";102,5"),
        new_flat().replace(";  Wärme 77;102,5;2020=100;PREIS1;Verbraucherpreisindex;e", ";102,5;2020=100;PREIS1;V;e;"),
        new_flat()[:-60],
        without_flags(new_flat()).rpartition("braucherpreisindex")[0],
        without_flags(layouts.old_flat())[:-3],
        layouts.TABLE_DOWN.partition("3,1;e")[0],
    ],
    ids=["short", "short with flags", "saved again", "cut in a row", "cut in a label", "cut in a value", "table"],
)
def test_a_damaged_or_cut_off_download_is_refused(desk, content):
    desk.series(more="source: {code: CC13-77}")
    assert desk.take(content).codes == ["invalid-table"]


@pytest.mark.parametrize("rule", ["___", "-----;-----", "====="])
@pytest.mark.parametrize("header", ["Monat;Wert", "period;value"])
def test_a_rule_does_not_end_a_clerks_table(desk, header, rule):
    desk.series()
    desk.take(f"{header}\n01/2025;120,1\n{rule}\n02/2025;120,4\n")
    assert desk.values() == {"2025-01": "120.1", "2025-02": "120.4"}


@pytest.mark.parametrize(
    ("kind", "sheet", "line"),
    [
        ("yearly", "Jahr;Wert\n20233;120,1\n2024;121,5", 2),
        ("yearly", "Jahr;Lohn\n2022;2050\n20233;2060\n2024;2070", 3),
        ("monthly", "Monat;Wert\n01/20233;120,1\n02/2023;120,4", 2),
        ("monthly", "Monat;Gas\n2022\nDez;1,5\n20233\nJan;1,6", 5),
        ("monthly", ";2022;20233\nJan;1,5;1,6", 2),
        ("monthly", "Jahr;Jan;Feb\n2022;1,5;1,6\n20233;1,7;1,8", 3),
        ("monthly", "Jahr;Monat;Wert\n20233;Jan;1,5\n2023;Feb;1,6", 2),
    ],
)
def test_a_mistyped_year_is_named(desk, kind, sheet, line):
    desk.series(kind=kind, unit="EUR")
    assert ("invalid-period", line) in [(each["code"], each["line"]) for each in desk.take(sheet).json["findings"]]


def test_every_row_that_is_not_taken_is_counted(desk):
    desk.series()
    rows = ["Gas;2024-01;1,5", "Lohn;2024-01;7", "Gas;2024-01;1,5", "Gas;2024-02;#NV", "Gas;Mittel;1,5", "Quelle: Amt"]
    sheet = "\n".join(["Reihe;Monat;Wert", *rows, "Lohn;Fbr 24;8"])
    counts = {"no-value": 1, "other-series": 1, "summary": 1, "text": 1, "unreadable": 1, "repeated": 1}
    assert passed_over(desk.take(sheet, "--code", "Gas")) == counts
    assert "passed over: 1 without a value (line 5)" in desk.run("import", desk.file(sheet, "s.csv")).stdout


@pytest.mark.parametrize("sign", ["n/a", "#NV", "#N/A", "k. A."])
@pytest.mark.parametrize("header", ["Gastag;Kaufpreis (EUR/MWh)", "period;value"])
def test_not_available_is_no_value(desk, header, sign):
    desk.series(kind="daily", unit="EUR/MWh")
    run = desk.take(f"{header}\n28.11.2022;120,500\n27.11.2022;{sign}\n25.11.2022;119,250\n")
    assert (desk.values(), passed_over(run)) == ({"2022-11-25": "119.250", "2022-11-28": "120.500"}, {"no-value": 1})


@pytest.mark.parametrize(
    ("remark", "status"),
    [
        ("vorläufiger Wert", "provisional"),
        ("Schätzung", "provisional"),
        ("noch nicht endgültig", "provisional"),
        ("vorläufig, endgültig erst im Mai", "provisional"),
        ("nicht mehr vorläufig", "final"),
        ("geprüft", "final"),
    ],
)
def test_a_remark_gives_the_status_on_import_and_in_a_series_file(desk, remark, status):
    sheet = f"Monat;Wert;Bemerkung\n01/2024;120,1;\n02/2024;120,4;{remark}\n"
    desk.series()
    assert [row["status"] for row in desk.take(sheet).json["series"][0]["added"]] == ["final", status]
    desk.series(rows=sheet)
    assert [row.status for row in load_project(desk.root).series["s"].observations] == ["final", status]


def test_remarks_in_a_series_file_outlive_an_import(desk):
    desk.series(rows="Monat;Wert;Bemerkung\n02/2024;120,4;vorläufig\n01/2024;120,1;laut Brief\n")
    desk.take("Monat;Wert\n02/2024;120,5")
    assert desk.text() == "period,value,note,status\n2024-01,120.1,laut Brief,final\n2024-02,120.5,vorläufig,final\n"


def test_a_provisional_value_does_not_replace_a_final_one(desk):
    desk.series(unit="EUR", rows="period,value\n2024-01,120.1\n")
    run = desk.take("Monat;Wert\n2024-01;119,9 p")
    assert (desk.values(), run.codes, passed_over(run)) == (
        {"2024-01": "120.1"},
        ["final-value-kept"],
        {"not-taken": 1},
    )


def test_fridays_price_counts_once(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    run = desk.take("Tag;Preis\n12.01.2024;30,5\n13.01.2024;30,5\n14.01.2024;30,5\n15.01.2024;30,5")
    assert (list(desk.values()), passed_over(run)) == (["2024-01-12", "2024-01-15"], {"closed-day": 2})
    assert desk.take("Tag;Preis\n13.01.2024;29,1").codes == ["closed-day"]
    assert "closed-day" in desk.run("check", "--json").codes
    desk.series(kind="daily", unit="EUR/MWh", more="calendar: everyday")
    assert desk.take("Tag;Preis\n12.01.2024;30,5\n13.01.2024;30,5").codes == []
    assert len(desk.values()) == 2


@pytest.mark.parametrize("months", [(7, 10, 1, 4), (8, 11, 2, 5)])
@pytest.mark.parametrize("mark", "/.")
def test_quarters_dated_by_a_first_day(desk, months, mark):
    desk.series(kind="quarterly")
    rows = [f"01{mark}{month:02}{mark}{2022 + (month < 7)};11{count},5" for count, month in enumerate(months)]
    desk.take("\n".join(["Lohnindex", "Datum;Verdienste, 2020=100", *rows]))
    assert desk.values() == {"2022-Q3": "110.5", "2022-Q4": "111.5", "2023-Q1": "112.5", "2023-Q2": "113.5"}


def test_steps_without_ends(desk):
    sheet = "Gültig ab;Wert\n01.03.2024;20,75\n06/2025;21,37\n"
    desk.series(kind="step", unit="EUR/h", rows="from,until,value\n")
    (question,) = desk.take(sheet).json["findings"]
    assert (question["line"], question["message"][:46]) == (3, "Until when does the value from 2025-06-01 hold")
    desk.series(kind="step", unit="EUR/h", rows="from,until,value\n2023-01-01,open,19.5\n")
    assert desk.take(sheet).codes == ["open-end"]
    assert desk.text() == "from,until,value\n2023-01-01,,19.5\n2024-03-01,,20.75\n2025-06-01,open,21.37\n"


def test_a_row_typed_below_an_open_one_ends_it(desk):
    desk.series(kind="step", unit="EUR/h", rows="from,until,value\n2023-01-01,open,1\n2024-03-01,open,2\n")
    assert [str(row.until) for row in load_project(desk.root).series["s"].observations] == ["2024-02-29", "None"]


@pytest.mark.parametrize(
    "sheet",
    [
        "Gültig ab;Bis;Tarifrunde;EG 5;EG 6\n01.03.2024;offen;neu;fehlt;3.420,50\n01.01.2023;;alt;3.100,00;3.220,50",
        "Gruppe;Ab;Bis;Entgelt in €\nEG 5;1.3.24;offen;1\nEG 6;1.3.24;offen;3.420,50\nEG 6;1.1.23;;3.220,50",
    ],
)
def test_one_group_of_a_wage_table(desk, sheet):
    desk.series(kind="step", unit="EUR/Monat", rows="from,until,value\n")
    assert desk.take(sheet).codes == ["ambiguous-series"]
    desk.take(sheet, "--code", "EG 6")
    assert desk.text() == "from,until,value\n2023-01-01,,3220.50\n2024-03-01,open,3420.50\n"


def test_a_column_that_is_not_used_does_no_harm_unless_it_is_misspelt(desk):
    desk.series()
    assert desk.take("period,value,stauts\n2024-01,1.5,provisional").codes == ["unknown-column"]
    assert desk.take("period,value,checked by\n2024-01,1.5,AB").codes == []


def test_year_month_and_status_with_a_decomposed_umlaut(desk):
    desk.series()
    desk.take(
        unicodedata.normalize("NFD", "Jahr;Monat;Wert;Status\n2023;Februar;116,0;final\n2023;März;116,4;vorläufig")
    )
    assert desk.text() == "period,value,status\n2023-02,116.0,final\n2023-03,116.4,provisional\n"


@pytest.mark.parametrize(("first", "codes"), [("", []), ("fehlt", ["invalid-number"])])
def test_a_first_row_without_a_number_is_no_header(desk, first, codes):
    desk.series(unit="EUR")
    assert (
        desk.take(f"Jahr;Monat;Gas;Status\n2023;Februar;{first};final\n2023;März;1,5;final\n2023;April;1,6;final").codes
        == codes
    )
    assert desk.values() == ({} if codes else {"2023-03": "1.5", "2023-04": "1.6"})


@pytest.mark.parametrize(
    ("source", "heading", "codes"),
    [
        ("code: EG 6", "EG 5", ["no-matching-series"]),
        ("code: TV-V, column: West", "Ost", ["no-matching-series"]),
        ("code: West", "Ost", ["other-heading"]),
        ("code: EG 6", "Wert", []),
    ],
)
def test_another_column_does_not_stand_in_for_the_remembered_one(desk, source, heading, codes):
    desk.series(unit="EUR", more=f"source: {{{source}}}")
    assert desk.take(f"Monat;{heading}\n2024-01;1,5").codes == codes


@pytest.mark.parametrize(
    ("heading", "days", "kind", "periods"),
    [
        ("Quartal", "01.01.2023 01.04.2023", "monthly", ""),
        ("Quartal", "31.03.2023 30.06.2023", "quarterly", "2023-Q1 2023-Q2"),
        ("Jahr", "01.01.2022 01.01.2023", "quarterly", ""),
        ("Jahr", "01.01.2022 01.01.2023", "yearly", "2022 2023"),
        ("Jahr", "01.01.2023 01.02.2023", "monthly", "2023-01 2023-02"),
    ],
)
def test_a_quarter_or_year_that_is_dated_by_a_day_is_no_month(desk, heading, days, kind, periods):
    desk.series(kind=kind, unit="EUR")
    run = desk.take("\n".join([f"{heading};Wert", *(f"{day};1,5" for day in days.split())]))
    assert (run.codes, list(desk.values())) == ([] if periods else ["no-matching-series"], periods.split())


def test_a_daily_price_in_brackets_may_be_negative_and_is_refused(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    assert desk.take("Tag;Preis\n02.01.2024;(1,50)\n03.01.2024;2,50").codes == ["invalid-number"]


def test_an_import_keeps_the_stored_heading_that_names_another_unit(desk):
    desk.series(unit="EUR/MWh", rows="Monat;Wert (ct/kWh)\n2024-01;1,4\n")
    assert desk.take("Monat;Wert\n2024-02;1,5").exit_code == 0
    assert desk.text() == "period,Wert (ct/kWh)\n2024-01,1.4\n2024-02,1.5\n"
    assert [each.code for each in load_project(desk.root).findings] == ["unit-mismatch"]


def test_the_suggested_selection_has_the_base_year_of_the_series(desk):
    desk.series()
    run = desk.run("import", desk.file("Monat;Index 2015=100;Index 2020=100\n2024-01;130,1;120,1"), "--series", "s")
    assert 'as in code: "Index 2020=100"' in run.stderr
