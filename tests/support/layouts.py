"""Small files in each layout of the statistical office. All figures are invented."""

import io
import zipfile

import openpyxl

EXPECTED = {"2023-11": "101.0", "2023-12": "102.5", "2024-01": "103.1"}
_MONTHS = [(2023, 11, "November"), (2023, 12, "Dezember"), (2024, 1, "Januar"), (2024, 2, "Februar")]
_INDEX = ["101,0", "102,5", "103,1", "..."]


def zipped(content, name="61111-0006_de_flat.csv"):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def workbook(sheets):
    """A cell is a value, or a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, content in enumerate(row, 1):
                value, number_format = content if isinstance(content, tuple) else (content, None)
                cell = sheet.cell(line, column, value)
                cell.number_format = number_format or cell.number_format
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def new_flat(values=_INDEX, flags="eee ", base=2020, month_first=True):
    """The wanted code, another that it is the start of, and a rate under the same measure code."""
    variable = "{0}_variable_code;{0}_variable_label;{0}_variable_attribute_code;{0}_variable_attribute_label"
    header = f"statistics_code;statistics_label;time_code;time_label;time;{variable.format(1)};{variable.format(2)}"
    rows = []
    for (year, month, name), value, flag in zip(_MONTHS, values, flags, strict=True):
        for code, text, measure in [
            ("CC13-77", "7,7", "%;PREIS1;in"),
            ("CC13-77", value, f"{base}=100;PREIS1;Verbraucherpreisindex"),
            ("CC13-770", "55,5", f"{base}=100;PREIS1;Verbraucherpreisindex"),
        ]:
            variables = [f"MONAT;Monate;MONAT{month:02};{name}", f"CC13B1;Sonderpositionen;{code};  Wärme {code[5:]}"]
            joined = ";".join(variables if month_first else reversed(variables))
            rows.append(f"61111;Preise;JAHR;Jahr;{year};{joined};{text};{measure};{flag.strip()}")
    measures = "value;value_unit;value_variable_code;value_variable_label;value_q"
    return "\n".join([f"\ufeff{header};{measures}", *rows[1::2], *rows[::2]]) + "\n"


def old_flat(english=False):
    if english:
        start, variable = (
            "statistics_code;statistics_label;time_code;time_label;time",
            "{0}_variable_code;{0}_variable_label;{0}_variable_code;{0}_variable_code",
        )
    else:
        start, variable = (
            "Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit",
            "{0}_Merkmal_Code;{0}_Merkmal_Label;{0}_Auspraegung_Code;{0}_Auspraegung_Label",
        )
    measures = "Index__CH0004;Index__CH0004__q;PREIS1__Index__2020=100;PREIS1__Index__q"
    rows = [
        f"61111;Wärme;JAHR;Jahr;{year};X;X;{code};Ort {code};MONAT;Monate;MONAT{month:02};{name};1,5;e;{text};e"
        for (year, month, name), value in zip(_MONTHS, _INDEX, strict=True)
        for code, text in [("CC13-77", value), ("08", "55,5")]
    ]
    text = "\n".join([f"{start};{variable.format(1)};{variable.format(2)};{measures}", *rows])
    return text.replace(",", ".") if english else text


FOOTER = (
    '__________\n"Dezember 2023:\nUmstellung; 2015=100 gilt nicht mehr."\n© Statistisches Bundesamt (Destatis), 2024\n'
)
TABLE_DOWN = f"""Tabelle: 61111-0006
Preisindex: Deutschland, Monate;;;;
;;Veränderung zum Vormonat;;CC13-77;
;;in (%);in (%);2020=100;2020=100
2023;November;+0,5;e;101,0;e
;Dezember;-;;102,5;e
2024;Januar;0,6;e;103,1;e
;Februar;...;;...;
{FOOTER}"""
TABLE_ACROSS = f"""GENESIS-Tabelle: 61111-0006
Price index (2020=100);;;;;;;;;
;;2023;;;;2024;;;
;;November;;December;;January;;February;
CC13-770;  Heat;55.5;e;55.5;e;55.5;e;...;
CC13-77;Heat;101.0;e;102.5;e;103.1;e;...;
{FOOTER}"""
TABLE_IN_SECTIONS = f"""Tabelle: 61111-0006
;;2023;2023;2024
;;November;Dezember;Januar
Preisindex (2020=100);;;;
08;Anderes;55,5;55,5;55,5
CC13-77;Wärme;101,0;102,5;103,1
Veränderung zum Vorjahresmonat (in %);;;;
08;Anderes;1,1;1,1;1,1
CC13-77;Wärme;2,2;2,2;2,2
{FOOTER}"""
TABLE_NESTED = f"""Tabelle: 61111-0006
;;;Preisindex
;;;2020=100
2023;November;CC13-77;101,0
;;CC13-78;55,5
;Dezember;CC13-77;102,5
;;CC13-78;55,5
2024;Januar;CC13-77;103,1
;;CC13-78;55,5
{FOOTER}"""


def table_workbook():
    rows = [
        ["Preisindex: Deutschland, Monate"],
        ["Jahr\nMonate", None, "CC13-77", "Veränderung zum Vormonat"],
        [None, None, "2020=100", "in (%)"],
        ["2023", "November", 101, "."],
        [None, "Dezember", 102.50000000000001, 1.5],
        ["2024", "Januar", 103.09999999999999, "-"],
        [None, "Februar", "...", "..."],
        ["______________"],
    ]
    return workbook({"61111-0006": rows})


def report_workbook():
    header = ["Statistik", "Systematik", "Erzeugnis", "Masseinheit", "Monat", "Jahr", "Indexwert"]
    values = [("Oktober", 2023, "-"), ("November", 2023, 101), ("Dezember", "2023", "102,5 r"), ("Januar", 2024, 103.1)]
    rows = [["Verbraucherpreise", "CC13-77 ", "Wärme", "2020 = 100", *value] for value in values]
    rows += [
        [name, "GP09-0622 1", "Gas", "2021=100", "Januar", 2024, value]
        for name, value in [("Einfuhrpreise", 55.5), ("Ausfuhrpreise", 66.6)]
    ]
    half_years = [["Statistik", "Erzeugnis", "Halbjahr", "Jahr", "EUR_KWh"], ["Preise", "CC13-77", 1, 2023, 0.07]]
    return workbook(
        {"Titel": [["Bericht"]], "csv-61241-01": [header, *rows, ["Ende der Tabelle."]], "csv-61241-02": half_years}
    )


def long_series():
    def sheet(year, months, wholesale, consumer):
        return [
            ["Statistisches Bundesamt"],
            [f"Berichtsjahr {year} **"],
            ["Berichtsort", None, *months, "Jahres-\ndurch-\nschnitt"],
            [None, None, "Stichtag: 15. des Monats"],
            ["EUR je hl"],
            ["an den Großhandel, ab Lager"],
            [f'"Talschiene" {year % 7} ..........', "", *wholesale],
            [None, None, "| 97,40"],  # hidden leftovers like this are in the real file
            [f"an Verbraucher,  40 - 50 hl {year % 5}"],
            [f'"Talschiene" {year % 7} ..............', "", *consumer],
            ["1  Durchschnitt aus drei Orten."],
        ]

    converted = (61.12345678912, "0.00")
    return workbook(
        {
            "leicht 2023": sheet(2023, ["Nov.", "Dez."], [50.5, 51.5, 51], [converted, 62.25, 61.69]),
            "leicht 2024": sheet(2024, ["Jan.", "Febr."], [52.5, 53.5, 53], ["| 63,75", 64.05, 63.9]),
        }
    )
