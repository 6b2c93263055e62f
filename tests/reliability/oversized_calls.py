"""Calls that ask too much of a command: by their arguments, by a form, or by the files that the command reads."""

import io
import json
import zipfile
from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

import xlsxwriter

TARIFF = """\
format: 1
name: T
valid_from: 2026-01-01
prices:
  P: {name: P, unit: ct/kWh, adjusts: monthly, round: 2, formula: X}
inputs:
  X: {series: x, mean: [-1, -1]}
"""
UTILITY = "format: 1\nname: Werke\nexample: true\nas_of: 2026-01-15\n"
PROJECT = {
    "data/utility.yaml": UTILITY,
    "data/tariffs/t.yaml": TARIFF,
    "data/series/x.yaml": "name: X\nkind: daily\ncalendar: everyday\nunit: EUR\n",
    "data/series/x.csv": "period,value\n" + "".join(f"2025-12-{day:02},10\n" for day in range(1, 32)),
}
START = [["fwpub-Formular", "Werte und Änderungen"], ["Versorger", "Werke"]]
VALUES = ["Reihe", "Zeitraum", "Wert"]
CONCESSIONS = ["Tarif", "Preis", "Art", "Betrag", "Gültig ab", "Gültig bis", "Begründung"]
MANIFEST = ".github/fwpub-files.json"


class Call(NamedTuple):
    arguments: list[str]
    status: int
    says: str  # a part of the refusal
    files: Callable[[], dict[str, str | bytes]] = dict  # laid over PROJECT


def day(number):
    return str(date(2026, 2, 1) + timedelta(number))


def form(**sheets):
    """Each sheet is a list of rows, or has them by their index."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in {"Start": START, **sheets}.items():
            sheet = book.add_worksheet(name)
            for index, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(index, 0, row)
    return output.getvalue()


def with_text(workbook, old, new):
    """For what a spreadsheet program would not write, or only slowly."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old.encode(), new.encode()))
    return output.getvalue()


def values(count, value="10"):
    return [VALUES, *(["x", day(number), value] for number in range(count))]


def concessions(count, reason="Grund"):
    return [CONCESSIONS, *(["t", "P", "Abzug", "1", day(number), day(number), reason] for number in range(count))]


def cases(count, name="Fall"):
    entries = "".join(f"- {{name: {name} {number}, kw: 15, kwh: 1000}}\n" for number in range(count))
    return {"data/utility.yaml": f"{UTILITY}cases:\n{entries}"}


def in_inbox(*forms):
    return {f"inbox/{number:04}.xlsx": content for number, content in enumerate(forms)}


def upload(says, forms):
    return Call(["import", "--inbox"], 1, says, lambda: in_inbox(*forms()))


def upgrade(says, file, content):
    return Call(["upgrade", "--source", "https://werke.example/fwpub.whl"], 1, says, lambda: {file: content()})


def manifest(names, version="1.0.0"):
    return json.dumps({"version": version, "files": dict.fromkeys(names, "0")})


def many_series(count):
    names = [f"x{number}" for number in range(count)]
    inputs = "".join(f"  {name}: {{series: {name}}}\n" for name in names)
    files = {f"data/series/{name}.yaml": "name: X\nkind: monthly\nunit: EUR\n" for name in names}
    files |= {f"data/series/{name}.csv": "period,value\n2026-01,1\n" for name in names}
    return files | {"data/tariffs/t.yaml": TARIFF.replace("formula: X", f"formula: {'+'.join(names)}") + inputs}


