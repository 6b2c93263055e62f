"""Reads the text in the order in which it was set, so that a table comes row by row."""

import re
import subprocess

from tests.agreement.facts import GIVEN, Fact
from tests.agreement.readers import german, price_page
from tests.agreement.readers.german import AMOUNT, SIDES, SPAN
from tests.support.documents import number, plain

KINDS = price_page.KINDS - {"total change"} | {"concessions", "formula net", "formula gross", "period"}
_MARKS = f"(?:,? (?:{GIVEN}|mit Nachlass|Abschlagspreis|je nach Jahreszeit))*"
_BAND = r"(?:bis|über) [\d.]+(?: bis [\d.]+)? (?:kWh im Jahr|kW)|Zähler \w+"
_FOOTER = re.compile(r"^.* · ab [\d.]+\n.*\nSeite \d+ von \d+\n\f?", re.M)


def read(run):
    for sheet, path in run.dated("preisblatt.pdf"):
        text = subprocess.check_output([run.pdftotext, "-raw", "-enc", "UTF-8", path, "-"]).decode()
        text = _FOOTER.sub("", text.replace("\xa0", " ").replace("\r", ""))
        front, table, working = re.split("Alle Preise im Einzelnen|So entstehen die Preise", text)
        names = "|".join({row.name for row in run.case.rows(sheet)})
        validity = re.search("^Gültig .*", front, re.M)[0]
        yield from german.validity(validity, sheet)
        yield german.publication(validity, sheet)
        yield german.announced_concessions(plain(front), sheet)
        yield from _totals(plain(front), sheet)
        yield from _prices(table.partition("Brutto heißt")[0], names, sheet)
        working = re.split("So ermitteln wir den Brennstoffanteil|Die Werte und ihre Quellen", working)[0]
        for name, section in _sections(rf"^({names}){_MARKS}\n(?=Der Preis wird)", working):
            yield from _derivation(name, section, sheet)


def _sections(heading, text):
    parts = re.split(heading, text, flags=re.M)
    return zip(parts[1::2], parts[2::2], strict=True)


def _totals(text, sheet):
    pattern = (
        rf"Preis je Kilowattstunde{_MARKS} (?:für den Anteil )?(?:({_BAND}) )?"
        rf"({AMOUNT}) ?ct/kWh (\w+) .*?; (\w+) ({AMOUNT}) ct/kWh"
        rf".*?Brutto je kWh, gerundet ({AMOUNT})"
    )
    found = re.findall(pattern, text)
    for label, first, first_side, second_side, second, gross in found:
        yield Fact("first side", sheet, "", SIDES[first_side])
        for side, figure in ((first_side, first), (second_side, second), ("brutto", gross)):
            yield Fact(f"total {SIDES[side]}", sheet, label, number(figure))
    yield Fact("totals", sheet, "", frozenset(label for label, *_ in found))


def _prices(text, names, sheet):
    order, labels = [SIDES[side] for side in re.search(r"Preis Gültig (\w+) (\w+) Einheit", text).groups()], []
    for name, section in _sections(rf"^({names})\b", text):
        for words, span, *figures in re.findall(rf"(.*?)({SPAN}) ({AMOUNT}|–)(?: ({AMOUNT}|–))? \S+", plain(section)):
            label = german.label(name, "".join(re.findall(_BAND, words)))
            labels.append(label)
            # A factor has a net only, and its other cell is empty.
            amounts = zip(order if figures[1] else ("net", "gross"), figures, strict=True)
            yield from (Fact(side, sheet, label, german.amount(each)) for side, each in amounts)
            yield Fact("span", sheet, label, german.span(span))
            yield from german.marks(words, sheet, label)
    yield Fact("rows", sheet, "", frozenset(labels))


def _derivation(name, text, sheet):
    legend, _, results = text.partition("Ergebnis vor dem Runden netto brutto Einheit\n")
    yield Fact("period", sheet, name, german.long_span(plain(legend).partition("für die Zeit")[2]))
    inputs = rf"^([A-Z]) (?![=×])([^=]*?)\s\1 ?0 = {AMOUNT} ({AMOUNT})"
    for symbol, words, value in re.findall(inputs, legend.partition("Zeichen Bedeutung")[2], re.M):
        yield Fact("origin", sheet, f"{name}: {symbol}", german.origin(plain(words)))
        yield Fact("value", sheet, f"{name}: {symbol}", german.cut(number(value)))
    results = plain(results)
    rows = (
        rf"({name}|{_BAND})(?:, ohne Nachlass \S+ ({AMOUNT}) .*?mit Nachlass \(.*?\)| (?:{AMOUNT}…?|–))"
        rf" ({AMOUNT})(?: ({AMOUNT}|–))? "
    )
    for row, formula_net, net, gross in re.findall(rows, results):
        label = name if row == name else german.label(name, row)
        yield from (Fact("net", sheet, label, number(net)), Fact("gross", sheet, label, german.amount(gross)))
        yield Fact("formula net", sheet, label, number(formula_net or net))
    for band, words in list(_sections("Für „(.*?)“:", results)) or [("", results)]:
        yield from german.changes(words, german.label(name, band))
