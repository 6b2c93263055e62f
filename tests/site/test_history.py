"""The history's tables and charts, and the CSV files for German Excel."""

import csv
from datetime import datetime

from openpyxl import load_workbook

from tests.support.libreoffice import convert

HISTORY = "tarife/stadt/verlauf"


def cells(table):
    return [[" ".join(cell.get_text(" ").split()) for cell in row.select("th, td")] for row in table.select("tr")]


def test_each_period_has_its_values_beside_its_price(small, read_page):
    small.extend("changes: [{from: 2025-10-01, inputs: {G: {series: gas, mean: [-3, -1], base: 125}}}]")
    small.build()
    newer, older = map(cells, read_page(small.site, HISTORY).select("#preis-AP table"))
    assert newer == [
        ["Gültig", "brutto ct/kWh", "netto ct/kWh", "G Gasindex 2020 = 100"],
        ["01.10.2025 bis 31.12.2025", "12,38", "10,40", "130"],
        ["Basiswert", "", "125"],
    ]
    assert older[1:] == [
        ["01.07.2025 bis 30.09.2025", "14,28", "12,00", "120"],
        ["01.04.2025 bis 30.06.2025", "13,09", "11,00", "110"],
        ["Basiswert", "", "100"],
    ]


def test_a_band_has_a_column_and_a_line_and_each_chart_its_own_key(example_site, read_page):
    page = read_page(example_site, "tarife/sued/verlauf")
    bands = ["bis 100 kW", "über 100 bis 350 kW", "über 350 bis 600 kW", "über 600 kW"]
    price = page.select_one("#preis-MP")
    heads, newest = cells(price.table)[:2]
    assert heads[1:5] == [f"{band} €/Jahr" for band in bands]
    assert newest[1:5] == ["165,39 138,98", "413,48 347,46", "1.102,58 926,54", "1.653,87 1.389,81"]
    key = price.select(".key li")
    assert [" ".join(entry.text.split()) for entry in key] == bands
    assert [entry["class"][1:] for entry in key] == [path["class"] for path in price.select(".chart path")]
    assert len(page.select("#preis-GP figure")) == 2  # the first band is in euros a year, the others per kilowatt
    for figure in page.select("figure"):
        assert len(figure.select(".chart circle")) == len(figure.select(".events li")) == 1


def test_a_chart_marks_only_the_changes_that_concern_its_price(small, read_page):
    small.extend("changes: [{from: 2025-08-01, kind: prices, prices: {GP: {formula: 220}}}]")
    small.build()
    page = read_page(small.site, HISTORY)
    assert [each.text for each in page.select(".events li")] == ["01.08.2025: Neue Preise"]
    assert page.select("#preis-GP .events")


def test_a_spreadsheet_in_german_reads_the_excel_files_as_numbers_and_dates(small, program, tmp_path):
    small.edit("data/tariffs/stadt.yaml", "name: Arbeitspreis", 'name: "=Wärme; netto"')
    small.build()
    files = [small.site / HISTORY / "preise-excel.csv", small.site / "indizes/gas/werte-excel.csv"]
    assert all(file.read_bytes().startswith(b"\xef\xbb\xbf") for file in files)
    german = "CSV:59,34,76,1,,1031,false,true"  # semicolon, quotes, UTF-8, German, and dates are recognised
    convert(program("soffice", "libreoffice"), files, "xlsx", tmp_path, f"--infilter={german}")
    heads, first, *_rest = load_workbook(tmp_path / "preise-excel.xlsx").active.values
    row = dict(zip(heads, first, strict=True))
    assert (row["Preis"], row["gültig ab"]) == ("'=Wärme; netto", datetime(2025, 4, 1))
    assert [row[head] for head in ("netto", "brutto", "G: Gasindex", "G: Basiswert")] == [11, 13.09, 110, 100]
    assert [row[1] for row in load_workbook(tmp_path / "werte-excel.xlsx").active.values][:3] == ["Wert", 109, 110]


def test_the_excel_files_keep_to_the_licence_and_mark_what_is_open(example_site, unusual_site):
    def rows(path):
        return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))

    assert {row["Wert"] for row in rows(example_site / "indizes/strom-boerse/werte-excel.csv")} == {""}
    nord = rows(example_site / "tarife/nord/verlauf/preise-excel.csv")
    assert (nord[0]["netto"], nord[0]["brutto"], nord[0]["I: Basiswert"]) == ("48,537", "57,759", "101,9")
    assert nord[0]["Zu dieser Datei"].startswith("Beispiel | Fernwärme Nord | Datenquelle:")
    last = rows(unusual_site / "tarife/offen/verlauf/preise-excel.csv")[-1]
    assert (last["gültig ab"], last["netto"], last["Hinweis"]) == ("01.01.2026", "", "wird ermittelt")
