"""Uploads by someone who has only a browser."""

import re

import pytest

from tests.support.layouts import EXPECTED, new_flat, workbook


@pytest.fixture
def upload(desk):
    def put(files):
        (desk.root / "inbox").mkdir(exist_ok=True)
        for name, text in files.items():
            (desk.root / "inbox" / name).write_bytes(text.encode())
        run = desk.fwpub("-C", desk.root, "import", "--inbox", "--keep-going", "--json")
        return run, sorted(path.name for path in (desk.root / "inbox").iterdir())

    return put


def test_a_refused_upload_holds_up_only_its_own_series(desk, upload):
    desk.series(more="source: {table: 61111-0006, code: CC13-77}")
    desk.series("gas")
    files = {"x.csv": new_flat(), "gas.csv": "Monat;Wert\n2024-01;fehlt\n2024-02;1,5", "brief.txt": "Hallo"}
    run, left = upload(files | {"einkauf.csv": "Monat;Gas\n2023-12;1,4"})
    assert (run.exit_code, desk.values(), desk.values("gas")) == (1, EXPECTED, {})
    assert {each["file"]: each["code"] for each in run.json["findings"]} == {
        "inbox/brief.txt": "no-matching-series",
        "inbox/einkauf.csv": "import-waits",
        "inbox/gas.csv": "invalid-number",
    }
    assert left == ["brief.txt", "einkauf.csv", "gas.csv"]
    (desk.root / "inbox/brief.txt").unlink()
    run, left = upload({"gas.csv": "Monat;Wert\n2024-01;1,5"})
    assert (run.exit_code, left, desk.values("gas")) == (0, [], {"2023-12": "1.4", "2024-01": "1.5"})


def test_files_that_disagree_stay(desk, upload):
    desk.series("gas")
    desk.series("lohn")
    run, left = upload(
        {"a.csv": "Monat;Gas\n2024-01;1,5", "b.csv": "Monat;Gas\n2024-01;1,6", "lohn.csv": "2024-01;7,5"}
    )
    assert (run.exit_code, left, desk.values("lohn")) == (1, ["a.csv", "b.csv"], {"2024-01": "7.5"})


def test_each_remedy_can_be_followed_without_flags(desk, upload):
    desk.series("lohn")
    sheet = "Monat;West;Ost\n2024-01;1,5;1,6"
    (refusal,) = upload({"neu.csv": sheet})[0].json["findings"]
    name = re.search(r"such as (\S+),", refusal["message"])[1]
    (desk.root / "inbox/neu.csv").unlink()
    (refusal,) = upload({name: sheet})[0].json["findings"]
    assert "Write lohn as the heading" in refusal["message"]
    assert (upload({name: sheet.replace("Ost", "lohn")})[1], desk.values("lohn")) == ([], {"2024-01": "1.6"})
    desk.series("lohn", more="source: {" + re.search(r"as in (.*?)\. ", refusal["message"])[1] + "}")
    assert (upload({name: sheet})[1], desk.values("lohn")) == ([], {"2024-01": "1.5"})


def test_a_column_named_like_a_step_series_feeds_it(desk, upload):
    desk.series("umlage", kind="step", unit="ct/kWh", rows="from,until,value\n")
    upload({"neu.csv": "Gültig ab;Gültig bis;Umlage (ct/kWh);Anderes\n01.01.2024;30.06.2024;0,186;1"})
    assert desk.text("umlage") == "from,until,value\n2024-01-01,2024-06-30,0.186\n"


def test_a_refused_form_holds_up_no_other_file(desk, upload):
    for name in ("gas", "lohn", "holz"):
        desk.series(name)
    (desk.root / "inbox").mkdir()
    for name, value in [("lohn", "viel"), ("holz", 99.5)]:
        form = workbook({"Werte": [["Reihe", "Zeitraum", "Wert"], [name, "2024-01", value]]})
        (desk.root / f"inbox/formular-{name}.xlsx").write_bytes(form)
    run, left = upload({"gas.csv": "Monat;Wert\n2024-01;1,5", "brief.txt": "Hallo"})
    assert (run.exit_code, left) == (1, ["brief.txt", "formular-lohn.xlsx"])
    assert [desk.values(name) for name in ("gas", "lohn", "holz")] == [{"2024-01": "1.5"}, {}, {"2024-01": "99.5"}]
