"""Reads downloads back as their users' programs would."""

import csv
import io
import json
import re
import zipfile
from decimal import Decimal

import feedparser
import openpyxl
import pypdf

from tests.support.libreoffice import convert


def plain(text):
    return " ".join(text.replace("\u00ad", "").split())


def number(german):
    return Decimal(german.replace(".", "").replace(",", ".").replace("−", "-"))


def pdf_text(path, pages=None):
    return plain(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages[:pages]))


def cached_rows(path, sheet="Preise"):
    """What a preview shows: the values stored in the file."""
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), data_only=True, read_only=True)
    return list(book[sheet].iter_rows(values_only=True))


def workbook_text(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return plain(" ".join(str(cell) for sheet in book for row in sheet.values for cell in row if cell is not None))


def csv_rows(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def table(path):
    return csv_rows(path.read_text(encoding="utf-8"))


def price_list(site):
    return json.loads((site / "preise.json").read_bytes())


def feed(site):
    parsed = feedparser.parse(io.BytesIO((site / "feed.xml").read_bytes()))
    assert (parsed.bozo, parsed.version) == (False, "atom10")
    return parsed


def holding_on(rows, day):
    return [row for row in rows if row["since"] <= day <= (row["until"] or "9999")]


def recomputed(soffice, workbooks, folder):
    """{name: rows of the first worksheet} as LibreOffice computes them. `workbooks` is {name: bytes}."""
    for name, content in workbooks.items():
        # Without the stored results, LibreOffice has nothing to show but its own.
        with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(folder / f"{name}.xlsx", "w") as new:
            for member in old.namelist():
                new.writestr(member, re.sub(rb"</f><v>[^<]*</v>", b"</f>", old.read(member)))
    unformatted_utf8 = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false"
    convert(soffice, folder.glob("*.xlsx"), unformatted_utf8, folder)
    texts = {name: (folder / f"{name}.csv").read_text(encoding="utf-8") for name in workbooks}
    return {name: list(csv.reader(io.StringIO(text))) for name, text in texts.items()}
