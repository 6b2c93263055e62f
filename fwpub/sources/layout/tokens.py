"""What a single cell of a table that is laid out for people can be: a time, a value or a label."""

import re
from functools import lru_cache

from fwpub.model.periods import Period
from fwpub.reading.series.spellings import PartOfYear, SlashOrder, part_of_year, recognise_period

Time = Period | PartOfYear

STILL_TO_COME = ("...", "…")
_NOT_AVAILABLE = re.compile(r"#?n/a|#nv|n\. ?[av]\.?|n[av]|nan|k\. ?a\.?|-{2,3}", re.IGNORECASE)
NO_FIGURE = (".", "-", "–", "—", "x", "X", "/")
_NUMBER = re.compile(
    r"\(?[-+−]?[0-9](?:[0-9.,]|\s(?=[0-9]{3}))*(?:E[-+][0-9]+|(?<=,)(?:--?|[–—]))?\)?(?: ?(?:[a-z]|\(\)|%|€|EUR))?"
)
_BARE_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_DATE_LIKE = re.compile(r"[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2}(?:[0-9]{2})?|[0-9]{4}-[0-9Qq]{1,3}")
_SUMMARY = re.compile(
    r"durch-? ?schnitt|mittel|summe|gesamt|average|mean|total|ø|jahr|year|basis|nderung|change|\bm(?:in|ax)",
    re.IGNORECASE,
)


@lru_cache(maxsize=50_000)
def time_of(text: str, order: SlashOrder = None) -> Time | None:
    if "," in text and text[0].isdigit():
        return None  # most cells are numbers
    return part_of_year(text) or recognise_period(text, order)


def is_day(text: str) -> bool:
    time = time_of(text, "day-first") or time_of(text, "month-first")
    return isinstance(time, Period) and time.length == "day"


def is_bare_number(text: str) -> bool:
    """Whether a time is written as digits alone, such as 2024, and so could as well be a value."""
    return _BARE_NUMBER.fullmatch(text) is not None


@lru_cache(maxsize=50_000)
def looks_like_time(text: str) -> bool:
    """Whether the text is meant as a time. An impossible or ambiguous date counts, so that it is reported."""
    return time_of(text) is not None or _DATE_LIKE.fullmatch(text) is not None


@lru_cache(maxsize=50_000)
def is_number(text: str) -> bool:
    return len(text) < 100 and _NUMBER.fullmatch(text) is not None and _DATE_LIKE.fullmatch(text) is None


@lru_cache(maxsize=50_000)
def is_sign(text: str) -> bool:
    return text in NO_FIGURE or is_absent(text)


@lru_cache(maxsize=50_000)
def is_figure(text: str) -> bool:
    """A number that cannot be a year, or a sign in place of one."""
    return (is_number(text) and not looks_like_time(text)) or is_sign(text)


@lru_cache(maxsize=50_000)
def is_absent(text: str) -> bool:
    """Whether a sign says that there is no value yet or none at hand, and not that there will never be one."""
    return text in STILL_TO_COME or _NOT_AVAILABLE.fullmatch(text) is not None


def is_summary(text: str) -> bool:
    """Whether a label among periods names an average or a sum of them."""
    return _SUMMARY.search(text) is not None
