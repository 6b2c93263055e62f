"""Caps, floors and roundings around one long sum, cut into segments that are a line or an even staircase."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from math import floor, gcd
from typing import NamedTuple

from fwpub.pricing.contributions.mixes import Linear, Mix, leaves

_ZERO, _ONE = Fraction(0), Fraction(1)


class Segment(NamedTuple):
    """base + rise · ⌊pace · s + lead⌋ for whole numbers s. With the default pace and lead that is a line."""

    base: Fraction
    rise: Fraction = _ZERO
    pace: Fraction = _ONE
    lead: Fraction = _ZERO

    def at(self, position: int) -> Fraction:
        return self.base + self.rise * floor(self.pace * position + self.lead)

    def times(self, factor: Fraction | int) -> "Segment":
        return self._replace(base=self.base * factor, rise=self.rise * factor)

    def plus(self, other: "Segment") -> "Segment":
        if self.rise and other.rise and self[2:] != other[2:]:
            raise _UnevenError
        return (self if self.rise else other)._replace(base=self.base + other.base, rise=self.rise + other.rise)


class Curve(NamedTuple):
    """A mix as a function of s, the sum of the steps of the names that have moved."""

    steps: Mapping[str, int]
    segments: tuple[tuple[int, int, Segment], ...]  # with the first and last s of each


class _UnevenError(Exception):
    pass


def as_curve(mix: Mix) -> Curve | None:
    """None unless all names enter through one sum, and what is done to it keeps its stairs even."""
    first = next(leaves(mix)).steps
    common = gcd(*first.values())
    steps = {name: step // common for name, step in first.items()}
    try:
        return Curve(steps, tuple(_segments(mix, steps)))
    except _UnevenError:
        return None


def _segments(mix: Mix, steps: Mapping[str, int]) -> Iterator[tuple[int, int, Segment]]:
    first = sum(step for step in steps.values() if step < 0)
    highest = sum(step for step in steps.values() if step > 0)
    while first <= highest:
        segment, last = _segment(mix, steps, first, highest)
        yield first, last, segment
        first = last + 1


def _segment(mix: Mix, steps: Mapping[str, int], first: int, last: int) -> tuple[Segment, int]:
    """The segment that starts at `first`, and how far towards `last` it holds."""
    if isinstance(mix, Linear):
        rises = {Fraction(mix.steps.get(name, 0), step * mix.scale) for name, step in steps.items()}
        if len(rises) > 1 or not mix.steps.keys() <= steps.keys():
            raise _UnevenError
        return Segment(Fraction(mix.start, mix.scale), rises.pop()), last
    parts = []
    for part in mix.parts:
        segment, last = _segment(part, steps, first, last)
        parts.append(segment)
    result = parts[0]
    if mix.operation in ("round", "trunc"):
        negative, last = _holds(lambda position: parts[0].at(position) < 0, first, last)
        sign, half = -1 if negative else 1, Segment(Fraction(mix.operation == "round", 2))
        return _floored(result.times(sign).plus(half)).times(sign), last
    if mix.operation in ("min", "max"):
        gap = result.plus(parts[1].times(-1))
        below, last = _holds(lambda position: gap.at(position) < 0, first, last)
        return parts[below != (mix.operation == "min")], last
    if mix.operation == "inverse":
        raise _UnevenError
    for other in parts[1:]:
        result = result.plus(other) if mix.operation == "sum" else _product(result, other)
    return result, last


def _product(one: Segment, other: Segment) -> Segment:
    if one.rise and other.rise:
        raise _UnevenError
    return one.times(other.base) if one.rise else other.times(one.base)


def _floored(inner: Segment) -> Segment:
    base, rise, pace, lead = inner
    if rise.denominator == 1:
        return inner._replace(base=Fraction(floor(base)))
    if pace == 1 and not lead:
        return Segment(_ZERO, _ONE, rise, base)
    if abs(rise.numerator) != 1:
        raise _UnevenError
    # Rounding again to fewer places joins a whole number of stairs into one.
    joined, shift = rise.denominator, floor(base * rise.denominator)
    shift = shift if rise > 0 else joined - 1 - shift
    return Segment(_ZERO, Fraction(rise.numerator), pace / joined, (lead + shift) / joined)


def _holds(test: Callable[[int], bool], first: int, last: int) -> tuple[bool, int]:
    """The answer at `first`, and the last position that gives the same. The answer changes at most once."""
    answer = test(first)
    if test(last) == answer:
        return answer, last
    while last - first > 1:
        middle = (first + last) // 2
        first, last = (middle, last) if test(middle) == answer else (first, middle)
    return answer, first
