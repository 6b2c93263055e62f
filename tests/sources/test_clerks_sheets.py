"""Sheets as staff keep them."""

import itertools
import random
from datetime import datetime

import pytest

from tests.support.clerks_sheets import EXPECTED, SHEETS
from tests.support.layouts import workbook


def picking(sheet):
    return ["--column", "gas"] if "Lohn" in sheet else []


@pytest.mark.parametrize("layout", SHEETS)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_layouts(desk, layout, as_workbook):
    desk.series()
    sheet = SHEETS[layout]
    rows = [line.split("," if layout == "slashes" else ";") for line in sheet.splitlines()]
    run = desk.take(workbook({"Tabelle1": rows}) if as_workbook else sheet, *picking(sheet))
    assert (run.exit_code, desk.values()) == (0, EXPECTED), run.stderr


def variants():
    options = (
        ["utf-8-sig", "cp1252", "utf-16"],
        [";", "\t", ","],
        ["\n", "\r\n"],
        [str, str.upper],
        ["", "Übersicht\n\n"],
    )
    every = list(itertools.product(sorted(SHEETS.keys() - {"slashes"}), *options, [False, True]))
    return random.Random(4).sample(every, 120)


@pytest.mark.parametrize(("layout", "encoding", "separator", "end", "case", "title", "padded"), variants())
def test_however_it_was_saved(desk, layout, encoding, separator, end, case, title, padded):
    desk.series()
    text = case(title + SHEETS[layout])
    text = text.replace(",", ".") if separator == "," else text
    text = text.replace("\n", ";;\n;;;\n") if padded else text
    run = desk.take(text.replace(";", separator).replace("\n", end).encode(encoding), *picking(SHEETS[layout]))
    assert (run.exit_code, desk.values()) == (0, EXPECTED), run.stderr


@pytest.mark.parametrize(
    ("sheet", "code", "line"),
    [
        ("Monat,Gas\n2024-01,122,9\n2024-02,123.1", "invalid-row", 2),
        ("period,value\n2024-01,122,9", "invalid-row", 2),
        ("Monat;Gas\n2024-01;1,5\n2024-02;2.586", "ambiguous-number", 3),
        ("Monat;Gas\n2024-01;1,5\n2024-02;fehlt\n2024-03;1,6", "invalid-number", 3),
        ("Monat;Gas\n2024-01;fehlt\n2024-02;1,5", "invalid-number", 2),
        ("Monat;Gas\n2024-01;1,5\n2024-02;1,23E+02", "invalid-number", 3),
        ("Monat;Gas\n2024-01;1,5\n2024-01;1,6", "duplicate-period", 3),
        ("Monat;Gas\nJan 24;1,5\nFbr 24;1,6\nMrz 24;1,7", "invalid-period", 3),
        ("Monat;Gas\n2024-01;1,5\n;1,6\n2024-03;1,7", "invalid-period", 3),
        ("Jahr;Jan;Fbr;Mrz\n2024;1,5;1,6;1,7", "invalid-period", 1),
        ("Jahr;Jan;Feb;Mzr\n2024;1,5;1,6;1,7", "invalid-period", 1),
        ("Jahr;Monat;Gas\n2023;Dez;1,5\n;Jan;1,6", "invalid-period", 3),
        ("Index (Basis 2020)\nMonat;Gas\nJanuar;1,5", "invalid-period", 3),
        ("Monat;Gas;Lohn\n2024-01;1,5;2,5", "ambiguous-series", None),
        ("Monat;Gas (2015 = 100)\n2024-01;1,5", "base-year-mismatch", None),
        ("Monat;Gas;Basis\n2024-01;1,5;2015=100", "base-year-mismatch", None),
        ("Basis 2015\nperiod;value\n2024-01;1,5", "base-year-mismatch", 2),
        ("Monat;Veränderung in %\n2024-01;1,5", "no-matching-series", None),
        ("Tag;Gas\n15.01.2024;1,5\n16.01.2024;1,6", "no-matching-series", None),
    ],
)
def test_what_cannot_be_read_is_named(desk, sheet, code, line):
    desk.series()
    assert [(each["code"], each["line"]) for each in desk.take(sheet).json["findings"]] == [(code, line)]


