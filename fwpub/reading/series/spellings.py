"""Days, months, quarters and years as people write them and as spreadsheet programs rewrite them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.findings import shortened
from fwpub.model.language import N_, _
from fwpub.model.periods import Length, Period

SlashOrder = Literal["day-first", "month-first"] | None

_MONTH_NAMES = (
    "januar january jänner jan",
    "februar february febr feb",
    "märz maerz march mär mrz mar",
    "april apr",
    "mai may",
    "juni june jun",
    "juli july jul",
    "august aug",
    "september sept sep",
    "oktober october okt oct",
    "november nov",
    "dezember december dez dec",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_EXCEL_EPOCH = date(1899, 12, 30)
_CENTURY_TURN = 70

_YEAR = r"'?(?P<year>\d{4}|\d{2})"
_FULL_YEAR = r"(?P<year>\d{4})"
_NAME = r"(?P<name>[a-zä]{3,9})\.?"
_GAP = r"[-/., ]{0,2}"
_QUARTER_WORD = r"(?:q|quartal|quarter|vj|vierteljahr)"
_QUARTER = rf"(?:{_QUARTER_WORD} ?([1-4])|([1-4]|i{{1,3}}|iv)(?:\.|st|nd|rd|th)? ?{_QUARTER_WORD}\.?)"
_TIME = r"(?:[ t]\d{1,2}:\d\d(?::\d\d(?:\.0+)?)?(?: [ap]m)?)?"
_WEEKDAY = r"(?:(?:mo|di|mi|do|fr|sa|so|tu|we|th|su)[a-z]{0,8}\.?,? )?"
_SLASHED = re.compile(rf"(\d{{1,2}})/(\d{{1,2}})/{_YEAR}{_TIME}", re.ASCII)
_LONE_QUARTER = re.compile(_QUARTER)
_QUARTERS = [re.compile(form, re.ASCII) for form in (_QUARTER + _GAP + _YEAR, _FULL_YEAR + _GAP + _QUARTER)]
_ROMAN_QUARTER = re.compile(rf"(i{{1,3}}|iv)[/ ]{_FULL_YEAR}", re.ASCII)
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        rf"{_FULL_YEAR}[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_TIME}",
        rf"{_WEEKDAY}(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?{_YEAR}{_TIME}",
        rf"(?P<day>\d\d?)-(?P<month>\d\d?)-{_FULL_YEAR}",
        rf"{_WEEKDAY}(?P<day>\d\d?){_GAP}{_NAME}{_GAP}{_YEAR}",
        rf"{_WEEKDAY}{_NAME} (?P<day>\d\d?),? {_FULL_YEAR}",
        rf"{_FULL_YEAR}(?P<month>\d\d)(?P<day>\d\d)?",
        rf"{_FULL_YEAR}(?:[-/ ]|-? ?m)(?P<month>\d\d?)",
        rf"{_FULL_YEAR}\.(?P<month>\d\d)",
        rf"(?P<month>\d\d?) ?[-/.] ?{_FULL_YEAR}",
        rf"{_NAME}{_GAP}{_YEAR}",
        rf"{_FULL_YEAR}{_GAP}{_NAME}",
        rf"{_FULL_YEAR}",
        rf"(?:cal|jahr|year|kalenderjahr|yr?|cy){_GAP}{_YEAR}",
    )
]
_EXPECTED: dict[Length, str] = {
    "day": N_('"{text}" is not a day. Write it like 2024-04-01 or 01.04.2024.'),
    "month": N_('"{text}" is not a month. Write it like 2024-04, or correct the kind of the series.'),
    "quarter": N_('"{text}" is not a quarter. Write it like 2024-Q2, or correct the kind of the series.'),
    "year": N_('"{text}" is not a year. Write it like 2024, or correct the kind of the series.'),
}


class PartOfYear(NamedTuple):
    """A month or quarter whose year stands elsewhere."""

    first_month: int
    length: Length

    def in_year(self, year: int) -> Period:
        return Period(date(year, self.first_month, 1), self.length)


@lru_cache(maxsize=20_000)  # series of one project share their days and deliveries
def parse_period(text: str, length: Length, order: SlashOrder = None) -> Period:
    """A period of the given length, which may be written as its first or last day. Raises ValueError."""
    if length == "day" and len(text) == 10 and text[4] == text[7] == "-" and "1900" <= text < "2100":
        try:
            return Period(date.fromisoformat(text), "day")
        except ValueError:
            pass
    period = recognise_period(text, order) or serial_day(text)
    if period is not None and period.length == "day":
        whole = Period.holding(period.start, length)
        period = whole if period.start in (whole.start, whole.end) else None
    if period is not None and period.length == length:
        return period
    if order is None and period is None and all(_slashed(_plain(text), way) for way in ("day-first", "month-first")):
        message = _('"{text}" is ambiguous: the day or the month could come first. Write it like 2024-04-01.')
        raise ValueError(message.format(text=shortened(text)))
    raise ValueError(_(_EXPECTED[length]).format(text=shortened(text)))


@lru_cache(maxsize=5_000)
def recognise_period(text: str, order: SlashOrder = None) -> Period | None:
    """The period that a text spells out in full, if it does."""
    if not 4 <= len(text) <= 40:
        return None
    plain = _plain(text)
    for form in _FORMS:
        if match := form.fullmatch(plain):
            parts = match.groupdict()
            month = _MONTHS.get(parts["name"]) if "name" in parts else parts.get("month")
            if month is not None or "name" not in parts:
                return _period(parts["year"], month, parts.get("day"))
    return _quarter(plain) or _slashed(plain, order)


@lru_cache(maxsize=500)
def part_of_year(text: str) -> PartOfYear | None:
    """Reads "Okt." and "1. Quartal"."""
    plain = _plain(text[:40])
    if month := _MONTHS.get(plain.rstrip(".")):
        return PartOfYear(month, "month")
    if match := _LONE_QUARTER.fullmatch(plain):
        return PartOfYear(_first_month(match[1] or match[2]), "quarter")
    return None


def slash_order(texts: Iterable[str], length: Length = "day") -> SlashOrder:
    """Whether a table's dates like 01/02/2024 start with the day, where its other dates settle that."""
    pairs = [(int(match[1]), int(match[2])) for text in texts if "/" in text and (match := _SLASHED.match(text))]
    firsts, seconds = {first for first, _second in pairs}, {second for _first, second in pairs}
    day_first, month_first = max(firsts, default=0) > 12, max(seconds, default=0) > 12
    if length != "day" and not (day_first or month_first):
        day_first, month_first = firsts == {1}, seconds == {1}
    return None if day_first == month_first else "day-first" if day_first else "month-first"


