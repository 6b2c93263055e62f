"""Numbers with two readings: whether the mark in 3.020 or 3,020 stands before decimals or before thousands."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from statistics import median_low
from typing import Literal, NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo
from fwpub.reading.series.cells import AmbiguousNumberError, Notation, without_currency
from fwpub.reading.series.units import base_years, own_unit

Reading = Literal["decimal", "thousands"]

_TWO_READINGS = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMALS = re.compile(r"[-+−]?[0-9][0-9.,\s]{0,30}([.,])(?:[0-9]+|--?|[–—])")
_GERMAN = re.compile(r"datum|tag\b|monat|jahr|quartal|zeitraum|wert|preis|lohn|entgelt|betrag|gültig|liefer", re.I)
_ENGLISH = re.compile(r"\b(?:date|day|month|year|quarter|price|settlement|trading|wage|contract|close)\b", re.I)
_ANY_NOTATION = Notation(())
_NEAR = 20  # the two readings are a thousandfold apart, so at most one is within this factor of the other values
_CEILING = 10_000  # no index, and no price of an hour or of a usual amount of fuel, comes near it


class Dialect(NamedTuple):
    """What a table as a whole tells of its numbers."""

    separator: str = ""
    languages: frozenset[str] = frozenset()  # of its headings
    marks: frozenset[str] = frozenset()  # that surely stand before decimals somewhere among its values
    numbers: frozenset[str] = frozenset()  # that a workbook holds as numbers and not as text

    def usual_mark(self, is_daily: bool) -> str | None:
        """The decimal mark that the program which saved such a table would have written, if no column belies it."""
        if self.separator == ",":
            mark = None if "de" in self.languages else "."
        elif self.languages == {"en"}:
            mark = "." if is_daily or self.marks == {"."} else None
        else:
            mark = "," if self.separator != "\t" or self.languages == {"de"} else None
        return mark if mark in self.marks or not self.marks else None


def dialect_of(separator: str, headings: Iterable[str], values: Iterable[str], numbers: frozenset[str]) -> Dialect:
    text = " ".join(heading[:100] for heading in headings)
    languages = frozenset(name for name, words in (("de", _GERMAN), ("en", _ENGLISH)) if words.search(text))
    return Dialect(separator, languages, decimal_marks(values), numbers)


def decimal_marks(texts: Iterable[str]) -> frozenset[str]:
    return frozenset(filter(None, map(_decimal_mark, set(texts))))


def has_two_readings(text: str) -> bool:
    return _TWO_READINGS.fullmatch(without_currency(text)) is not None


@lru_cache(maxsize=5_000)
def readings(text: str) -> dict[Reading, Figure]:
    plain = without_currency(text)
    return {"decimal": _ANY_NOTATION.figure(plain), "thousands": _ANY_NOTATION.figure(re.sub("[.,]", "", plain))}


def rules_out_thousands(info: SeriesInfo, text: str) -> bool:
    """Whether the series' unit leaves only the decimal reading, as EUR/MWh does for 37.491."""
    per = set(own_unit(info).per)
    if per & {"kWh", "l", "kg"} or "%" in info.unit:
        return True
    has_ceiling = per & {"MWh", "GJ", "hl", "t", "h"} or base_years([info.unit])
    return bool(has_ceiling) and abs(readings(text)["thousands"].value) >= _CEILING


def nearer_reading(text: str, others: Sequence[Figure]) -> Reading | None:
    return _nearer(readings(text), _level(others))


def two_readings_message(text: str) -> str:
    both = readings(text)
    decimal = str(both["decimal"]).replace(".", ",")
    return _(
        '"{text}" is ambiguous: it can mean {thousands}, or {decimal} with a decimal comma. '
        "Write {thousands} or {decimal}0, whichever you mean."
    ).format(text=text, thousands=both["thousands"], decimal=decimal)


class ColumnReader:
    """Reads the values that one table brings for a series. What the file and the series tell must not disagree."""

    def __init__(self, texts: Sequence[str], dialect: Dialect, info: SeriesInfo, stored: Sequence[Figure]) -> None:
        self.dialect, self.info = dialect, info
        self.marks = decimal_marks(texts)
        self.stored_level = _level(stored)
        is_doubtful = any(self._is_doubtful(text) for text in texts)
        self.column_level = _level(self._sure_figures(texts)) if is_doubtful else None

    def figure(self, text: str) -> Figure:
        """Raises ValueError with cause and remedy."""
        if not self._is_doubtful(text):
            return _ANY_NOTATION.figure(text)
        both = readings(text)
        by_file, by_series = self._by_file(text), _nearer(both, self.stored_level)
        by_unit: Reading | None = "decimal" if rules_out_thousands(self.info, text) else None
        told = {by_file, by_series, by_unit, _nearer(both, self.column_level)} - {None}
        # A stray point among commas is as often a slip as a thousands mark, so only the series can make it the latter.
        if told == {"decimal"} and (by_file or by_series or by_unit):
            return both["decimal"]
        if told == {"thousands"} and by_series:
            return both["thousands"]
        raise AmbiguousNumberError(two_readings_message(text))

    def _is_doubtful(self, text: str) -> bool:
        return has_two_readings(text) and text not in self.dialect.numbers

    def _by_file(self, text: str) -> Reading | None:
        mark = "," if "," in text else "."
        if self.marks:
            return "decimal" if self.marks == {mark} else "thousands"
        is_money = text != without_currency(text)  # a format that adds the sign adds thousands marks too
        is_usual = mark == self.dialect.usual_mark(self.info.kind == "daily") and not (is_money and mark == ".")
        return "decimal" if is_usual else None

    def _sure_figures(self, texts: Sequence[str]) -> list[Figure]:
        figures = []
        for text in texts[-100:]:
            try:
                figures += [] if self._is_doubtful(text) else [_ANY_NOTATION.figure(text)]
            except ValueError:
                continue  # reported when the cell is read
        return figures


@lru_cache(maxsize=20_000)
def _decimal_mark(text: str) -> str | None:
    plain = without_currency(text)
    match = _DECIMALS.fullmatch(plain)
    if match is None or has_two_readings(plain):
        return None
    if plain.count(match[1]) == 1:
        return match[1]
    is_grouped = all(len(group) == 3 for group in plain.split(match[1])[1:])
    return ".,".replace(match[1], "") if is_grouped else None


def _level(figures: Sequence[Figure]) -> Fraction | None:
    latest = [abs(figure.value) for figure in figures if figure.value][-5:]
    return median_low(latest) if latest else None


def _nearer(both: dict[Reading, Figure], level: Fraction | None) -> Reading | None:
    near = (name for name, figure in both.items() if level and level / _NEAR < abs(figure.value) < level * _NEAR)
    return next(near, None)
