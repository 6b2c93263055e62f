"""Exact numbers, how they are printed and how they are rounded."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from math import lcm

from fwpub.model import limits
from fwpub.model.immutable import immutable


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    """An exact number with the decimal places that it is printed with.

    A price sheet prints 10.50 and not 10.5, and a float would turn the tie 40.685 into 40.68499… and round it down. So
    Figure.of("10.50") holds the fraction 21/2 and two places. Arithmetic uses `value` alone, and its result becomes a
    Figure again only by a stated rounding. The places do not count in comparisons: 1.5 equals 1.50.
    """

    value: Fraction
    places: int

    @classmethod
    @lru_cache(maxsize=4096)  # records repeat the values of their series
    def of(cls, text: str) -> "Figure":
        """From the canonical spelling, such as -1234.50. What users type goes through `numerals`."""
        whole, _, decimals = text.partition(".")
        return cls(Fraction(int(whole + decimals), 10 ** len(decimals)), len(decimals))

    def __eq__(self, other: object) -> bool:
        # Several times quicker than comparing the fractions.
        if isinstance(other, Figure):
            return self.value.as_integer_ratio() == other.value.as_integer_ratio()
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.value.as_integer_ratio())

    def __str__(self) -> str:
        return _spelt(*self.value.as_integer_ratio(), self.places)

    def with_places(self, at_least: int) -> "Figure":
        return self if self.places >= at_least else Figure(self.value, at_least)


@immutable(slots=True)
class Rounding:
    """To a multiple of `step`; halves go away from zero."""

    step: Fraction
    places: int

    @classmethod
    @cache
    def to_places(cls, places: int) -> "Rounding":
        return cls(Fraction(1, 10**places), places)

    @property
    def is_decimal(self) -> bool:
        """Whether this is plain rounding to `places`."""
        return self.step.numerator == 1 and self.step.denominator == 10**self.places

    def apply(self, value: Fraction) -> Figure:
        (top, bottom), (step_top, step_bottom) = value.as_integer_ratio(), self.step.as_integer_ratio()
        return Figure(Fraction(_nearest(top * step_bottom, bottom * step_top) * step_top, step_bottom), self.places)


def printed_units(top: int, bottom: int, places: int) -> int:
    """What is printed of the fraction top/bottom, counted in the last decimal place."""
    return _nearest(top * 10**places, bottom)


def rounded(value: Fraction, places: int) -> Figure:
    return Figure(Fraction(printed_units(*value.as_integer_ratio(), places), 10**places), places)


def truncated(value: Fraction, places: int) -> Figure:
    (top, bottom), scale = value.as_integer_ratio(), 10**places
    units = abs(top) * scale // bottom
    return Figure(Fraction(-units if top < 0 else units, scale), places)


def exact_places(value: Fraction) -> int | None:
    """The fewest decimal places that print `value` without loss, if a number within the limit does."""
    return _places_for(value.denominator)


def unrounded(value: Fraction, at_least: int = 6) -> Figure:
    """For printing a value that no rule rounds: exact where it ends, else cut off at the limit of places."""
    places = exact_places(value)
    return rounded(value, limits.PLACES) if places is None else Figure(value, max(places, at_least))


def percent_of(part: Fraction, whole: Fraction, places: int) -> Figure:
    (top, bottom), (whole_top, whole_bottom) = part.as_integer_ratio(), whole.as_integer_ratio()
    return rounded(Fraction(100 * top * whole_bottom, bottom * whole_top), places)


def percent_change(old: Figure | None, new: Figure | None, places: int) -> Figure | None:
    if old is None or new is None or not old.value:
        return None
    return percent_of(new.value - old.value, abs(old.value), places)


def added(values: Iterable[Fraction], divided_by: int = 1) -> Fraction:
    """Their sum. Integers add many times quicker than fractions."""
    listed = list(values)
    if len(listed) == divided_by == 1:
        return listed[0]
    total, common = 0, 1
    for value in listed:
        top, bottom = value.as_integer_ratio()
        if common % bottom:
            wider = lcm(common, bottom)
            total, common = total * (wider // common), wider
        total += top * (common // bottom)
    return Fraction(total, common * divided_by)


def mean(values: Iterable[Fraction]) -> Fraction:
    listed = list(values)
    return added(listed, len(listed) or 1)


@lru_cache(maxsize=1024)
def _places_for(denominator: int) -> int | None:
    return next((places for places in range(limits.PLACES + 1) if 10**places % denominator == 0), None)


@lru_cache(maxsize=4096)  # by integers, since a fraction takes longer to hash than to print
def _spelt(top: int, bottom: int, places: int) -> str:
    units = printed_units(top, bottom, places)
    digits = str(abs(units)).rjust(places + 1, "0")
    text = f"{digits[:-places]}.{digits[-places:]}" if places else digits
    return f"-{text}" if units < 0 else text


def _nearest(numerator: int, denominator: int) -> int:
    size = (2 * abs(numerator) + denominator) // (2 * denominator)
    return -size if numerator < 0 else size
