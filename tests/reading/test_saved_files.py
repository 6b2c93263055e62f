"""A project gives the same prices however Excel or Notepad saved its files."""

import itertools
import random

import pytest

from fwpub.project import load_project

MONTHS = [
    (2023, 10, "Okt", "Oktober", "121.5"),
    (2023, 11, "Nov", "November", "122"),
    (2023, 12, "Dez", "Dezember", "1125.25"),
]
TARIFF = """format: 1
name: Fernwärme Süd
valid_from: 2024-01-01
valid_until: 2024-12-31
constants:
  AP_0: 10.50
prices:
  AP: {name: Wärmepreis, unit: ct/kWh, adjusts: yearly, round: 3, formula: AP_0 * (0.25 + 0.75 * X / X_0) - 1}
inputs:
  X: {series: x, mean: [-3, -1], base: 365}
"""
NET = "11.469"  # the mean is 456.25, which is 1.25 times the base: 10.50 * 1.1875 - 1 = 11.46875
ENCODINGS = ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le"]
LINE_ENDS = ["\n", "\r\n", "\r"]
DIALECTS = [(",", "."), (";", ","), (";", "."), ("\t", ","), (",", ",")]
HEADERS = [("period", "value"), ("PERIOD", "VALUE"), ("Monat", "Wert"), ("Zeitraum ", "Index (2020=100)")]
PERIODS = ["{0}-{1:02}", "01.{1:02}.{0}", "{2} 23", "{1}/{0}", "{3} {0}", "{0}-{1:02}-01 00:00:00"]
TOPS = [[], ["sep={}"], ["Wärmepreisindex, Stand Januar{}", "{}"], ["", "# Notiz"]]


def net_of(make_project, series=b"period,value\n2023-10,121.5\n2023-11,122\n2023-12,1125.25\n", tariff=TARIFF):
    files = {
        "data/utility.yaml": "format: 1\nname: T\nexample: true\nas_of: 2024-02-01\n",
        "data/series/x.yaml": "name: X\nkind: monthly\nunit: 2020=100\n",
        "data/series/x.csv": series,
        "data/tariffs/t.yaml": tariff,
    }
    return str(load_project(make_project(files)).sheets()[0][0].quotes[0].net)


def series_variants():
    every = list(itertools.product(ENCODINGS, LINE_ENDS, DIALECTS, HEADERS, PERIODS, TOPS, [False, True]))
    return random.Random(4).sample(every, 150)


@pytest.mark.parametrize(("encoding", "end", "dialect", "header", "period", "top", "spaced"), series_variants())
def test_a_series_file(make_project, encoding, end, dialect, header, period, top, spaced):
    separator, mark = dialect
    quote = '"' if separator == mark else ""
    rows = [f"{period.format(*month)}{separator}{quote}{month[4].replace('.', mark)}{quote}" for month in MONTHS]
    if spaced:
        rows = [line for row in reversed(rows) for line in (row + separator, separator * 2, "")]
    lines = [*(line.format(separator) for line in top), separator.join(header), *rows]
    assert net_of(make_project, series=end.join(lines).encode(encoding)) == NET


@pytest.mark.parametrize("line", ['"{}"', "{};", "{};;"])
def test_a_comma_file_that_german_excel_kept_in_one_column(make_project, line):
    rows = ["period,value", *(f"{year}-{month},{value}" for year, month, _short, _long, value in MONTHS)]
    assert net_of(make_project, series="\r\n".join(map(line.format, rows)).encode()) == NET


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "edits",
    [
        {"\n": "\r\n"},
        {"\n": "  \n\n"},
        {"2024-01-01": "01.01.2024", "2024-12-31": "31.12.2024"},
        {"10.50": "10,50", "AP_0 * (0.25 + 0.75 * X / X_0) - 1": '"AP_0 × (0,25 + 0,75 · X / X_0) - 1"'},
        {" * ": "\xa0*\xa0", " + ": "\xa0+ "},
        {"ct/kWh": "Cent/KWH"},
    ],
    ids=str,
)
def test_a_tariff_file(make_project, encoding, edits):
    text = TARIFF
    for old, new in edits.items():
        text = text.replace(old, new)
    assert net_of(make_project, tariff=text.encode(encoding)) == NET