def _plain(text: str) -> str:
    return " ".join(text.lower().replace("–", "-").replace("\u2011", "-").split())


def _period(year: str, month: int | str | None, day: int | str | None) -> Period | None:
    number = int(year) if len(year) == 4 else int(year) + (2000 if int(year) < _CENTURY_TURN else 1900)
    if not limits.FIRST_YEAR <= number <= limits.LAST_YEAR:
        return None
    try:
        start = date(number, 1 if month is None else int(month), 1 if day is None else int(day))
    except ValueError:
        return None
    return Period(start, "year" if month is None else "month" if day is None else "day")


def _first_month(quarter: str) -> int:
    return 3 * (_ROMAN.get(quarter) or int(quarter)) - 2


def _quarter(plain: str) -> Period | None:
    for form in (*_QUARTERS, _ROMAN_QUARTER):
        if match := form.fullmatch(plain):
            quarter = next(group for group in match.groups() if group and group != match["year"])
            month = _period(match["year"], _first_month(quarter), None)
            return month and Period(month.start, "quarter")
    return None


def _slashed(plain: str, order: str | None) -> Period | None:
    match = _SLASHED.fullmatch(plain)
    if match is None:
        return None
    readings = {
        "day-first": _period(match["year"], match[2], match[1]),
        "month-first": _period(match["year"], match[1], match[2]),
    }
    possible = {period for way, period in readings.items() if period and order in (None, way)}
    return possible.pop() if len(possible) == 1 else None


def serial_day(text: str) -> Period | None:
    """A date whose cell has lost its format shows as the count of days since 1900."""
    if re.fullmatch(r"[3-6][0-9]{4}", text):
        return Period(_EXCEL_EPOCH + timedelta(days=int(text)), "day")
    return None


def month_named(name: str) -> int | None:
    return _MONTHS.get(name.lower())


def month_name(month: int) -> str:
    """In the language of messages."""
    names = _("January February March April May June July August September October November December")
    return names.split()[month - 1]
