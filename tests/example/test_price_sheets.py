"""The example gives the figures of the price sheets behind it, and the right one where a sheet misprints."""

import shutil
from datetime import date

import pytest

from tests.oracle.compare import assert_agrees, run_json

# The net, or net and gross, of each band.
PRICES = {
    ("nord", "2024-04-01"): {
        "GP": ["48.537 57.759"],  # printed: 57.760
        "AP": ["72.491 86.264"],  # printed: 72.821 and 86.657
        "AP_CO2": ["0.945 1.125"],
        "AP_GSU": ["0.216 0.257"],
    },
    ("nord", "2026-01-01"): {"AP_CO2": ["1.260"]},  # 0.945 * 60/45
    ("ost", "2025-01-01"): {
        "LP": ["47.08 56.03"],
        "AP": ["11.65 13.86"],
        "AP_GUE": ["0.75 0.89"],
        "AP_CO2": ["0.98 1.17"],
    },
    ("sued", "2024-01-01"): {
        "AP": ["8.034 8.596"],
        "GP": ["1150.00", "92.00", "82.80", "78.20"],
        "MP": ["131.76", "329.40", "878.39", "1317.58"],
        "EP": ["0.565"],
        "GUP": ["0.189"],
    },
    ("sued", "2026-01-01"): {
        "AP": ["6.877 8.184"],
        "GP": ["1213.04 1443.52", "97.04 115.48", "87.34 103.93", "82.49 98.16"],
        "MP": ["138.98 165.39", "347.46 413.48", "926.54 1102.58", "1389.81 1653.87"],  # printed: 347.45, 1653.07
        "EP": ["0.816 0.971"],
        "GUP": ["0.000 0.000"],
    },
    ("west", "2009-10-01"): {"GP": ["1.894"], "AP": ["52.89"], "VP": ["7.00"]},
    ("industrie", "2019-07-01"): {"EP": ["0.299"]},
    ("industrie-dampf", "2019-07-01"): {"EP": ["2.123"]},
}

# Every distinct net and gross among a tariff's fees.
FEES = {
    ("nord", "2024-04-01"): "7.70 9.16",
    ("ost", "2025-01-01"): "3.50 4.17, 12.35 14.70, 67.69 80.55, 101.53 120.82, 169.23 201.38, 175.00 208.25",
    ("sued", "2026-01-01"): (
        "95.00 113.05, 5000.00 5950.00, 5500.00 6545.00, 6000.00 7140.00, 8000.00 9520.00, 8500.00 10115.00, "
        "9000.00 10710.00, 355.00 422.45, 410.00 487.90, 460.00 547.40, 255.00 303.45, 250.00 297.50, "
        "4250.00 5057.50, 4750.00 5652.50, 5250.00 6247.50, 5750.00 6842.50, -1500.00 -1785.00, -3000.00 -3570.00, "
        "1200.00 1428.00, 3500.00 4165.00, 2400.00 2856.00, 200.00 238.00, 70.00 83.30, 15.00 17.85, 115.00 136.85, "
        "45.00 53.55"
    ),
    ("west", "2010-01-01"): "21.01 25.00, 42.02 50.00",
    ("industrie", "2019-07-01"): "3.50 3.50, 70.00 70.00, 70.00 83.30, 50.00 59.50",
    ("industrie-dampf", "2020-07-01"): "3.50 3.50, 70.00 70.00, 70.00 81.20, 50.00 58.00",
}


@pytest.mark.parametrize(("tariff", "day"), PRICES)
def test_prices(fwpub, example, tariff, day):
    rows = run_json(fwpub, example, "prices", tariff, "--on", day)["prices"]
    for price, bands in PRICES[tariff, day].items():
        found = [
            f"{row['net']} {row['gross']}" if " " in bands[0] else row["net"] for row in rows if row["price"] == price
        ]
        assert found == bands, price


@pytest.mark.parametrize(("tariff", "day"), FEES)
def test_fees(fwpub, example, tariff, day):
    rows = run_json(fwpub, example, "prices", tariff, "--on", day)["fees"]
    assert {f"{row['net']} {row['gross']}" for row in rows if row["net"]} == set(FEES[tariff, day].split(", "))


def test_wests_working_price_from_the_real_heating_oil_series(fwpub, example, shared):
    shutil.copy(shared / "series/heating_oil_rheinschiene.csv", example / "data/series/heizoel-rheinschiene.csv")
    rows = run_json(fwpub, example, "prices", "west", "--on", "2009-10-01")["prices"]
    assert [(row["net"], row["status"]) for row in rows if row["price"] == "AP"] == [("52.89", "final")]


def test_invented_base_prices_mark_their_prices(fwpub, example):
    for path in (example / "data/series").glob("*.csv"):
        path.write_text(path.read_text(encoding="utf-8").replace(",example", ",final"), encoding="utf-8")
    rows = run_json(fwpub, example, "prices", "industrie", "--on", "2020-01-01")["prices"]
    assert {row["price"]: row["status"] for row in rows} == {"AP": "example", "GP": "example", "EP": "final"}


def test_the_history_has_no_gap(fwpub, example):
    assert [item for item in run_json(fwpub, example, "check")["findings"] if item["level"] == "error"] == []


def test_the_history_is_what_the_reference_engine_gives(fwpub, example):
    days = [date(year, 10, 1) for year in (2010, 2017, 2018, 2022)]
    days += [date(year, month, 1) for year in (2020, 2024, 2025, 2026) for month in (1, 4, 7, 10)]
    assert_agrees(fwpub, example, days)
