"""What an import does to the project, and what it says."""

import pytest

from tests.support.layouts import new_flat, workbook

TARIFF = """format: 1
name: T
valid_from: 2024-01-01
prices:
  AP: {name: AP, unit: ct/kWh, adjusts: quarterly, round: 2, formula: X / 10}
inputs:
  X: {series: s, at: -2}
"""
LEVY = "from,until,value\n2023-01-01,,1\n2024-01-01,open,2\n"


def add_tariff(desk):
    (desk.root / "data/tariffs").mkdir()
    (desk.root / "data/tariffs/t.yaml").write_text(TARIFF, encoding="utf-8")


def test_rows_columns_and_remarks_stay(desk):
    rows = "Meine Reihe\nQuelle;Monat;Wert;Status\na.pdf;Jan 24;100,50;vorläufig\nb.pdf;Dez 23;99;\n# geprüft\n"
    desk.series(rows=rows)
    run = desk.take("Monat;Gas\n2024-01;100,5\n2024-02;101")
    assert desk.text() == (
        "Meine Reihe\nsource,period,value,status\nb.pdf,2023-12,99,final\na.pdf,2024-01,100.50,final\n"
        ",2024-02,101,final\n# geprüft\n"
    )
    assert [(row["period"], row["old_status"]) for row in run.json["series"][0]["changed"]] == [
        ("2024-01", "provisional")
    ]


def test_a_file_that_gains_nothing_is_not_rewritten(desk):
    desk.series(rows="Monat;Wert\r\nJan 24;1,50\r\n")
    assert desk.take("period,value\n2024-01,1.5\n2024-02,...\n2024-03,\n").exit_code == 0
    assert desk.text() == "Monat;Wert\r\nJan 24;1,50\r\n"


def test_it_says_which_prices_move_and_which_are_completed(desk):
    desk.series(rows="period,value\n2023-11,100\n")
    add_tariff(desk)
    before = desk.snapshot()
    run = desk.run("import", desk.file("period,value\n2023-11,105\n2024-02,110\n", "s.csv"), "--dry-run")
    lines = [" ".join(line.split()) for line in run.stdout.splitlines()]
    assert {"+ 2024-02 110", "~ 2023-11 100 → 105", "t AP 2024-04-01 11.00 ct/kWh 13.09 now complete"} <= set(lines)
    assert "t AP 2024-01-01 10.00 10.50 ct/kWh 5.0 10.70 11.24 X 100 → 105" in lines
    assert desk.snapshot() == before


def test_a_published_price_does_not_move_and_that_is_said(desk):
    desk.series(rows="period,value\n2023-11,100\n")
    add_tariff(desk)
    desk.run("publish")
    run = desk.take("period,value\n2023-11,105\n")
    assert (run.json["prices"], run.codes) == ([], ["revised-after-publication"])


def test_a_slip_is_pointed_out_at_once(desk):
    desk.series(rows="period,value\n2023-11,100\n2023-12,101\n")
    assert desk.take("period,value\n2024-01,1020\n").codes == ["implausible-value"]


def test_the_csv_file_is_made_where_there_is_none(desk):
    desk.series(rows=None)
    desk.take("period,value\n2024-01,1.5\n")
    assert desk.text() == "period,value\n2024-01,1.5\n"


def test_a_faulty_series_file_is_not_written_over(desk):
    desk.series(rows="period,value\n2023-12,99,5\n")
    assert desk.take("period,value\n2024-01,1.5\n").json["findings"][0]["file"] == "data/series/s.csv"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("2025-01-01,open,3", "2023-01-01,,1\n2024-01-01,,2\n2025-01-01,open,3\n"),
        ("2023-07-01,,1.5", "2023-01-01,,1\n2023-07-01,,1.5\n2024-01-01,open,2\n"),
        ("2024-01-01,2024-12-31,2", "2023-01-01,,1\n2024-01-01,2024-12-31,2\n"),
        ("2024-01-01,,2.5", "2023-01-01,,1\n2024-01-01,open,2.5\n"),
    ],
)
def test_step_rows(desk, rows, expected):
    desk.series(kind="step", unit="ct/kWh", rows=LEVY)
    desk.take(f"from,until,value\n{rows}")
    assert desk.text() == f"from,until,value\n{expected}"
    assert desk.take(f"from,until,value\n{rows}").json["series"] == [{"series": "s", "added": [], "changed": []}]


