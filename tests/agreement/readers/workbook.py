"""Reads the values stored in the file. That LibreOffice reaches the same is tested in tests/downloads/."""

import re
from decimal import Decimal

import openpyxl

from tests.agreement.facts import Fact
from tests.agreement.readers import german
from tests.support.documents import plain

KINDS = {"since", "until", "rows", "net", "gross", "vat", "totals", "total net", "total gross", "origin", "value"}
KINDS |= {"given", "concession", "concessions", "formula net", "period"}
_TOTAL = "Preis je Kilowattstunde"


def read(run):
    for sheet, path in run.dated("berechnung.xlsx"):
        book = openpyxl.load_workbook(path, data_only=True)
        overview, calculation = (
            [list(map(_cell, row)) for row in book[name].values] for name in ("Preise", "Berechnung")
        )
        yield from _overview(overview, sheet)
        yield from _calculation(calculation, sheet)


def _cell(value):
    if isinstance(value, int | float):
        return Decimal(str(round(value, 9)))
    return plain(value or "") or None


def _overview(rows, sheet):
    lines = [row[0] for row in rows if row[0]]
    yield from german.validity(next(line for line in lines if line.startswith("Gültig")), sheet)
    yield german.announced_concessions("\n".join(lines), sheet)
    heads, labels = next(row for row in rows if row[0] == "Preis"), {"": [], "total ": []}
    for row in (dict(zip(heads, row, strict=True)) for row in rows):
        if row["Abgleich"] in (None, "Abgleich"):
            continue
        kind = "total " if row["Preis"].startswith(_TOTAL) else ""
        label = row["Preis"].removeprefix(_TOTAL).removeprefix(", ")
        labels[kind].append(label)
        for word, side in german.SIDES.items():
            yield from (Fact(kind + side, sheet, label, row[column]) for column in (word, f"Preisblatt {word}"))
        if not kind:
            yield Fact("vat", sheet, label, row["USt. %"])
            yield from german.marks(row["Hinweis"] or "", sheet, label)
    yield from (Fact("rows", sheet, "", frozenset(labels[""])), Fact("totals", sheet, "", frozenset(labels["total "])))


def _calculation(rows, sheet):
    name = label = None
    for symbol, meaning, value, _, note in rows:
        if symbol and ", berechnet für" in symbol:
            name = label = symbol.partition(",")[0]
            yield Fact("period", sheet, name, german.span(symbol))
        elif name and symbol and not meaning and "=" not in symbol:
            label = german.label(name, symbol)
        elif kind := {"Nettopreis": "formula net", "Nettopreis mit Nachlass": "net", "Bruttopreis": "gross"}.get(
            meaning
        ):
            yield Fact(kind, sheet, label, value)
        elif re.fullmatch("[A-Z]", symbol or "") and note:
            if home := re.fullmatch(r"aus Zeile (\d+)", note):
                note = rows[int(home[1]) - 1][4]
            yield Fact("origin", sheet, f"{name}: {symbol}", german.origin(note))
            yield Fact("value", sheet, f"{name}: {symbol}", german.cut(value))
