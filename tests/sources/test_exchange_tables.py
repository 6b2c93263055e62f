"""Tables of exchanges and brokers. All figures are invented."""

from datetime import datetime, time

import pytest

from tests.support.layouts import workbook
from tests.support.libreoffice import convert

PASTE = """Trading Day\tName\tLast Price\tLast Volume\tExpiry\tSettlement Price\tVolume Exchange\tOpen Interest
2024-07-01\tQ1/25\t31.691\t2160\t2024-12-27\t31.591\t54,000\t1,234,567
2024-07-01\tWeekend 27/24\t-\t\t2024-07-05\t29.100\t0\t0
2024-07-02\tQ1/25\tclosed\t2160\t2024-12-27\t32.094\t54,000\t1,234,567
"""
AUCTIONS = [
    *([None, title] for title in ("Primary Market Auction Report", "2024", "Public", "Results", "Spot")),
    [None, "Date", "Time", "Auction Name", "Contract", "Status", "Auction Price €/tCO2", "Volume tCO2", "Zone"],
    [None, datetime(2024, 1, 19), time(11), "Auction 4. Period DE", "T3PA", "successful", 61.5, 1_700_000, "DE"],
    [None, datetime(2024, 1, 18), time(15), "EUAA Auction 4. Period CAP3 EU", "EAA3", "successful", 59, 2100, "EU"],
    [None, datetime(2024, 1, 18), time(11), "Auction 4. Period CAP3 EU", "T3PA", "successful", 62.125, 3e6, "EU"],
    [None, datetime(2024, 1, 17), time(11), "Auction 4. Period CAP3 PL", "T3PA", "cancelled", 0, None, "PL"],
    [None, datetime(2024, 1, 16), time(11), "Auction 4. Period CAP3 PL", "T3PA", "successful", 63.4, 2e6, "PL"],
]
GENERAL = {"2024-01-16": "63.4", "2024-01-18": "62.125", "2024-01-19": "61.5"}


@pytest.mark.parametrize(
    ("sheet", "code"),
    [
        (PASTE, "Settlement Price"),
        (
            "Handelstag;Lieferperiode;Letzter Preis;Abrechnungspreis;Volumen\n"
            "01.07.2024;1/25;31,691;31,591;54000\n02.07.2024;1/25;32,194;32,094;54000",
            "Abrechnungspreis",
        ),
        ("Datum;Q+1;Q+2;Cal+1\n01.07.2024;1,5;31,591;2,5\n02.07.2024;1,6;32,094;2,6", "Q+2"),
        ("Datum;1/25;2/25\n01.07.2024;31,591;1,5\n02.07.2024;32,094;1,6", "Q1-25"),
        (";Q1-25;;Win-24;\nDate;Bid;Close;Bid;Last\n2024-07-01;1.5;31.591;2;3\n2024-07-02;1.5;32.094;2;3", "Close"),
        (
            "Date,Delivery Start,Delivery End,Price\n"
            "2024-07-01,2025-01-01,2025-03-31,31.591\n2024-07-02,2025-01-01,2025-04-01,32.094\n"
            "2024-07-02,2024-07-03,2024-07-03,1.5",
            "Price",
        ),
    ],
)
def test_settlement_prices_with_their_delivery(desk, sheet, code):
    desk.series(kind="daily", unit="EUR/MWh")
    run = desk.take(sheet, "--code", code)
    assert desk.values() == {"2024-07-01 2025-Q1": "31.591", "2024-07-02 2025-Q1": "32.094"}, run.stdout


PRODUCTS = {
    "Aug-24": "2024-08",
    "M+2": "2024-09",
    "Front Quarter": "2024-Q4",
    "THE Q+2": "2025-Q1",
    "2Q25": "2025-Q2",
    "Winter 24/25": "2024-WIN",
    "Sum+1": "2025-SUM",
    "Win+2": "2025-WIN",
    "Season+4": "2026-SUM",
    "Frontjahr": "2025",
    "Cal+2": "2026",
    "YR-27": "2027",
}


@pytest.mark.parametrize("layout", ["wide", "long", "across"])
def test_every_kind_of_product(desk, layout):
    desk.series(kind="daily", unit="EUR/MWh")
    prices = {name.removeprefix("THE "): f"3{count},5" for count, name in enumerate(PRODUCTS)}
    sheet = {
        "wide": f"Tag;{';'.join(prices)}\n01.07.2024;{';'.join(prices.values())}",
        "long": "Tag;Produkt;Preis\n" + "\n".join(f"01.07.2024;THE {name};{price}" for name, price in prices.items()),
        "across": "Produkt;01.07.2024\n" + "\n".join(f"{name};{price}" for name, price in prices.items()),
    }[layout]
    run = desk.take(sheet)
    assert desk.values() == {f"2024-07-01 {name}": f"3{count}.5" for count, name in enumerate(PRODUCTS.values())}
    assert "rolling-product" in run.codes


