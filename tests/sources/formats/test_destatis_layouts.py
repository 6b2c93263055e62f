import json
import shlex

import pytest

from tests.support import layouts
from tests.support.layouts import EXPECTED, new_flat, zipped

SOURCE = "source: {table: 61111-0006, code: CC13-77}"
LAYOUTS = {
    "new flat": new_flat,
    "new flat, month last": lambda: new_flat(month_first=False),
    "new flat, English": lambda: new_flat().replace(",", "."),
    "new flat, zipped": lambda: zipped(new_flat()),
    "new flat, saved by Excel": lambda: new_flat()[1:].replace("\n", "\r\n").encode("cp1252"),
    "new flat, as a workbook": lambda: layouts.workbook({"A": [row.split(";") for row in new_flat()[1:].splitlines()]}),
    "old flat, Latin-1": lambda: layouts.old_flat().encode("latin-1"),
    "old flat, English": lambda: layouts.old_flat(english=True),
    "table, down": lambda: layouts.TABLE_DOWN,
    "table, across": lambda: zipped(layouts.TABLE_ACROSS),
    "table, in sections": lambda: layouts.TABLE_IN_SECTIONS,
    "table, nested": lambda: layouts.TABLE_NESTED,
    "table workbook": layouts.table_workbook,
    "zipped workbook": lambda: zipped(layouts.table_workbook(), "table.xlsx"),
    "report": layouts.report_workbook,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_is_told_by_its_content_and_feeds_its_series_once(desk, layout):
    desk.series(more=SOURCE)
    desk.series("other", more="source: {table: 61241-0004, code: GP-X008}")
    download = desk.file(LAYOUTS[layout](), "download.dat")
    assert desk.run("import", download).exit_code == 0
    assert (desk.values(), desk.values("other")) == (EXPECTED, {})
    before = desk.snapshot()
    assert "s: 0 added, 0 changed, 3 unchanged" in desk.run("import", download).stdout
    assert desk.snapshot() == before


@pytest.mark.parametrize("layout", LAYOUTS)
def test_another_base_year_is_refused(desk, layout):
    desk.series(unit="2015=100", more=SOURCE)
    run = desk.run("import", desk.file(LAYOUTS[layout]()))
    assert run.exit_code == 1
    assert all(word in run.stderr for word in ("2020=100", "2015=100", "fwpub rebase", "[base-year-mismatch]"))


def test_after_a_rebasing_only_the_series_on_the_new_base_is_fed(desk):
    desk.series("old", unit="2015=100", more=SOURCE)
    desk.series(more=SOURCE)
    assert desk.run("import", desk.file(new_flat())).exit_code == 0
    assert (desk.values(), desk.values("old")) == (EXPECTED, {})


def test_a_series_without_a_code_is_not_fed_from_another_table_of_its_statistic(desk):
    desk.series(more="source: {table: 61111-0002}")
    one_product = "\n".join(line for line in new_flat().splitlines() if "CC13-770" not in line)
    for download in (one_product, layouts.TABLE_DOWN):
        assert desk.run("import", desk.file(download), "--json").codes == ["no-matching-series"]


def test_the_only_index_is_taken_and_never_the_rate_beside_it(desk):
    desk.series()
    assert desk.take(layouts.TABLE_DOWN, "--column", "Vormonat").codes == ["no-matching-series"]
    assert desk.take(layouts.TABLE_DOWN).exit_code == 0
    assert desk.values() == EXPECTED


def test_several_candidates_are_listed_with_flags_that_work(desk):
    desk.series(unit="2021=100")
    run = desk.take(layouts.report_workbook(), "--code", "GP19-06221")
    assert run.codes == ["ambiguous-series"]
    found = []
    for line in run.json["findings"][0]["message"].splitlines()[1:]:
        assert desk.take(layouts.report_workbook(), *shlex.split(line.split("  (")[0])).exit_code == 0
        found.append(desk.values()["2024-01"])
    assert found == ["55.5", "66.6"]


def test_the_table_number_tells_an_import_index_from_an_export_index(desk):
    desk.series(unit="2021=100", more="source: {table: 61421-0004, code: GP09-0622 1}")
    desk.run("import", desk.file(layouts.report_workbook()))
    assert desk.values() == {"2024-01": "66.6"}


def test_codes_are_text(desk):
    desk.series()
    assert desk.take(layouts.old_flat(), "--code", "8").codes == ["no-matching-series"]
    desk.take(layouts.old_flat(), "--code", "08")
    assert set(desk.values().values()) == {"55.5"}


def test_the_long_series_without_its_annual_averages(desk):
    desk.series(unit="EUR/hl")
    assert desk.take(layouts.long_series(), "--code", "Talschiene").codes == ["ambiguous-series"]
    desk.take(layouts.long_series(), "--code", "Talschiene", "--column", "40-50 hl")
    assert desk.values() == {"2023-11": "61.12", "2023-12": "62.25", "2024-01": "63.75", "2024-02": "64.05"}


@pytest.mark.parametrize(
    ("unit", "content", "flags"),
    [
        ("2020=100", layouts.long_series, ["--column", "Verbraucher"]),
        ("ct/l", layouts.long_series, ["--column", "Verbraucher"]),
        ("EUR/hl", new_flat, ["--code", "CC13-77"]),
    ],
)
def test_a_price_and_an_index_are_not_mixed(desk, unit, content, flags):
    desk.series(unit=unit)
    assert desk.take(content(), *flags).codes == ["unit-mismatch"]


def test_quarters_and_years(desk):
    quarters = "Tabelle: 62221-0002\n;;Lohnindex\n;;2020=100\n2023;4. Quartal;101,5\n2024;1. Quartal;102,5\n____"
    flat = (
        new_flat().replace("MONAT;Monate", "QUARTG;Quartale").replace("MONAT11", "QUART3").replace("MONAT12", "QUART4")
    )
    desk.series()
    assert "quarters" in desk.take(quarters).stderr
    desk.series(kind="quarterly")
    desk.take(flat.replace("MONAT0", "QUART"), "--code", "CC13-77")
    assert desk.values() == {"2023-Q3": "101.0", "2023-Q4": "102.5", "2024-Q1": "103.1"}
    desk.take(quarters, "--code", "Lohnindex")
    assert desk.values() == {"2023-Q3": "101.0", "2023-Q4": "101.5", "2024-Q1": "102.5"}
    desk.series(kind="yearly")
    desk.take(
        "Tabelle: 61241-0003\nIndex (2020=100)\n;;2022;2023\n10;Holz;99,5;101,5\n20;Gas;1,0;2,0\n____", "--code", "10"
    )
    assert desk.values() == {"2022": "99.5", "2023": "101.5"}


@pytest.mark.parametrize("sign", [".", "-", "x", "/"])
def test_a_sign_is_never_zero(desk, sign):
    desk.series(more=SOURCE)
    desk.take(new_flat([sign, "102,5", sign, "…"], "    "))
    assert desk.text() == "period,value,status\n2023-12,102.5,final\n2024-01,,unpublished\n"


def test_a_sign_does_not_erase_a_stored_value(desk):
    desk.series(more=SOURCE, rows="period,value\n2023-12,102.5\n")
    assert desk.take(new_flat(["101,0", ".", "103,1", "..."])).codes == ["value-withdrawn"]
    assert desk.values() == EXPECTED


def test_flags_become_statuses(desk):
    desk.series(more=SOURCE)
    run = desk.take(new_flat(["101,0", "102,5", "103,1 s", "103,2"], ["r", "()", "", "p"]))
    assert [row["status"] for row in run.json["series"][0]["added"]] == ["final", "final", "provisional", "provisional"]
    assert sorted(run.codes) == ["corrected-value", "limited-reliability"]


@pytest.mark.parametrize(
    "content",
    [
        new_flat(["101,0", "k. A.", "103,1", "..."]),
        new_flat(flags="ezee"),
        layouts.TABLE_DOWN.replace("102,5;e", "102,5;z"),
        layouts.TABLE_ACROSS.replace("102.5", "n/a"),
    ],
    ids=["flat value", "flat flag", "table flag", "table value"],
)
def test_any_other_text_is_refused_with_its_line(desk, content):
    desk.series(more=SOURCE)
    (finding,) = desk.take(content).json["findings"]
    faulty = content.splitlines()[finding["line"] - 1]
    assert finding["code"] == "invalid-number"
    assert any(text in faulty for text in ("k. A.", ";z", "n/a"))


def test_a_month_that_the_source_gives_twice_is_left_out(desk):
    desk.series(more=SOURCE)
    twice = layouts.TABLE_DOWN.replace("2024;Januar", ";Dezember;0,1;e;102,6;e\n2024;Januar")
    assert desk.take(twice.replace("2024;Januar", ";November;0,1;e;99,9;e\n2024;Januar")).exit_code == 1
    assert "duplicate-period" in desk.take(twice).codes
    assert desk.values() == {"2023-11": "101.0", "2024-01": "103.1"}


def test_a_table_of_rates_is_known_by_its_title(desk):
    desk.series(more=SOURCE)
    rates = layouts.TABLE_ACROSS.replace("(2020=100);", "(2020=100)\nChange on previous month (in %);")
    assert "only rates of change" in desk.take(rates).stderr


def test_a_heading_between_the_rows_may_have_a_code(desk):
    desk.series()
    rows = "08;Südland\n2024;Januar;101,5\n09;Nordland\n2024;Januar;102,5\n"
    desk.take(f"Tabelle: 61111-0011\n;;Index\n;;2020=100\n{rows}____", "--column", "Südland")
    assert desk.values() == {"2024-01": "101.5"}


def test_without_a_quality_column_the_status_is_called_unknown(desk):
    desk.series(more=SOURCE)
    assert desk.take(layouts.TABLE_NESTED).codes == ["status-unknown"]


def test_a_saved_error_is_reported_as_that_error(desk):
    desk.series()
    reply = json.dumps({"Status": {"Code": 104, "Content": "Keine Objekte", "Type": "Information"}})
    assert 'message 104: "Keine Objekte"' in desk.take(reply).stderr


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "no-matching-series"),
        (b"<!DOCTYPE html><html>Wartung</html>", "unknown-layout"),
        (b"%PDF-1.7", "unknown-layout"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "unreadable-file"),
        (zipped(new_flat())[:-30], "unreadable-file"),
        (zipped("<broken", "xl/workbook.xml"), "unreadable-file"),
        (zipped(" " * 31_000_000), "limit-exceeded"),
        (zipped("<a/>" * 1_600_000, "xl/workbook.xml"), "limit-exceeded"),
        (b"2024-01;1\n" * 500_000, "limit-exceeded"),
        (zipped(zipped(zipped(new_flat()))), "unknown-layout"),
        (("2024-01" + ";1" * 6_000).encode(), "limit-exceeded"),
        (new_flat().replace("102,5", "102;5").encode(), "invalid-table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_usable_table(desk, content, code):
    desk.series(more=SOURCE)
    assert desk.take(content).codes == [code]


def test_a_flat_file_has_a_limit_of_its_own_and_is_refused_with_that(desk, monkeypatch):
    desk.series(more=SOURCE)
    header, *rows = new_flat().splitlines()
    cells = len(rows) * len(header.split(";"))
    monkeypatch.setattr("fwpub.model.limits.TABLE_CELLS", 1)
    monkeypatch.setattr("fwpub.model.limits.FLAT_CELLS", cells // 2)
    assert f"This flat file has more than {cells // 2} cells" in desk.run("import", desk.file(new_flat())).stderr
    monkeypatch.setattr("fwpub.model.limits.FLAT_CELLS", cells)
    assert (desk.take(new_flat()).exit_code, desk.values()) == (0, EXPECTED)