LONG = "x" * 100_000
# The sheet of concessions makes a form look like a table to audit, which `import --inbox` passes over.
LIKE_AN_AUDIT = {"Nachlässe": concessions(0)}
TOO_MUCH_TO_ASK = {
    "forecast: horizon": Call(["forecast", "--through", "2199-12-31"], 2, "more than ten years"),
    "forecast: digits": Call(["forecast", "--assume", "x=" + "9" * 100_000], 2, "at most 30 digits"),
    "forecast: percentage": Call(["forecast", "--assume", "x=+10001%"], 2, "at most 10000 %"),
    "forecast: assumptions": Call(["forecast", *["--assume", "x=1"] * 1000], 2, "two assumptions"),
    "forecast: workload": Call(["forecast", "--through", "2035-12-31"], 1, "1000000 steps", lambda: many_series(80)),
    "cases: arguments": Call(["cases", *["--case", "15/1000"] * 51], 2, "more than 50 times"),
    "cases: a long argument": Call(["cases", "--case", " " * 100_000 + "-1/1"], 2, "is negative"),
    "cases: entries": Call(["cases"], 1, "takes 50 entries", lambda: cases(2000)),
    "cases: name": Call(["cases"], 1, "up to 200 characters", lambda: cases(1, LONG)),
    "approval: day": Call(["approval", "--through", "9999-12-31"], 2, "between 1900 and 2199"),
    "approval: name": Call(["publish", "--approved-by", LONG], 2, "more than 200 characters"),
    "export: day": Call(["export", "--since", "0001-01-01"], 2, "between 1900 and 2199"),
    "form: absent values": Call(["form", "--out", "f.xlsx", "--on", "2099-01-01"], 1, "more than 300000 cells"),
    "import: columns to choose": Call(["import", "--inbox", *["--column", "x"] * 21], 2, "more than 20 times"),
    "upload: size": upload("larger than 20 MB", lambda: [form() + bytes(20_000_000)]),
    "upload: unpacked size": upload("unpacks to more", lambda: [with_text(form(), "Werke", " " * 31_000_000)]),
    "upload: forms": upload("takes 50 forms", lambda: [form()] * 60),
    "upload: large forms": upload(
        "fewer large ones", lambda: [with_text(form(), "<Company>", "<x/>" * 100_000 + "<Company>")] * 20
    ),
    "upload: sheets": upload("than 100 sheets", lambda: [form(**{f"S{number}": [["x"]] for number in range(101)})]),
    "upload: empty rows": upload("too many cells", lambda: [form(**{f"S{n}": {2**20 - 1: ["x"]} for n in range(15)})]),
    "upload: rows": upload("takes 500 filled rows", lambda: [form(Nachlässe=concessions(501))]),
    "upload: rows of all forms": upload("takes 500 filled rows", lambda: [form(Nachlässe=concessions(251))] * 2),
    "upload: columns": upload("than 100 columns", lambda: [form(Werte=[VALUES, ["x"] * 16_384])]),
    "upload: cells": upload(
        "than 300000 cells",
        lambda: [form(**LIKE_AN_AUDIT, Werte=[*values(60), *[[None] * 16_000 + ["x"]] * 19])],
    ),
    "upload: long cells": upload("200000 characters", lambda: [form(Nachlässe=concessions(7, "x" * 30_000))]),
    "upload: a repeated text": upload(
        "30 MB of text", lambda: [with_text(form(**LIKE_AN_AUDIT, Werte=values(40, "LONG")), "LONG", LONG * 10)]
    ),
    "upload: changes of a tariff": upload("at most 100 changes", lambda: [form(Nachlässe=concessions(101))]),
    "upgrade: address": Call(["upgrade", "--source", f"https://werke.example/{LONG}"], 2, "2000 characters"),
    "upgrade: an edited file": upgrade("larger than 20 MB", ".github/workflows/deploy.yml", lambda: bytes(21_000_000)),
    "upgrade: nesting": upgrade("is damaged", MANIFEST, lambda: "[" * 100_000),
    "upgrade: files": upgrade("is damaged", MANIFEST, lambda: manifest(f"file{number}" for number in range(100_000))),
    "upgrade: a file's name": upgrade("is damaged", MANIFEST, lambda: manifest([LONG])),
    "upgrade: version": upgrade("is newer", MANIFEST, lambda: manifest([], "9." * 10_000 + "9")),
}
