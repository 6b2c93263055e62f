"""`export` and `notice`."""

import pytest

from fwpub.downloads.csv_files import as_csv
from tests.support import odd_project
from tests.support.documents import csv_rows, holding_on
from tests.support.projects import TARIFF

HEADER = "tariff,price,band,unit,adjusted_on,since,until,net,formula_net,vat,gross,status,billing_key\n"


def test_export_gives_every_period(works):
    assert works.run("export").stdout == HEADER + (
        "t,P,,EUR/MWh,2024-01-01,2024-01-01,2024-03-31,12.00,12.00,7,12.84,final,AP-1\n"
        "t,P,,EUR/MWh,2024-04-01,2024-04-01,2024-06-30,15.00,15.00,19,17.85,final,AP-1\n"
    )


def test_export_for_excel_keeps_numbers_numbers_and_text_text(fwpub, make_project):
    root = make_project(odd_project.FILES)
    fwpub("-C", root, "publish", "--on", odd_project.TODAY)  # export would hold back its saw-toothed series
    text = fwpub("-C", root, "export", "--excel", "--on", odd_project.TODAY).stdout
    assert text.startswith("\ufefftariff;price;")
    rows = {(row["price"], row["band"]): row for row in csv_rows(text[1:], ";")}
    assert rows["BONUS", ""]["net"] == "-0,140"
    assert [rows[key]["billing_key"] for key in [("AP", ""), ("CHAIN", "1"), ("CHAIN", "2")]] == [
        "'@SUM(1)",
        "K1",
        "K2",
    ]


@pytest.mark.parametrize("text", ["=1", "+1", "-1", "@A", " =1", "\t=1", "a;=1", "a,=1", 'a;"=1', "a\n=1"])
@pytest.mark.parametrize("excel", [False, True])
def test_no_cell_starts_a_formula_whichever_separator_the_reader_takes(text, excel):
    written = as_csv([["x", text]], excel)
    cells = written.replace(";", "\n").replace(",", "\n").replace('"', "").split("\n")
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@", "\t"))]


def test_each_day_finds_one_row_and_it_is_that_days_price(fwpub, make_project):
    root = make_project(odd_project.FILES)
    fwpub("-C", root, "publish", "--on", "2024-04-02")
    rows = csv_rows(fwpub("-C", root, "export", "--on", "2024-04-02").stdout)
    for day in (*odd_project.DAYS, "2024-03-31", "2024-05-31", "2024-06-30"):
        prices = fwpub("-C", root, "prices", "--json", "--on", day).json["prices"]
        fields = ("price", "net", "formula_net", "vat", "gross")
        assert sorted([row[key] for key in fields] for row in holding_on(rows, day)) == sorted(
            [price[key] or "" for key in fields] for price in prices
        )


def test_export_prints_nothing_while_a_price_lacks_data_unless_allowed(works):
    refused = works.run("export", on="2024-10-15", exit_code=1)
    assert (refused.stdout, "[missing-data]" in refused.stderr) == ("", True)
    allowed = works.run("export", "--allow-pending", on="2024-10-15")
    assert csv_rows(allowed.stdout)[-1]["until"] == "2024-09-30"
    assert "warning" in allowed.stderr


@pytest.mark.parametrize("command", ["export", "notice"])
def test_a_wrong_or_withdrawn_tariff_is_refused(works, command):
    assert 'no tariff "x"' in works.run(command, "x", exit_code=2).stderr
    works.run("publish")
    works.run("withdraw", "t", "--reason", "Irrtum")
    assert "withdrawn" in works.run(command, "t", exit_code=1).stderr


def test_the_notice_gives_old_new_fuel_share_and_address(works, monkeypatch):
    works.write("mkdocs.yml", 'site_name: W\nsite_url: !ENV [FWPUB_SITE_URL, "https://example.org/"]\n')
    monkeypatch.setenv("FWPUB_SITE_URL", "https://example.org/w/")
    works.run("publish")
    run = works.run("notice", "t")
    assert "bisher: 12,84 €/MWh brutto (12,00 netto)\nneu: 17,85 €/MWh brutto (15,00 netto)\n" in run.stdout
    for words in ("Zum 1. April 2024", "beträgt 100,0 %", "\nhttps://example.org/w/tarife/t/2024-04-01/\n"):
        assert words in run.stdout
    assert ("Mahnung" in run.stdout, run.stderr) == (False, "")


def test_the_notice_of_a_change_published_ahead(works):
    assert "[not-published]" in works.run("notice", "t", on="2024-07-01").stderr
    works.run("publish", "--through", "2024-07-01")
    assert 'add "--on 2024-07-01"' in works.run("notice", "t").stderr
    ahead = works.run("notice", "t", on="2024-07-01")
    assert "neu: 21,42 €/MWh brutto" in ahead.stdout
    assert "[not-published]" not in ahead.stderr
    assert "[site-url-missing]" in ahead.stderr


def test_the_notice_of_a_first_period_and_of_a_new_fee(works):
    assert "bisher" not in works.run("notice", "t", on="2024-01-01").stdout
    works.edit(TARIFF, "fees:", "changes:\n  - {from: 2024-05-01, fees: {m: {net: 4}}}\nfees:")
    text = works.run("notice", "t").stdout
    assert "Unverändert bleiben:\n- Arbeitspreis: 17,85" in text
    assert "zusammen\nunverändert: 1,79 ct/kWh brutto (1,50 netto)\n" in text
    assert "- Mahnung: 4,76 € brutto (4,00 netto); bisher 4,17 € brutto (3,50 netto)" in text


def test_no_notice_for_a_price_that_lacks_data_unless_allowed(works):
    assert works.run("notice", "t", on="2024-10-15", exit_code=1).stdout == ""
    assert "Arbeitspreis: wird ermittelt" in works.run("notice", "t", "--allow-pending", on="2024-10-15").stdout


def test_the_notice_prints_names_as_they_are(fwpub, make_project):
    text = fwpub("-C", make_project(odd_project.FILES), "notice", "odd", "--on", "2024-05-01").stdout
    assert f"\n{odd_project.NAME} [mit Nachlass]\nbisher: 33,32 €/MWh brutto (28,00 netto)\nneu: 23,80" in text
