"""The German reference of the keys, as Markdown. Every word about a key comes from its declaration."""

import re
from collections.abc import Iterator, Sequence

from fwpub.model.forms import Form, ListOf, Named, OneOf, Plain, SetOf, Switch, Whole
from fwpub.model.keys import Key, keys_within
from fwpub.model.series import SERIES_KEYS
from fwpub.model.tariffs import TARIFF_KEYS
from fwpub.model.utility import UTILITY_KEYS

FILE = "SCHLUESSEL.md"
_HEAD = """\
# Die Schlüssel der Dateien

Das meiste tragen Sie in den Excel-Formularen ein. Diese Seite brauchen Sie nur, wenn Sie eine Datei in `data/` selbst
bearbeiten. fwpub erzeugt sie aus denselben Angaben, nach denen es die Dateien liest.

Jede Zeile einer Datei hat die Form `schlüssel: Wert`. Was zu einem Schlüssel gehört, rücken Sie darunter mit
Leerzeichen ein. **Fette** Schlüssel sind Pflicht. Hinter `#` steht ein Kommentar. Ein Text mit `:` oder `#` gehört in
Anführungszeichen. Eine Liste schreiben Sie `[a, b]`, oder mit einem `-` vor jedem Eintrag.

Ist ein Preis veröffentlicht, bleiben seine Zeilen, wie sie sind. Was sich ändert, kommt mit seinem Datum unter
`changes`; dort sind auch die Schlüssel des Tarifs erlaubt.
"""
_FILES = (
    ("Tarif", "`data/tariffs/KENNUNG.yaml`, und eine gemeinsame Klausel in `data/clauses/KENNUNG.yaml`", TARIFF_KEYS),
    ("Reihe", "`data/series/KENNUNG.yaml`. Die Werte stehen daneben in `KENNUNG.csv`", SERIES_KEYS),
    ("Unternehmen", "`data/utility.yaml`", UTILITY_KEYS),
)
PLAIN_WORDS = {
    Plain.TEXT: "Text",
    Plain.ID: "Kennung",
    Plain.SYMBOL: "Kürzel",
    Plain.FLAG: "`true`, `false`",
    Plain.NUMBER: "Zahl",
    Plain.POSITIVE: "Zahl über 0",
    Plain.NOT_NEGATIVE: "Zahl ab 0",
    Plain.PERCENT: "Prozent",
    Plain.DATE: "Datum",
    Plain.LAST_DAY: "Datum oder `open`",
    Plain.DAY_OF_YEAR: "Tag wie `01.04.`",
    Plain.DAY_OF_MONTH: "Tag im Monat",
    Plain.RHYTHM: "Rhythmus oder Tage",
    Plain.PERIOD: "Zeitraum wie `2026-10`",
    Plain.MONTH_SPAN: "zwei Monate",
    Plain.FORMULA: "Formel",
    Plain.UNIT: "Einheit",
    Plain.ROUNDING: "Stellen",
    Plain.GIVEN_VALUES: "je Datum: Zahl",
    Plain.GIVEN_AMOUNTS: "je Datum: Betrag",
    Plain.LINK: "Link",
    Plain.ADDRESS: "Link",
}


def key_reference() -> bytes:
    parts = [_HEAD]
    for title, place, keys in _FILES:
        parts += [f"## {title}\n\nIn {place}.\n", *_tables(title, keys, ())]
    return "\n".join(parts).encode()


def _tables(title: str, keys: Sequence[Key], path: tuple[str, ...]) -> Iterator[str]:
    heading = f"### {title}: unter `{'` › `'.join(path)}`\n\n" if path else ""
    rows = (
        f"| {'**' * key.required}`{key.name}`{'**' * key.required} | {_words(key.form)} | {_text(key)} |"
        for key in keys
    )
    yield heading + "\n".join(["| Schlüssel | Wert | Bedeutung |", "|---|---|---|", *rows, ""])
    for key in keys:
        if inner := keys_within(key.form):
            yield from _tables(title, inner, (*path, key.name))


def _words(form: Form) -> str:
    match form:
        case Plain():
            return PLAIN_WORDS[form]
        case Whole(least, most):
            return f"`{least}`" if least == most else "ganze Zahl"
        case OneOf(words):
            return ", ".join(f"`{word}`" for word in words)
        case Switch(word):
            return f"`{word}`"
        case ListOf(item) | SetOf(item):
            return f"Liste: {_words(item)}"
        case Named(name, value):
            return f"je {'Jahr' if isinstance(name, Whole) else _words(name)}: {_words(value)}"
    return "siehe unten"


def _text(key: Key) -> str:
    return re.sub(r"[|*<]", r"\\\g<0>", key.description)
