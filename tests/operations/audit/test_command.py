import io
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from fwpub.operations.audit.comparison import holds_printed_figures
from tests.support.lawful_project import FILES, TODAY, append, change, edit, formula

HEADER = "tariff,price,band,date,net,gross\n"
# On 2025-04-01 G and W are 122, so AP is 10 * (0.2 + 0.8 * 122/107) = 11.121495…: 11.121 net and 13.234 gross.
# A quarter earlier they are 119, which gives 10.897, and a quarter later 125, which gives 11.346.
PROJECT = append(
    "fees:\n"
    "  mahnung: {name: Mahnung, net: 3.50}\n"
    "  sperrung: {name: Sperrung, gross: 25.00}\n"
    "  beratung: {name: Beratung, text: kostenlos}",
    files=edit(
        "GP_0 * L/L_0",
        "GP_0\n    bands: {mode: tier, rows: [{up_to: 10, name: Klein, GP_0: 1234.5}, {GP_0: 30}]}",
        files=edit("round: 2\n  GP", "round: 3\n  GP"),
    ),
)


@pytest.fixture
def audit(fwpub, make_project):
    def run(table, files=PROJECT, name="sheet.csv", flags=("--json",)):
        root = make_project(files | {name: table})
        return fwpub("-C", root, "audit", root / name, "--on", TODAY, *flags)

    return run


def causes(run):
    return [[cause["code"] for cause in each["causes"]] for each in run.json["differences"]]


