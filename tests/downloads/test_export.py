"""What `export` selects, and the layouts that it writes. The price is 12.00 EUR/MWh to March 2024, and then 15.00."""

import pytest
from openpyxl import load_workbook

from tests.support import odd_project
from tests.support.documents import csv_rows
from tests.support.projects import TARIFF, UTILITY, tariff

LAYOUT = """\
export:
  columns: {net: Betrag, billing_key: Preisart, since: Gültig ab, until: Gültig bis, name: Text}
  dates: german
  open_end: 31.12.9999
name:"""


def rows(works, *flags, fields="since net", on=None):
    return [" ".join(map(row.get, fields.split())) for row in csv_rows(works.run("export", *flags, on=on).stdout)]


def test_since_takes_what_holds_from_then_and_what_was_corrected_since(works):
    works.run("publish")
    assert rows(works, "--since", "2024-03-31") == ["2024-01-01 12.00", "2024-04-01 15.00"]
    assert rows(works, "--since", "01.04.2024") == ["2024-04-01 15.00"]
    works.edit("data/series/m.csv", "2023-12,12", "2023-12,13")
    works.run("correct", "t", "--from", "2024-01-01", "--reason", "Tippfehler", on="2024-05-20")
    assert rows(works, "--since", "2024-05-20", on="2024-05-25") == ["2024-01-01 13.00", "2024-04-01 15.00"]
    assert rows(works, "--since", "2024-05-21", on="2024-05-25") == ["2024-04-01 15.00"]


def test_a_fee_has_a_row_for_as_long_as_its_amounts_stay(works):
    works.edit(TARIFF, "fees:", "changes:\n  - {from: 2024-05-01, fees: {m: {net: 4}}}\nfees:")
    works.write("data/series/vat-standard.csv", "from,until,value\n2025-01-01,open,20\n")
    assert rows(works, "--fees", fields="price fee since until net gross")[2:] == [
        " m 2024-01-01 2024-04-30 3.50 4.17",
        " m 2024-05-01 2024-12-31 4.00 4.76",
        " m 2025-01-01  4.00 4.80",
    ]


def test_a_backdated_fee_is_not_billed_and_a_removed_one_is_named(works):
    works.run("publish")
    works.edit(TARIFF, "fees:", "changes:\n  - {from: 2024-02-01, fees: {m: null}}\nfees:")
    assert rows(works, "--fees", "--published-only", fields="fee until net")[2:] == ["m  3.50"]
    assert works.run("export", "--fees", exit_code=1).stdout == ""
    works.run("correct", "t", "--from", "2024-02-01", "--fees", "--reason", "Entfallen")
    assert "[row-removed]" in works.run("export", "--fees", "--since", "2024-04-01").stderr


def test_published_only_leaves_out_what_has_no_record(works):
    works.run("publish", on="2024-01-01")
    assert rows(works, "--published-only") == ["2024-01-01 12.00"]


def test_the_utilitys_own_layout_in_both_formats(works):
    works.edit(UTILITY, "name:", LAYOUT)
    expected = [
        ["Betrag", "Preisart", "Gültig ab", "Gültig bis", "Text"],
        ["15,00", "AP-1", "01.04.2024", "30.06.2024", "Arbeitspreis"],
        ["3,50", "m", "01.01.2024", "31.12.9999", "Mahnung"],
    ]
    for name in ("preise.csv", "preise.XLSX"):
        assert (
            works.run("export", "--excel", "--fees", "--since", "2024-04-01", "--out", works.root / name).stdout == ""
        )
    text = (works.root / "preise.csv").read_bytes().decode("utf-8-sig")
    assert [line.split(";") for line in text.splitlines()] == expected
    with (works.root / "preise.XLSX").open("rb") as file:
        assert list(map(list, load_workbook(file).active.values)) == expected


@pytest.mark.parametrize("layout", ["{columns: {netto: Betrag}}", "{dates: deutsch}", "{column: {net: Betrag}}"])
def test_a_layout_that_cannot_be_followed_is_refused(works, layout):
    works.edit(UTILITY, "name:", f"export: {layout}\nname:")
    assert "data/utility.yaml:2: error" in works.run("export", exit_code=1).stderr


def test_a_refused_export_leaves_the_file_as_it_was(works):
    works.write("preise.csv", "alt")
    works.run("export", "--out", works.root / "preise.csv", on="2024-10-15", exit_code=1)
    works.run("export", "--out", works.root / "preise.xls", exit_code=2)
    assert "fehlt/preise.csv" in works.run("export", "--out", works.root / "fehlt/preise.csv", exit_code=1).stderr
    assert [path.read_text() for path in works.root.glob("*preise*")] == ["alt"]


def test_users_text_stays_text_in_the_workbook(fwpub, make_project):
    root = make_project(odd_project.FILES)
    with (root / UTILITY).open("a", encoding="utf-8") as file:
        file.write('export: {columns: {billing_key: "{=1+1}", name: "=A1"}}\n')
    fwpub("-C", root, "publish", "--on", odd_project.TODAY)
    assert fwpub("-C", root, "export", "--out", root / "a.xlsx", "--on", odd_project.TODAY).exit_code == 0
    cells = [cell for row in load_workbook(root / "a.xlsx").active for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {"{=1+1}", "=A1", "@SUM(1)"} <= {cell.value for cell in cells}


@pytest.mark.parametrize("command", ["export", "cases"])
def test_out_never_replaces_a_series(make_project, fwpub, command):
    root = make_project(tariff("12") | {"data/series/m.csv": "period,value\n"})
    run = fwpub("-C", root, command, "--out", root / "data/series/m.csv")
    assert (run.exit_code, "outside it" in run.stderr) == (2, True)
    assert (root / "data/series/m.csv").read_bytes() == b"period,value\n"
