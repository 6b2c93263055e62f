"""Figures, dates and sentences as several outputs write them."""

import re
from datetime import date
from decimal import ROUND_DOWN, Decimal

from tests.agreement.facts import GIVEN, Fact
from tests.support.documents import number

MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()  # noqa: SIM905
SIDES = {"brutto": "gross", "netto": "net"}
AMOUNT = r"[−+]?\d[\d.]*(?:,\d+)?"
DAY = r"\d\d\.\d\d\.\d{4}"
SPAN = rf"ab {DAY}|{DAY} bis {DAY}"
_MONTH = f"(?:{'|'.join(MONTHS)})"
LONG_DAY = rf"\d+\. {_MONTH} \d{{4}}"
_WINDOW = rf"(?:{_MONTH}(?: \d{{4}})? bis )?{_MONTH} \d{{4}}"
_MOVE = re.compile(
    rf"(?:(?:steigt|sinkt) zum (?P<moves>{LONG_DAY})(?: um (?P<by>{AMOUNT}) %)? von (?P<old>{AMOUNT}) auf"
    rf"|bleibt zum (?P<stays>{LONG_DAY}) bei|Ab (?P<begins>{LONG_DAY}) beträgt der \w+)"
    rf" (?P<new>{AMOUNT}) \S+(?: (?P<side>brutto|netto))?"
)


def day(text):
    if re.fullmatch(DAY, text):
        return date(*map(int, reversed(text.split("."))))
    number_, month, year = text.split()
    return date(int(year), MONTHS.index(month) + 1, int(number_.rstrip(".")))


def span(text):
    """The first span in the text, written in figures."""
    first, *last = map(day, re.findall(DAY, re.search(SPAN, text)[0]))
    return first, last[0] if last else None


def long_span(text):
    """The first span in the text, written in words."""
    found = re.search(rf"vom (\d+\. {_MONTH})( \d{{4}})? bis ({LONG_DAY})|ab ({LONG_DAY})", text)
    if found[4]:
        return day(found[4]), None
    last = day(found[3])
    return day(found[1] + (found[2] or f" {last.year}")), last


def amount(text):
    """The figure that the text starts with. None for a dash."""
    found = re.match(AMOUNT, text)
    return number(found[0]) if found else None


def cut(value):
    """Outputs show a mean with different numbers of places."""
    return value.quantize(Decimal("0.001"), ROUND_DOWN)


def origin(text):
    """What the words beside a value say about its origin. Both a window and GIVEN is an origin that matches none."""
    return " and ".join([GIVEN] * (GIVEN in text) + re.findall(_WINDOW, text)[:1]) or "formula"


def validity(text, sheet):
    """From a line such as "Gültig vom 1. April bis 30. Juni 2024"."""
    since, until = long_span(text)
    return [Fact("since", sheet, "", since), Fact("until", sheet, "", until)]


def publication(text, sheet):
    found = re.search(rf"eröffentlicht am ({DAY}|{LONG_DAY})", text)
    return Fact("published", sheet, "", found and day(found[1]))


def without_concession(text, sheet, label):
    for figure, side in re.findall(rf"(?:laut Formel|Ohne ihn wären es) ({AMOUNT}) \S+ (brutto|netto)", text):
        yield Fact(f"formula {SIDES[side]}", sheet, label, number(figure))
        yield Fact("formula side", sheet, "", SIDES[side])


def marks(text, sheet, label):
    yield Fact("given", sheet, label, GIVEN in text)
    yield Fact("concession", sheet, label, "Nachlass" in text or "laut Formel" in text)
    yield from without_concession(text, sheet, label)


def announced_concessions(text, sheet):
    """The rows that a remark "Nachlass: …" names."""
    return Fact("concessions", sheet, "", frozenset(re.findall(r"Nachlass: (?!Ohne)(.+?)(?:\.(?!\d)|$)", text, re.M)))


def changes(text, label):
    """Each sentence "Der Preis steigt zum … von … auf …", with what follows it."""
    moves = list(_MOVE.finditer(text))
    assert moves, text
    for move, end in zip(moves, [*(each.start() for each in moves[1:]), None], strict=True):
        when, side, words = change_day(move[0]), SIDES[move["side"] or "netto"], text[move.end() : end]
        old = move["old"] or (move["stays"] and move["new"])
        share = re.search(rf"Anteil der Brennstoffkosten .*? beträgt ({AMOUNT}) %", words)
        yield Fact(side, when, label, number(move["new"]))
        yield Fact(f"earlier {side}", when, label, old and number(old))
        yield Fact("fuel share", when, label, share and number(share[1]))
        yield from without_concession(words, when, label)


def change_day(text):
    move = _MOVE.search(text)
    return day(move["moves"] or move["stays"] or move["begins"])


def total_change(text):
    """The sentence "Der Gesamtpreis je Kilowattstunde steigt …", which only a tariff with one total has."""
    move = _MOVE.search(text)
    when, side = change_day(text), SIDES[move["side"]]
    yield Fact(f"total {side}", when, "", number(move["new"]))
    yield Fact(f"earlier total {side}", when, "", number(move["old"] or move["new"]))
    if move["by"]:
        yield Fact("total change", when, "", number(move["by"]) * (-1 if "sinkt" in move[0] else 1))


def both_sides(text):
    """{"gross": …, "net": …} in the order of "11,59 ct/kWh brutto (9,74 netto)". A factor has only a net."""
    found = {SIDES[side]: number(figure) for figure, side in re.findall(rf"({AMOUNT})(?: \S+)? (brutto|netto)", text)}
    return found or {"net": amount(text), "gross": None}


def label(name, band):
    return f"{name}, {band}" if band else name
