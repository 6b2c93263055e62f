"""Exact numbers, how they are printed and how they are rounded."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from fwpub.model import limits


@dataclass(frozen=True, slots=True)
class Figure:
    """An exact number with the decimal places that it is printed with.

    A price sheet prints 10.50 and not 10.5, and a float would turn the tie 40.685 into 40.68499… and round it down. So
    Figure.of("10.50") holds the fraction 21/2 and two places. Arithmetic uses `value` alone, and its result becomes a
    Figure again only by a stated rounding. The places do not count in comparisons: 1.5 equals 1.50.
    """

    value: Fraction
    places: int = field(compare=False)

    @classmethod
    def of(cls, text: str) -> "Figure":
        """From the canonical spelling, such as -1234.50. What users type goes through `numerals`."""
        whole, _, decimals = text.partition(".")
        return cls(Fraction(int(whole + decimals), 10 ** len(decimals)), len(decimals))

    def __str__(self) -> str:
        units = printed_units(self)
        digits = str(abs(units)).rjust(self.places + 1, "0")
        text = f"{digits[: -self.places]}.{digits[-self.places :]}" if self.places else digits
        return f"-{text}" if units < 0 else text

    def with_places(self, at_least: int) -> "Figure":
        return self if self.places >= at_least else Figure(self.value, at_least)


@dataclass(frozen=True, slots=True)
class Rounding:
    """To a multiple of `step`; halves go away from zero."""

    step: Fraction
    places: int

    @classmethod
    def to_places(cls, places: int) -> "Rounding":
        return cls(Fraction(1, 10**places), places)

    @property
    def is_decimal(self) -> bool:
        """Whether this is plain rounding to `places`."""
        return self.step.numerator == 1 and self.step.denominator == 10**self.places

    def apply(self, value: Fraction) -> Figure:
        step = self.step
        steps = _nearest(value.numerator * step.denominator, value.denominator * step.numerator)
        return Figure(Fraction(steps * step.numerator, step.denominator), self.places)


def printed_units(figure: Figure) -> int:
    """What is printed, counted in the last decimal place."""
    top, bottom = figure.value.as_integer_ratio()
    return _nearest(top * 10**figure.places, bottom)


def rounded(value: Fraction, places: int) -> Figure:
    scale = 10**places
    return Figure(Fraction(_nearest(value.numerator * scale, value.denominator), scale), places)


def truncated(value: Fraction, places: int) -> Figure:
    scale = 10**places
    return Figure(Fraction(int(value * scale), scale), places)


def exact_places(value: Fraction) -> int | None:
    """The fewest decimal places that print `value` without loss, if a number within the limit does."""
    return next((places for places in range(limits.PLACES + 1) if 10**places % value.denominator == 0), None)


def unrounded(value: Fraction, at_least: int = 6) -> Figure:
    """For printing a value that no rule rounds: exact where it ends, else cut off at the limit of places."""
    places = exact_places(value)
    return rounded(value, limits.PLACES) if places is None else Figure(value, max(places, at_least))


def percent_change(old: Figure | None, new: Figure | None, places: int) -> Figure | None:
    if old is None or new is None or not old.value:
        return None
    return rounded(100 * (new.value - old.value) / abs(old.value), places)


def mean(values: Iterable[Fraction]) -> Fraction:
    # Decimal values share few denominators, and adding integers is many times quicker than adding fractions.
    numerators: dict[int, int] = {}
    count = 0
    for value in values:
        numerators[value.denominator] = numerators.get(value.denominator, 0) + value.numerator
        count += 1
    return sum((Fraction(total, denominator * count) for denominator, total in numerators.items()), Fraction(0))


def _nearest(numerator: int, denominator: int) -> int:
    size = (2 * abs(numerator) + denominator) // (2 * denominator)
    return -size if numerator < 0 else size