def test_a_rolling_product_moves_on_with_the_trading_day(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    desk.take("Tag;Q+1\n28.06.2024;1,5\n01.07.2024;1,6")
    assert list(desk.values()) == ["2024-06-28 2024-Q3", "2024-07-01 2024-Q4"]


@pytest.mark.parametrize(
    ("products", "expected"),
    [(["1/25", "11/24"], ["2024-11", "2025-01"]), (["1/25", "10/24"], []), (["Q1-25", "Q5-25"], [])],
)
def test_a_numbered_product_is_not_guessed(desk, products, expected):
    desk.series(kind="daily", unit="EUR/MWh")
    desk.take("Tag;Lieferung;Preis\n" + "".join(f"01.07.2024;{name};1,5\n" for name in products))
    assert [key.split()[1] for key in desk.values()] == expected


def test_a_month_product_that_excel_has_made_a_date(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    august = (datetime(2024, 8, 1), "mmm-yy")
    desk.take(workbook({"A": [["Tag", august, "Q4-24"], [datetime(2024, 7, 1), 30.5, 31.5]]}))
    desk.take(workbook({"A": [["Tag", "Produkt", "Preis"], [datetime(2024, 7, 2), august, 30.6]]}))
    assert desk.values() == {"2024-07-01 2024-08": "30.5", "2024-07-01 2024-Q4": "31.5", "2024-07-02 2024-08": "30.6"}


@pytest.mark.parametrize(
    ("flags", "days"),
    [
        ([], [16, 18, 19]),
        (["--code", "T3PA", "--column", "Auction Price"], [16, 18, 19]),
        (["--column", "Auction Price", "--column", "EU|DE"], [18, 19]),
    ],
)
def test_several_auctions_feed_one_series(desk, flags, days):
    desk.run("add", "emissionsrechte-auktion")
    assert desk.run("import", desk.file(workbook({"Report": AUCTIONS}), "report.xlsx"), *flags).exit_code == 0
    assert desk.values("emissionsrechte-auktion") == {f"2024-01-{day}": GENERAL[f"2024-01-{day}"] for day in days}


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_older_and_open_workbooks(desk, program, tmp_path, ending):
    desk.series(kind="daily", unit="EUR/t", more="calendar: irregular")
    source = desk.file(workbook({"Report": AUCTIONS}), "report.xlsx")
    convert(program("soffice", "libreoffice"), [source], ending, tmp_path)
    content = source.with_suffix(f".{ending}").read_bytes()
    assert desk.take(content[: len(content) // 2]).codes == ["unreadable-file"]
    desk.take(content, "--code", "Auction Price")
    assert desk.values() == GENERAL


def test_a_selection_is_remembered(desk):
    desk.series(kind="daily", unit="EUR/MWh", more="# vom Einkauf")
    assert desk.take(PASTE, "--code", "Settlement Price", "--dry-run").json["remembered"] == ["s"]
    assert desk.take(PASTE).codes == ["ambiguous-series"]
    desk.take(PASTE, "--code", "Settlement Price")
    assert desk.run("import", desk.file(PASTE.replace("07-02", "07-03"))).exit_code == 0
    assert desk.values()["2024-07-03 2025-Q1"] == "32.094"
    assert "# vom Einkauf" in (desk.root / "data/series/s.yaml").read_text(encoding="utf-8")
    assert desk.take("Trading Day;Name;Last Price\n2024-07-04;Q1/25;33.5").codes == ["no-matching-series"]


def test_remembering_keeps_the_code_that_customers_see(desk):
    desk.series(kind="daily", unit="EUR/MWh", more="source: {code: THE Futures}")
    desk.take(PASTE, "--code", "Settlement Price")
    text = (desk.root / "data/series/s.yaml").read_text(encoding="utf-8")
    assert 'source: {code: THE Futures, column: "Settlement Price"}' in text


def test_a_heading_does_not_tell_gas_from_power(desk):
    for name in ("erdgas-futures", "strom-futures"):
        desk.run("add", name)
    assert "such as erdgas-futures.csv" in desk.run("import", desk.file(PASTE)).stderr
    desk.run("import", desk.file(PASTE, "erdgas-futures (1).csv"))
    assert (len(desk.values("erdgas-futures")), desk.values("strom-futures")) == (2, {})


def test_a_month_that_only_files_the_trading_days_is_no_product(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    header = ["Tag", "Preis"]
    desk.take(workbook({"Jan 24": [header, ["31.01.2024", 1.5]], "Feb 24": [header, ["01.02.2024", 1.6]]}))
    desk.take("Abrechnungsmonat;Tag;Preis\nFeb 24;02.02.2024;1,7")
    assert desk.values() == {"2024-01-31": "1.5", "2024-02-01": "1.6", "2024-02-02": "1.7"}


def test_rows_that_repeat_a_day_or_a_product_keep_their_own_delivery(desk):
    desk.series(kind="daily", unit="EUR/MWh")
    rows = ["28.03.2024;Q+1;30,10", ";Q+2;30,20", "02.04.2024;Q+1;30,30", ";Q+2;30,40"]
    assert desk.take("\n".join(["Tag;Produkt;Preis", *rows])).exit_code == 0
    assert desk.values() == {
        "2024-03-28 2024-Q2": "30.10",
        "2024-03-28 2024-Q3": "30.20",
        "2024-04-02 2024-Q3": "30.30",
        "2024-04-02 2024-Q4": "30.40",
    }
