import csv
from decimal import Decimal
from functools import cache

import pytest

from fwpub.model.series import SeriesInfo
from fwpub.sources.choosing import choose
from fwpub.sources.formats.detection import read_download
from fwpub.sources.narrowing import Choice
from fwpub.sources.values import batch_of

REPORT = "reports/energiepreisentwicklung_2025-04.xlsx"


@cache
def download_of(path):
    return read_download(path.read_bytes(), path.name)


def values_in(path, kind, unit, code, column):
    info, download = SeriesInfo("s", "S", kind, unit), download_of(path)
    rows = batch_of(
        choose(download, info, Choice(code, (column,) if column else ())), download, info, example=False
    ).rows
    return {str(row.period): Decimal(str(row.figure)) for row in rows if row.figure}


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_every_expected_value(shared):
    rows = rows_of(shared / "samples/expected.csv")
    assert len(rows) > 50
    for row in rows:
        unit = f"{row['base_year']}=100" if row["base_year"] else "EUR/hl"
        values = values_in(shared / "samples" / row["file"], row["kind"], unit, row["code"], row["column"])
        assert values[row["period"]] == Decimal(row["value"]), row


@pytest.mark.parametrize(
    ("series", "sample", "unit", "code", "column", "count"),
    [
        ("cpi_2015", "table/61111-0002_en_2015.csv", "2015=100", None, None, 366),
        ("gas_ppi_resellers_2021", REPORT, "2021=100", "GP19-3522 27 100", None, 184),
        ("hard_coal_import_2021", REPORT, "2021=100", "Steinkohle", None, 52),
        ("heating_oil_stuttgart", "reports/heizoel_lange_reihe_2022-06.xlsx", "EUR/hl", "Stuttgart", "40 - 50 hl", 210),
    ],
)
def test_whole_series(shared, series, sample, unit, code, column, count):
    known = {row["period"]: Decimal(row["value"]) for row in rows_of(shared / "series" / f"{series}.csv")}
    values = values_in(shared / "samples" / sample, "monthly", unit, code, column)
    assert sum(values.get(period) == value for period, value in known.items()) == count


@pytest.mark.parametrize(("name", "code"), [("error_104", 104), ("error_98", 98), ("error_minus1", -1), ("job_99", 99)])
def test_saved_replies(shared, desk, name, code):
    desk.series()
    assert f"the message {code}:" in desk.run("import", shared / f"samples/api/{name}.json").stderr