def workbook(*sheets):
    """A cell is a value, or a value with its number format."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd.mm.yyyy"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(line, column, value, code and book.add_format({"num_format": code}))
    return content.getvalue()


def test_the_five_sheets_hold_exactly_the_known_misprints(fwpub, repository, example):
    for root in (example, repository):
        run = fwpub("-C", root, "audit", Path(__file__).with_name("five_sheets.csv"), "--json")
        keys = ("tariff", "price", "band", "field", "printed", "computed")
        assert [tuple(each[key] for key in keys) for each in run.json["differences"]] == [
            ("nord", "GP", None, "gross", "57.760", "57.759"),
            ("nord", "AP", None, "net", "72.821", "72.491"),
            ("nord", "AP", None, "gross", "86.657", "86.264"),
            ("ost", "entsperrung", None, "gross", "120.83", "120.82"),
            ("ost", "entsperrung-ausser-zeit", None, "gross", "201.37", "201.38"),
            ("ost", "termin-versaeumt", None, "gross", "120.83", "120.82"),
            ("sued", "MP", 2, "net", "347.45", "347.46"),
            ("sued", "MP", 2, "gross", "413.47", "413.48"),
            ("sued", "MP", 4, "gross", "1653.07", "1653.87"),
            ("sued", "wiederanschluss", None, "gross", "2865.00", "2856.00"),
            ("sued", "sperrung-ausser-zeit", None, "gross", "136.65", "136.85"),
        ]
        assert (run.exit_code, run.json["findings"]) == (1, [])
        assert run.json["differences"][1]["causes"] == [
            {"code": "flipped-sign", "message": "A flipped sign in EGges: BU + BU_0 instead of BU - BU_0."}
        ]


def test_right_figures_pass(audit):
    run = audit(HEADER + "t,AP,,2025-05-31,11.1210,13.234\nt,GP,2,2024-01-01,30,32.1\nt,sperrung,,2025-01-01,21.01,\n")
    assert (run.exit_code, run.json) == (0, {"differences": [], "compared": 5, "findings": []})


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("AP,,2025-04-01,,13.235", "unrounded-net"),  # 11.121495 * 1.19 = 13.23458
        ("AP,,2025-04-01,,11.899", "other-vat"),  # 7 %
        ("AP,,2025-04-01,,13.233", "truncation"),  # 11.121 * 1.19 = 13.23399
        ("AP,,2025-07-01,11.345,", "truncation"),  # 11.34579
        ("AP,,2025-04-01,11.211,", "swapped-digits"),
        ("AP,,2025-04-01,17.121,", "mistyped-digit"),
        ("AP,,2025-04-01,11.075,", "shifted-window"),  # G is 121
        ("AP,,2025-04-01,11.196,", "shifted-window"),  # G and W are 123
        ("AP,,2025-04-01,10.897,", "previous-period"),
        ("AP,,2025-04-01,,12.967", "previous-period"),
        ("AP,,2025-04-01,11.346,", "next-period"),
        ("AP,,2025-04-01,4.280,", "flipped-sign"),  # 10 * (0.2 + 0.2 * 122/107)
        ("AP,,2025-04-01,11.120,", "other-rounding"),  # 122/107 as 1.14
        ("AP,,2025-04-01,111.21,", "shifted-point"),
        ("AP,,2025-04-01,13.234,", "net-for-gross"),
        ("GP,1,2025-04-01,30.00,", "other-band"),
        ("mahnung,,2025-04-01,,4.16", "truncation"),
        ("mahnung,,2025-04-01,-3.50,", "flipped-sign"),
        ("sperrung,,2025-04-01,23.36,", "other-vat"),  # 25 / 1.07
        ("AP,,2025-04-01,12.987,", None),
        ("mahnung,,2025-04-01,,5.00", None),
    ],
)
def test_causes(audit, row, cause):
    run = audit(f"{HEADER}t,{row}\n")
    assert [found[:1] for found in causes(run)] == [[cause] if cause else []]
    assert run.exit_code == 1


def test_a_concession_and_an_earlier_fee_as_causes(audit):
    files = change(
        "fees: {mahnung: {net: 5}}", append("concessions: [{price: AP, from: 2025-04-01, cap: 9}]", files=PROJECT)
    )
    run = audit(HEADER + "t,AP,,2025-04-01,11.121,10.710\nt,mahnung,,2025-04-01,3.50,\n", files)
    assert causes(run) == [["no-concession"], ["previous-period"]]


def test_a_chained_price_has_causes_too(audit):
    files = formula("prev(AP) * G/prev(G)\n    initial: AP_0", PROJECT)
    assert causes(audit(HEADER + "t,AP,,2024-04-01,10.187,\n", files)) == [["shifted-window"]]  # 10 * 109/107


def test_fewer_places_are_compared_at_their_own(audit):
    run = audit(HEADER + "t,AP,,2025-07-01,11.35,\n")
    assert (run.exit_code, run.json["differences"], run.codes) == (0, [], ["fewer-places"])
    run = audit(HEADER + "t,AP,,2025-07-01,11.350,\nt,AP,,2025-07-01,11.34,\n")
    assert [(each["printed"], each["amount"]) for each in run.json["differences"]] == [
        ("11.350", "0.004"),
        ("11.34", "-0.006"),
    ]


def test_a_table_as_a_clerk_types_it(audit):
    table = (
        "Preisblatt Süd;;;;;;\r\n;;;;;;\r\nGültig ab;Tarif;Preis;Stufe;Netto (€);Brutto in €;Bemerkung\r\n"
        "Wärmepreise;;;;;;\r\n"
        "1.4.25;Tarif;arbeitspreis;-;11,121 ct/kWh;13,234;Seite 1\r\n"
        "1. April 2025;T;gp;klein;1.234,50 €;€ 1.469,06;\r\n"
        "01.04.2025;t;Grundpreis;Stufe 2;30,-;–;\r\n"
        "01.04.2025;t;Mahnung;;3,5;4,18;\r\n"
    )
    run = audit(table.encode("cp1252"))
    assert (run.json["compared"], run.json["findings"]) == (7, [])
    assert [(each["price"], each["line"]) for each in run.json["differences"]] == [("mahnung", 8)]


def test_a_workbook_is_read_with_its_formats(audit):
    day = date(2025, 7, 1)
    rows = [
        HEADER.strip().split(","),
        ["t", "AP", None, day, (11.35, "0.000")],  # the format prints 11.350
        ["t", "AP", None, day, 11.35],
        ["t", "AP", None, day, (11.349, '#,##0.00 "€"')],  # typed in full, under a format that hides a place
        ["t", "AP", None, day, 11.346, (11.346 * 1.19, "0.000")],  # the result of a formula
        ["t", "GP", 1, day, 1234.5, "1.469,06"],
    ]
    run = audit(workbook([["Deckblatt"]], rows), name="sheet.xlsx")
    assert [(each["line"], each["printed"]) for each in run.json["differences"]] == [(2, "11.350"), (4, "11.349")]
    assert (run.json["compared"], run.codes) == (7, ["fewer-places"])


def test_every_sheet_of_a_workbook_counts(audit):
    sheet = [HEADER.strip().split(","), ["t", "mahnung", None, "01.01.2025", 5]]
    assert len(audit(workbook(sheet, sheet), name="sheet.xlsx").json["differences"]) == 2


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("x,AP,,2025-04-01,1,", "unknown-tariff"),
        ("t,XP,,2025-04-01,1,", "unknown-price"),
        ("t,GP,,2025-04-01,1,", "unknown-band"),
        ("t,GP,3,2025-04-01,1,", "unknown-band"),
        ("t,AP,2,2025-04-01,1,", "unknown-band"),
        ("t,AP,,2023-12-31,1,", "not-in-force"),
        ("t,AP,,2035-01-01,1,", "missing-data"),
        ("t,AP,,01/04/2025,1,", "invalid-date"),
        (",AP,,2025-04-01,1,", "missing-value"),
        ("t,AP,,2025-04-01,elf,", "invalid-number"),
        ("t,AP,,2025-04-01,11,121,13,234", "invalid-table"),
        ('t,AP,,2025-04-01,11.121,"13,234"', "ambiguous-number"),
        ("t,beratung,,2025-04-01,1,", "no-amount"),
    ],
)
def test_a_faulty_row_is_named_and_the_others_are_compared(audit, row, code):
    run = audit(f"{HEADER}{row}\nt,mahnung,,2025-04-01,9.99,\n")
    in_sheet = [each for each in run.json["findings"] if each["file"].endswith("sheet.csv")]
    assert [(each["code"], each["line"]) for each in in_sheet] == [(code, 2)]
    assert [each["price"] for each in run.json["differences"]] == ["mahnung"]
    assert audit(f"{HEADER}{row}\n").exit_code == 1


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ("", "missing-column"),
        ("t,AP,,2025-04-01,1,\n", "missing-column"),
        ("tariff,price,date,net,gros\nt,AP,2025-04-01,11.121,1\n", "missing-column"),
        (HEADER.replace("gross", "netto"), "duplicate-column"),
        (HEADER + "t,AP,,2025-04-01,,\n", "nothing-to-audit"),
        (b"%PDF-1.7", "unknown-layout"),
        pytest.param(HEADER + "t,AP,,2025-04-01,1,\n" * 10_000, "limit-exceeded", id="too long"),
        (b"PK\x03\x04broken", "unreadable-file"),
    ],
)
def test_a_file_that_cannot_be_audited_never_passes(audit, table, code):
    run = audit(table)
    assert (run.exit_code, set(run.codes)) == (1, {code})


def test_a_project_with_errors_is_not_audited(audit):
    assert audit(HEADER + "t,AP,,2025-04-01,1,\n", edit("round: 3", "round: x", files=PROJECT)).codes == [
        "invalid-value"
    ]


def test_the_report_gives_the_amount_and_calls_a_cause_possible(audit):
    run = audit(HEADER + "t,AP,,2025-04-01,11.211,\n", flags=())
    assert "printed 11.211, computed 11.121, difference +0.090 ct/kWh\n" in run.stdout
    assert "Possible cause: The digits 1 and 2 are swapped." in run.stdout


def test_a_table_of_printed_figures_is_told_from_a_series(make_project):
    root = make_project(FILES | {"sheet.csv": HEADER})
    assert holds_printed_figures(root / "sheet.csv")
    assert not holds_printed_figures(root / "data/series/gas.csv")