@pytest.mark.parametrize(
    "sheet",
    [
        "Handelstag;Q2-24;Cal-25\n15.01.2024;30,1;35,2\n16.01.2024;30,3;-",
        "Datum;THE Q2 2024 (EUR/MWh);THE 2025 (EUR/MWh)\n15.01.2024;30,1;35,2\n16.01.2024;30,3",
        "Datum;Produkt;Preis\n15.01.2024;Q2/24;30,1\n15.01.2024;2025;35,2\n16.01.2024;Q2/24;30,3",
        "Datum;Preis;Produkt\n15.01.2024;30,1;Base Q2-24\n15.01.2024;35,2;Base Cal-25\n16.01.2024;30,3;Base Q2-24",
        "Jahr;Tag;Lieferjahr;Preis\n2024;15.01.2024;Q2-24;30,1\n2024;15.01.2024;2025;35,2\n;16.01.2024;Q2-24;30,3",
        "Produkt;15.01.2024;16.01.2024\n2. Quartal 2024;30,1;30,3\nCal 25;35,2",
        "period,value,delivery\n2024-01-15,30.1,2024-Q2\n2024-01-15,35.2,2025\n2024-01-16,30.3,2024-Q2",
    ],
)
def test_settlement_prices_by_product(desk, sheet):
    desk.series(kind="daily", unit="EUR/MWh")
    assert desk.take(sheet).exit_code == 0
    assert desk.values() == {"2024-01-15 2024-Q2": "30.1", "2024-01-15 2025": "35.2", "2024-01-16 2024-Q2": "30.3"}


def test_the_year_and_weekday_of_a_trading_day_are_no_product(desk):
    desk.series(kind="daily", unit="EUR/t")
    desk.take("Jahr;Wochentag;Tag;Preis\n2024;Mo;15.01.2024;1,5\n2024;Di;16.01.2024;1,6")
    assert desk.values() == {"2024-01-15": "1.5", "2024-01-16": "1.6"}


def test_days_that_could_be_months_are_not_guessed(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    assert "ambiguous" in desk.take("Tag;Preis\n03/02/2024;1,5\n04/02/2024;1,6").stderr


@pytest.mark.parametrize(
    ("kind", "sheet", "expected"),
    [
        ("yearly", "Jahr;Lohn\n2023;2050\n2024;2110", {"2023": "2050", "2024": "2110"}),
        ("yearly", "Jahr;2023;2024\nLohn;2050;2110", {"2023": "2050", "2024": "2110"}),
        ("yearly", "Jahr;Preis\n2023;30,50 €\n2024;45 EUR", {"2023": "30.50", "2024": "45"}),
        ("quarterly", "Jahr;Q1;Q2\n2024;1,5;1,6", {"2024-Q1": "1.5", "2024-Q2": "1.6"}),
        ("quarterly", "Jahr;Quartal;Lohn\n2024;1;1,5\n2024;2;1,6", {"2024-Q1": "1.5", "2024-Q2": "1.6"}),
    ],
)
def test_years_and_quarters(desk, kind, sheet, expected):
    desk.series(kind=kind, unit="EUR")
    desk.take(sheet)
    assert desk.values() == expected


def test_a_workbook_with_dates_numbers_and_a_sheet_for_each_year(desk):
    desk.series(unit="EUR/MWh")
    sheets = {
        "2023": [["Monat", "Gas"], [datetime(2023, 11, 1), 2.586], [datetime(2023, 12, 1), (2.5, "#,##0.000")]],
        "2024": [["Monat", "Gas"], ["Januar", "2,75"], ["Februar", (8 / 3, '0.00 "€"')], ["März", 0.1 + 2.7]],
    }
    desk.take(workbook(sheets))
    assert list(desk.values().items()) == [
        ("2023-11", "2.586"),
        ("2023-12", "2.500"),
        ("2024-01", "2.75"),
        ("2024-02", "2.67"),
        ("2024-03", "2.8"),
    ]


def test_sheets_on_two_bases_are_not_joined(desk):
    desk.series()
    sheets = {
        "2023": [["2020=100"], ["Monat", "Gas"], ["Dezember", 130.5]],
        "2024": [["2021=100"], ["Monat", "Gas"], ["Januar", 120.5]],
    }
    assert desk.take(workbook(sheets)).codes == ["ambiguous-series"]
    desk.take(workbook(sheets), "--code", "2020=100")
    assert desk.values() == {"2023-12": "130.5"}


def test_a_remark_can_give_the_status(desk):
    desk.series()
    desk.take("Monat;Gas;Bemerkung\n2024-01;1,5;geprüft\n2024-02;1,6;vorläufig")
    assert desk.text() == "period,value,status\n2024-01,1.5,final\n2024-02,1.6,provisional\n"


def test_columns_feed_the_series_that_they_are_named_after(desk):
    desk.series("gas")
    desk.series("lohn", more="source: {code: WZ08-D}")
    desk.series("holz")
    desk.run("import", desk.file("Monat;Gas;Verdienste (WZ08-D);Anderes\n2024-01;1,5;2,5;3,5"))
    assert [desk.values(name) for name in ("gas", "lohn", "holz")] == [{"2024-01": "1.5"}, {"2024-01": "2.5"}, {}]