def test_an_older_step_file_changes_nothing(desk):
    desk.series(kind="step", unit="ct/kWh", rows=LEVY)
    assert desk.take("from,until,value\n2023-01-01,open,1").json["series"][0]["changed"] == []


@pytest.mark.parametrize(
    ("rows", "code"), [("2025-01-01,,3", "missing-end"), ("2023-07-01,2024-06-30,3", "overlapping-rows")]
)
def test_step_rows_that_do_not_fit(desk, rows, code):
    desk.series(kind="step", unit="ct/kWh", rows=LEVY)
    (finding,) = desk.take(f"from,until,value\n{rows}").json["findings"]
    assert (finding["code"], finding["file"][-12:], finding["line"]) == (code, "download.csv", 2)


def test_a_new_vat_rate_from_a_workbook(desk):
    sheet = [["Gültig ab", "Gültig bis", "Wert"], ["01.01.2030", "offen", 21]]
    (desk.root / "data/series").mkdir()
    assert desk.run("import", desk.file(workbook({"A": sheet}), "vat.xlsx")).exit_code == 0
    assert desk.text("vat") == "from,until,value\n2030-01-01,open,21\n"
    assert desk.run("import", desk.file("from,until,value\n2031-01-01,open,0.19", "vat.csv")).exit_code == 1


def test_prices_without_a_product_do_not_join_those_with_one(desk):
    desk.series(kind="daily", unit="EUR/MWh", rows="period,value,delivery\n2024-01-15,30.1,2025\n")
    assert desk.take("Tag;Preis\n16.01.2024;30,2").codes == ["invalid-period"]


def test_two_files_that_disagree(desk):
    desk.series()
    first, second = desk.file("period,value\n2024-01,1.5", "a.csv"), desk.file("period,value\n2024-01,1.6", "b.csv")
    assert desk.run("import", first, second, "--series", "s", "--json").codes == ["duplicate-period"]
    desk.file("period,value,status\n2024-01,1.6,provisional", "b.csv")
    desk.run("import", desk.downloads, "--series", "s")
    assert desk.values() == {"2024-01": "1.5"}


def test_the_inbox_is_taken_whole_or_not_at_all(desk):
    desk.series(more="source: {table: 61111-0006, code: CC13-77}")
    desk.series("umlage", kind="step", unit="ct/kWh", rows=LEVY)
    inbox = desk.root / "inbox"
    assert desk.run("import", "--inbox").stdout == "There is nothing to import.\n"
    inbox.mkdir()
    files = {
        "README.md": "Hier ablegen",
        ".gitkeep": "",
        "audit.csv": "tariff,price,band,date,net,gross\nt,AP,,2024-01-01,10.00,",
        "x.csv": new_flat(),
        "umlage.csv": "from,until,value\n2025-01-01,open,3",
        "brief.txt": "Hallo",
    }
    for name, text in files.items():
        (inbox / name).write_bytes(text.encode())
    assert "inbox/brief.txt: error" in desk.run("import", "--inbox").stderr
    (inbox / "brief.txt").unlink()
    assert desk.run("import", "--inbox").exit_code == 0
    assert sorted(path.name for path in inbox.iterdir()) == [".gitkeep", "README.md", "audit.csv"]
    assert (len(desk.values()), desk.text("umlage").splitlines()[-1]) == (3, "2025-01-01,open,3")


@pytest.mark.parametrize("arguments", [[], ["--inbox", "FILE"], ["FILE", "--series", "t"], ["absent.csv"]])
def test_wrong_calls(desk, arguments):
    desk.series()
    file = desk.file("period,value\n2024-01,1")
    assert desk.run("import", *(file if word == "FILE" else word for word in arguments)).exit_code == 2
