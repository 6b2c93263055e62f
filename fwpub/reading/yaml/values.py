"""The shapes of the plain forms: texts, numbers, dates, names, formulas and the like."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any
from unicodedata import normalize

from fwpub.formula.parsing import NAME, parse
from fwpub.model import limits
from fwpub.model.clauses import Given
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.findings import Finding, shortened, suggestion
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.numerals import parse_number
from fwpub.model.periods import DayOfYear, Period, means_open, parse_date
from fwpub.model.units import BILLING_UNITS, parse_unit
from fwpub.model.utility import Link
from fwpub.reading.links import parse_link
from fwpub.reading.series.spellings import month_name, month_named
from fwpub.reading.yaml.shapes import Built, Converted, Either, Fields, ListOf, Named, Reading, Schema, Single
from fwpub.reading.yaml.tree import Scalar, Tree

_RHYTHMS = {
    "monthly": tuple(DayOfYear(month, 1) for month in range(1, 13)),
    "quarterly": tuple(DayOfYear(month, 1) for month in (1, 4, 7, 10)),
    "yearly": (DayOfYear(1, 1),),
    "never": (),
}
_GERMAN_RHYTHMS = {
    "monatlich": "monthly",
    "vierteljährlich": "quarterly",
    "vierteljaehrlich": "quarterly",
    "jährlich": "yearly",
    "jaehrlich": "yearly",
    "nie": "never",
}
RESERVED_ID = re.compile("con|prn|aux|nul|(com|lpt)[0-9]")  # names of devices on Windows
_ID = re.compile(r"[a-z0-9][a-z0-9-]*")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_RHYTHM_SCHEMA = {"anyOf": [{"enum": [*_RHYTHMS, *_GERMAN_RHYTHMS]}, {"type": "string", "pattern": "^[0-9]"}]}
_ANY_SCALAR = {"type": ["string", "number"]}


def parse_id(text: str) -> str:
    if not _ID.fullmatch(text) or len(text) > limits.NAME_LENGTH:
        message = _('"{text}" is not a valid id. Use at most {limit} lower-case letters (a to z), digits and hyphens.')
        raise ValueError(message.format(text=shortened(text), limit=limits.NAME_LENGTH))
    return text


def parse_new_id(text: str) -> str:
    """For something that gets a file of this name."""
    if RESERVED_ID.fullmatch(text):
        message = _('Windows allows no file named "{text}". Choose another id, such as {text}-1.')
        raise ValueError(message.format(text=text))
    return parse_id(text)


def parse_symbol(text: str) -> str:
    if not NAME.fullmatch(text) or len(text) > limits.NAME_LENGTH:
        message = _('"{text}" is not a valid name. Use a letter, then letters, digits and _, at most {limit} in all.')
        raise ValueError(message.format(text=shortened(text), limit=limits.NAME_LENGTH))
    return text


def parse_day_of_year(text: str) -> DayOfYear:
    match = re.fullmatch(r"(?P<month>\d\d)-(?P<day>\d\d)", text) or re.fullmatch(
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.", text
    )
    named = re.fullmatch(r"(?P<day>\d\d?)\.?\s*(?P<month>[^\W\d]+)\.?", normalize("NFC", text))
    month = int(match["month"]) if match else month_named(named["month"]) if named else None
    try:
        day = date(2001, month, int(found["day"])) if month and (found := match or named) else None
    except ValueError:
        day = None
    if day is None:
        message = _('"{text}" is not a day that every year has. Write it like 04-01, 01.04. or 1. April.')
        raise ValueError(message.format(text=shortened(text)))
    return DayOfYear(day.month, day.day)


def _rhythm(text: str) -> tuple[DayOfYear, ...]:
    if text[0].isdigit():
        return (parse_day_of_year(text),)
    days: tuple[DayOfYear, ...] = meaning(_RHYTHMS).parse(_GERMAN_RHYTHMS.get(normalize("NFC", text.lower()), text))
    return days


def _text(text: str) -> str:
    if _CONTROL.search(text):
        raise ValueError(_("The text holds an invisible control character. Type it again."))
    return text


def _period(text: str) -> Period:
    try:
        return Period.of(text.upper())
    except ValueError:
        message = _('"{text}" is not a period. Write it like 2024-01, 2024-Q1, 2024 or 2024-01-15.')
        raise ValueError(message.format(text=shortened(text))) from None


def _positive(text: str) -> Figure:
    figure = parse_number(text)
    if figure.value <= 0:
        raise ValueError(_("{text} is too small. Write a number above zero.").format(text=text))
    return figure


def _not_negative(text: str) -> Figure:
    figure = parse_number(text)
    if figure.value < 0:
        raise ValueError(_("{text} is negative. Write zero or more.").format(text=text))
    return figure


def _percent(text: str) -> Figure:
    return _not_negative(_without_percent_sign(text))


def _without_percent_sign(text: str) -> str:
    return text.removesuffix("%").rstrip() or text


def whole_number(least: int, most: int) -> Single:
    def parse_whole(text: str) -> int:
        digits = text.replace("−", "-")
        if not re.fullmatch(r"[-+]?[0-9]{1,9}", digits) or not least <= int(digits) <= most:
            message = _('"{text}" does not fit. Write a whole number from {least} to {most}.')
            raise ValueError(message.format(text=shortened(text), least=least, most=most))
        return int(digits)

    return Single(parse_whole, {"type": "integer", "minimum": least, "maximum": most})


def meaning(words: Mapping[str, Any], schema: Schema | None = None) -> Single:
    """One of some words, in any letter case, read as what it stands for."""

    def parse_word(text: str) -> Any:
        if text.lower() not in words:
            message = _('"{text}" is not possible here. {hint}')
            raise ValueError(message.format(text=shortened(text), hint=suggestion(text, words, list_all=True)))
        return words[text.lower()]

    return Single(parse_word, schema or {"enum": list(words)})


def _given_by_date(key: str, fields: Fields, reading: Reading) -> dict[date, Given]:
    return {
        day: Given(figures if isinstance(figures, tuple) else (figures,), fields.at(day))
        for day, figures in fields.values.items()
    }


def _day_of_month(text: str) -> str:
    day = text.lower().lstrip("0")
    if not re.fullmatch(r"[1-9]|[12][0-9]|3[01]|(mon|tue|wed|thu|fri)[1-4]", day):
        message = _('"{text}" is not a day of the month. Write 1 to 31, or a weekday from mon1 to fri4.')
        raise ValueError(message.format(text=shortened(text)))
    return day


def _month_span(ends: tuple[Period, Period]) -> tuple[Period, Period]:
    return Period.holding(ends[0].start, "month"), Period.holding(ends[1].end, "month")


@immutable()
class _FormulaShape:
    def read(self, tree: Tree, key: str, reading: Reading) -> Formula:
        if not isinstance(tree, Scalar):
            message = _("A formula that starts with [ needs quotes around it.")
            raise reading.report("formula-syntax", message, tree.line)
        parsed = Single(parse, {}, "formula-syntax").read(tree, key, reading)
        reading.numbers.extend((number, tree.line) for number in parsed.numbers)
        return Formula(parsed.tree, reading.at(tree.line))

    def schema(self) -> Schema:
        return _ANY_SCALAR


class _DayOfYearShape(Single):
    """Warns of 01-04, which is 4 January here and 1 April to a German."""

    def read(self, tree: Tree, key: str, reading: Reading) -> Any:
        value = super().read(tree, key, reading)
        if isinstance(tree, Scalar) and re.fullmatch("01-(?:0[2-9]|1[0-2])", tree.text):
            month = int(tree.text[3:])
            message = _(
                "{text} is read as {day} January, and not as 1 {month}. Write 01.{number}. for 1 {month}, "
                "or {number}.01. for {day} January."
            ).format(text=tree.text, day=month, month=month_name(month), number=tree.text[3:])
            reading.doubts.append(Finding("warning", "ambiguous-date", message, reading.at(tree.line)))
        return value


@immutable()
class _LinkShape:
    def read(self, tree: Tree, key: str, reading: Reading) -> Link:
        return Link(Single(parse_link, {}, "invalid-link").read(tree, key, reading), reading.at(tree.line))

    def schema(self) -> Schema:
        return {"type": "string"}


TEXT = Single(_text, _ANY_SCALAR)
ID = Single(parse_id, _ANY_SCALAR, "invalid-id")
SYMBOL = Single(parse_symbol, {"type": "string"}, "invalid-name")
NUMBER = Single(parse_number, _ANY_SCALAR, "invalid-number", is_number=True)
POSITIVE = Single(_positive, _ANY_SCALAR, "invalid-number", is_number=True)
NOT_NEGATIVE = Single(_not_negative, _ANY_SCALAR, "invalid-number", is_number=True)
PERCENT = Single(_percent, _ANY_SCALAR, "invalid-number", is_number=True)
SIGNED_PERCENT = replace(PERCENT, parse=lambda text: parse_number(_without_percent_sign(text)))
DATE = Single(parse_date, {"type": "string"}, "invalid-date")
LAST_DAY = Single(parse_date, {"type": "string"}, "invalid-date", means_absent=means_open)
DAY_OF_YEAR = _DayOfYearShape(parse_day_of_year, {"type": "string"}, "invalid-date")
PERIOD = Single(_period, _ANY_SCALAR, "invalid-period")
FLAG = meaning({"true": True, "false": False, "yes": True, "no": False, "ja": True, "nein": False}, {"type": "boolean"})
FORMULA = _FormulaShape()
LINK = _LinkShape()
ADDRESS = Converted(LINK, lambda link: link.target)
DAY_OF_MONTH = Single(_day_of_month, {"type": ["string", "integer"]})
RHYTHM = Either(
    _DayOfYearShape(_rhythm, _RHYTHM_SCHEMA), Converted(ListOf(DAY_OF_YEAR), lambda days: tuple(sorted(set(days))))
)
MONTH_SPAN = Converted(ListOf(PERIOD, length=2), _month_span)
PLACES = Converted(whole_number(0, limits.PLACES), Rounding.to_places)
GIVEN_VALUES = Built(Named(DATE, NUMBER), _given_by_date)
GIVEN_AMOUNTS = Built(Named(DATE, ListOf(NUMBER)), _given_by_date)
UNIT = Single(
    lambda text: parse_unit(TEXT.parse(text)),
    {"anyOf": [{"enum": [unit.text for unit in BILLING_UNITS]}, TEXT.schema()]},
)
