"""Figures, dates, periods and units in German notation. Nothing here rounds a price."""

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from functools import lru_cache

from fwpub.model.figures import Figure, printed_units
from fwpub.model.periods import DayOfYear, Period
from fwpub.model.units import Unit

NBSP = "\u00a0"
MONTHS = (
    *("Januar", "Februar", "März", "April", "Mai", "Juni"),
    *("Juli", "August", "September", "Oktober", "November", "Dezember"),
)
_UNIT_WORDS = {"EUR": "€", "a": "Jahr", "month": "Monat"}


def figure(number: Figure) -> str:
    """1.234,50 or −0,08, with the figure's own places."""
    return _figure(number.value.as_integer_ratio(), number.places)


@lru_cache(maxsize=8192)  # by integers, since a fraction takes longer to hash than to print
def _figure(ratio: tuple[int, int], places: int) -> str:
    units = printed_units(*ratio, places)
    return _digits(abs(units), places, units < 0)


def signed(number: Figure) -> str:
    """+1,50, −1,50 or ±0,00."""
    text = figure(number)
    return text if text[0] == "−" else ("+" if text.strip("0,") else "±") + text


def cut(value: Fraction, places: int, at_least: int = 0) -> str:
    """A value that no rule rounds: 40,685 where it ends within `places`, else cut off, as in 52,8899….

    Cut off and not rounded, so that a value just short of a tie never looks like one.
    """
    return _cut(value.as_integer_ratio(), places, at_least)


@lru_cache(maxsize=8192)
def _cut(ratio: tuple[int, int], places: int, at_least: int) -> str:
    top, bottom = ratio
    units, rest = divmod(abs(top) * 10**places, bottom)
    if rest:
        return _digits(units, places, top < 0) + "…"
    while places > at_least and units % 10 == 0:
        units, places = units // 10, places - 1
    return _digits(units, places, top < 0)


def _digits(units: int, places: int, negative: bool) -> str:
    whole, decimals = divmod(units, 10**places)
    text = f"{whole:,}".replace(",", ".") if whole > 999 else str(whole)
    if places:
        text = f"{text},{decimals:0{places}}"
    return "−" + text if negative else text


def percent(number: Figure) -> str:
    return f"{figure(number)}{NBSP}%"


@lru_cache(maxsize=256)
def _unit(text: str) -> str:
    return "/".join(_UNIT_WORDS.get(part, part) for part in text.split("/")).replace("=100", f"{NBSP}={NBSP}100")


def unit(name: Unit | str | None) -> str:
    """€/kW/Jahr for EUR/kW/a. Free text stays as it is."""
    return "" if name is None else _unit(str(name))


def amount(number: Figure, name: Unit | str | None) -> str:
    return f"{figure(number)}{NBSP}{unit(name)}" if name else figure(number)


def euros(number: Figure) -> str:
    return amount(number, "EUR")


@lru_cache(maxsize=8192)
def day(when: date) -> str:
    return f"{when.day:02}.{when.month:02}.{when.year}"


def day_of_year(when: date | DayOfYear) -> str:
    return f"{when.day}.{NBSP}{MONTHS[when.month - 1]}"


@lru_cache(maxsize=8192)
def long_day(when: date) -> str:
    return f"{day_of_year(when)} {when.year}"


@lru_cache(maxsize=8192)
def span(since: date, until: date | None) -> str:
    """01.04.2024 bis 30.06.2024, or ab 01.04.2024."""
    return f"ab {day(since)}" if until is None else f"{day(since)} bis {day(until)}"


@lru_cache(maxsize=8192)
def long_span(since: date, until: date | None) -> str:
    """vom 1. April bis 30. Juni 2024, or ab 1. April 2024."""
    if until is None:
        return f"ab {long_day(since)}"
    if since == until:
        return f"am {long_day(since)}"
    return f"vom {day_of_year(since) if since.year == until.year else long_day(since)} bis {long_day(until)}"


@lru_cache(maxsize=8192)
def period(when: Period) -> str:
    start = when.start
    match when.length:
        case "day":
            return day(start)
        case "month":
            return f"{MONTHS[start.month - 1]} {start.year}"
        case "quarter":
            return f"{(start.month + 2) // 3}.{NBSP}Quartal {start.year}"
        case "season" if when.end.year == start.year:
            return f"Sommer {start.year}"
        case "season":
            return f"Winter {start.year}/{when.end:%y}"
        case "year":
            return str(start.year)


def periods(first: Period, last: Period) -> str:
    """Oktober bis Dezember 2023. The year stands once where both share it."""
    if first == last:
        return period(first)
    shares_year = first.start.year == last.start.year and first.length in ("month", "quarter")
    return f"{period(first).rpartition(' ')[0] if shares_year else period(first)} bis {period(last)}"


def joined(parts: Iterable[str | None], separator: str = " ") -> str:
    """Leaves out what is empty."""
    return separator.join(filter(None, parts))


def listing(words: Iterable[str], conjunction: str = "und") -> str:
    *others, last = list(words) or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def count(number: int, singular: str, plural: str) -> str:
    return f"{number}{NBSP}{singular if number == 1 else plural}"


def sentence(text: str) -> str:
    """Users' text with a full stop, unless it ends in one."""
    text = text.strip()
    return text if text.endswith((".", "!", "?", "…")) else text + "."
