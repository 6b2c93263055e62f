"""Single values as records spell them. Amounts are texts, so that no reader turns them into floats."""

from collections.abc import Callable, Mapping
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from fwpub.model.figures import Figure, exact_places
from fwpub.model.periods import Period

T = TypeVar("T")
Json = dict[str, Any]

# Records repeat the same few texts many times.
figure = lru_cache(maxsize=16384)(Figure.of)
period = lru_cache(maxsize=16384)(Period.of)


def day(text: str) -> date:
    return period(text).start


def text(value: object) -> str | None:
    return None if value is None else str(value)


def maybe(read: Callable[[Any], T], value: Any) -> T | None:
    return None if value is None else read(value)


def stated(keys: Mapping[str, Any]) -> Json:
    """Without the keys that have nothing to say."""
    return {key: value for key, value in keys.items() if value is not None and value not in ([], {})}


def exact_text(value: Fraction, places: int | None = None) -> str:
    """A decimal number where one is exact, and otherwise a fraction such as 1229/30."""
    places = exact_places(value) if places is None else places
    return str(value) if places is None else str(Figure(value, places))


def exact(spelling: str) -> Fraction:
    numerator, _slash, denominator = spelling.partition("/")
    return Fraction(int(numerator), int(denominator)) if denominator else figure(spelling).value
