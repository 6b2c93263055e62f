"""The board's workbook, recomputed by LibreOffice."""

import io
import zipfile
from decimal import Decimal
from random import Random

import openpyxl
import pytest

from fwpub.model.periods import parse_date
from tests.oracle import generate
from tests.support.documents import holding_on, recomputed, workbook_text
from tests.support.open_projects import TODAY, open_series, open_tariff
from tests.support.projects import edited, series, tariff

_YELLOW = "FFFFF7D6"


def with_first(content, sheet, edit=lambda book: None):
    """LibreOffice converts the first worksheet. openpyxl keeps no computed value, so it must compute all."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    edit(book)
    book.move_sheet(sheet, -book.sheetnames.index(sheet))
    book.active = 0
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def raise_monthly(book):
    (cell,) = (row[1] for row in book["Annahmen"].iter_rows() if row[0].value == "Reihe m")
    assert cell.fill.fgColor.rgb == _YELLOW
    cell.value = 20


def replace_steps(book):
    rows = iter(book["Annahmen"].iter_rows())
    next(row for row in rows if row[0].value == "Reihe s, €/MWh")
    for cell in iter(lambda: next(rows, (None, None))[1], None):
        if cell.value is None:
            return
        assert cell.fill.fgColor.rgb == _YELLOW
        cell.value = 150.5


def compared(rows, found):
    """Each row of the worksheet, beside what the command gives for its first day."""
    for label, span, _unit, net, _vat, gross, *_rest in (
        row for row in rows if row[-1].startswith(("Schätzung", "bekannt"))
    ):
        first, last = (str(parse_date(each)) for each in span.split(" bis "))
        band = {"": None, "bis": 1, "über": 2}[label.partition(", ")[2].partition(" ")[0]]
        if last >= str(TODAY):
            same = [row for row in found if (row["price"], row["band"]) == (label.partition(",")[0], band)]
            for row in holding_on(same, max(first, str(TODAY))):
                yield (Decimal(net), Decimal(gross)), (Decimal(row["net"]), Decimal(row["gross"]))


def test_libreoffice_gives_the_forecast_also_after_a_yellow_cell_is_changed(fwpub, make_project, program, tmp_path):
    edits = {
        "plain": (lambda book: None, []),
        "raised": (raise_monthly, ["--assume=m=+20%"]),
        "typed": (replace_steps, ["--assume=s=150.5"]),
    }
    books, expected = {}, {}
    for seed in range(2):
        rng = Random(seed)
        named = {name: one | {"name": f"Reihe {name}"} for name, one in open_series(rng).items()}
        root = make_project(generate.files(rng, open_tariff(rng), named))
        assert fwpub("-C", root, "forecast", "--on", TODAY, "--out", root / "out.xlsx").exit_code == 0
        for name, (edit, flags) in edits.items():
            found = fwpub("-C", root, "forecast", "--on", TODAY, "--json", *flags).json
            for sheet in ("Preise", "Übersicht")[: 2 if name == "raised" else 1]:
                books[f"{seed}-{name}-{sheet[1:]}"] = with_first((root / "out.xlsx").read_bytes(), sheet, edit)
                expected[f"{seed}-{name}-{sheet[1:]}"] = found
    for name, rows in recomputed(program("soffice"), books, tmp_path).items():
        found = expected[name]
        if name.endswith("reise"):
            computed, said = zip(*compared(rows, found["prices"]), strict=True)
            assert (computed, len(said) >= len(found["prices"])) == (said, True), name
        else:
            cases = [each for each in found["cases"] if each["kw"] == "15"]
            stages = [row for row in rows if row[1] in ("Schätzung", "bekannt")]
            days = [max(str(parse_date(row[0])), str(TODAY)) for row in stages]
            assert [Decimal(row[2]) for row in stages] == [Decimal(holding_on(cases, day)[0]["gross"]) for day in days]
            assert len(stages) > 4


@pytest.fixture
def workbook(fwpub, make_project, tmp_path):
    def write(files, *arguments):
        done = fwpub(
            "-C", make_project(files), "forecast", "--on", "2024-05-01", "--out", tmp_path / "p.xlsx", *arguments
        )
        assert done.exit_code == 0, done.stderr
        return tmp_path / "p.xlsx"

    return write


def test_it_says_what_it_is_and_only_assumed_values_are_yellow(workbook):
    files = tariff(x="{series: s, mean: [-3, -1]}", valid_from="2024-04-01")
    files |= series("s", "monthly", "period,value 2024-01,10 2024-02,10 2024-03,10 2024-04,11")
    path = workbook(files, "--through", "2024-07-01", "--assume", "s=+50%")
    assert "Das ist eine Schätzung und kein Preis." in workbook_text(path)
    assert "Davon abweichend ist angenommen: Reihe +50 %." in workbook_text(path)
    cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row)
    assert [cell.value for cell in cells if cell.fill.fgColor.rgb == _YELLOW] == [0, 16.5, 16.5]


def test_a_name_stays_text_also_as_the_title_of_the_chart(workbook):
    path = workbook(edited(tariff(), "name: Tarif", "name: =Preise!A1"))
    with zipfile.ZipFile(path) as package:
        chart = package.read("xl/charts/chart1.xml").decode()
    assert "<a:t>=Preise!" in chart
    cells = (cell for row in openpyxl.load_workbook(path)["Übersicht"] for cell in row)
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=Preise!A1")} == {"s"}
