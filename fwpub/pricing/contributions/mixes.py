"""A "mix" is a formula as a function of which names have moved. It is simplified while it is built.

Each moving name is a switch: 0 at its old value, 1 at its new one. Whatever depends on one switch alone is linear in
it, so an ordinary clause collapses into a single `Linear`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from math import gcd, prod
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.figures import rounded

Operation = Literal["sum", "product", "inverse", "min", "max", "round", "trunc"]
_LARGE = 10**limits.RESULT_DIGITS


class TooComplexError(Exception):
    """An exact answer would take too long."""


class Linear(NamedTuple):
    """(start + the steps of the names that have moved) / scale. Integers, because fractions are many times slower."""

    start: int
    steps: Mapping[str, int]  # none is zero
    scale: int  # positive


class Compound(NamedTuple):
    """An operation on mixes that does not collapse into a `Linear`. `round` and `trunc` go to whole numbers."""

    operation: Operation
    parts: "tuple[Mix, ...]"
    names: tuple[str, ...]
    size: int


Mix = Linear | Compound


def constant(value: Fraction | int) -> Linear:
    top, bottom = value.as_integer_ratio()
    return Linear(top, {}, bottom)


def switch(name: str, old: Fraction | int, new: Fraction | int) -> Linear:
    (old_top, old_bottom), (top, bottom) = old.as_integer_ratio(), new.as_integer_ratio()
    step = top * old_bottom - old_top * bottom
    return Linear(old_top * bottom, {name: step} if step else {}, old_bottom * bottom)


def names_of(mix: Mix) -> tuple[str, ...]:
    return tuple(mix.steps) if isinstance(mix, Linear) else mix.names


def size_of(mix: Mix) -> int:
    return 1 if isinstance(mix, Linear) else mix.size


def leaves(mix: Mix) -> Iterator[Linear]:
    if isinstance(mix, Compound):
        for part in mix.parts:
            yield from leaves(part)
    elif mix.steps:
        yield mix


def added(parts: Iterable[Mix]) -> Mix:
    linear, others = _sorted_out("sum", parts)
    total = reduce(_plus, linear) if linear else constant(0)
    if not others:
        return total
    return _compound("sum", [total, *others] if total.start or total.steps else others)


def multiplied(parts: Iterable[Mix]) -> Mix:
    linear, others = _sorted_out("product", parts)
    top = bottom = 1
    moving = []
    for part in linear:
        if part.steps:
            moving.append(part)
        else:
            top, bottom = top * part.start, bottom * part.scale
    if not top or not (moving or others):
        return _bounded(top, {}, bottom)
    if top == bottom:
        return _compound("product", [*moving, *others])
    first = moving[0] if moving else constant(1)
    steps = {name: step * top for name, step in first.steps.items()}
    return _compound("product", [_bounded(first.start * top, steps, first.scale * bottom), *moving[1:], *others])


def negated(mix: Mix) -> Mix:
    return multiplied([constant(-1), mix])


def inverted(mix: Mix) -> Mix:
    if isinstance(mix, Linear) and not mix.steps:
        if not mix.start:
            raise ZeroDivisionError
        return Linear(mix.scale if mix.start > 0 else -mix.scale, {}, abs(mix.start))
    if isinstance(mix, Compound) and mix.operation == "product":
        return multiplied(map(inverted, mix.parts))
    return _compound("inverse", [mix])


def extreme(function: Literal["min", "max"], parts: Sequence[Mix]) -> Mix:
    def of_two(one: Mix, other: Mix) -> Mix:
        gap = added([one, negated(other)])
        if (span := _bounds(gap)) and (span[0] >= 0 or span[1] <= 0):
            return one if (span[0] >= 0) == (function == "max") else other
        if isinstance(gap, Linear) and names_of(one) and names_of(other):
            return added([other, _compound(function, [gap, constant(0)])])  # which has one sum inside, not two
        return _compound(function, [one, other])

    return reduce(of_two, parts)


def stepped(function: Literal["round", "trunc"], mix: Mix, step: Fraction) -> Mix:
    return multiplied([constant(step), _compound(function, [multiplied([constant(1 / step), mix])])])


def settled(mix: Mix, name: str, moved: bool) -> Mix:
    """The mix with one name fixed at its old or its new value."""
    if isinstance(mix, Linear):
        steps = dict(mix.steps)
        return Linear(mix.start + steps.pop(name, 0) * moved, steps, mix.scale)
    if name not in mix.names:
        return mix
    parts = [settled(part, name, moved) for part in mix.parts]
    match mix.operation:
        case "sum":
            return added(parts)
        case "product":
            return multiplied(parts)
        case "min" | "max":
            return extreme(mix.operation, parts)
    return _compound(mix.operation, parts)


def subset_sums(start: int, steps: Iterable[int]) -> list[int]:
    """Bit i of an index says whether step i is in the sum."""
    sums = [start]
    for step in steps:
        sums += [value + step for value in sums]
    return sums


def table(mix: Mix, names: Sequence[str]) -> list[Fraction]:
    """The value for every setting of the switches, in the order of `subset_sums`."""
    if isinstance(mix, Linear):
        return [Fraction(top, mix.scale) for top in subset_sums(mix.start, (mix.steps.get(name, 0) for name in names))]
    return [_applied(mix.operation, row) for row in zip(*(table(part, names) for part in mix.parts), strict=True)]


def _applied(operation: Operation, values: Sequence[Fraction]) -> Fraction:
    match operation:
        case "sum":
            return sum(values[1:], values[0])
        case "product":
            value = prod(values[1:], start=values[0])
            if max(abs(value.numerator), value.denominator) >= _LARGE:
                raise TooComplexError
            return value
        case "inverse":
            return 1 / values[0]
        case "min":
            return min(values)
        case "max":
            return max(values)
        case "round":
            return rounded(values[0], 0).value
        case "trunc":
            return Fraction(int(values[0]))


def _bounds(mix: Mix) -> tuple[Fraction, Fraction] | None:
    """A lower and an upper bound for the mix's value. None where a divisor may be zero."""
    if isinstance(mix, Linear):
        low = mix.start + sum(step for step in mix.steps.values() if step < 0)
        return Fraction(low, mix.scale), Fraction(low + sum(map(abs, mix.steps.values())), mix.scale)
    spans = list(filter(None, map(_bounds, mix.parts)))
    if len(spans) < len(mix.parts) or (mix.operation == "inverse" and spans[0][0] <= 0 <= spans[0][1]):
        return None
    ends = [_applied(mix.operation, column) for column in zip(*spans, strict=True)]
    if mix.operation == "product":
        ends = [Fraction(1)]
        for span in spans:
            ends = [one * other for one in (min(ends), max(ends)) for other in span]
    return min(ends), max(ends)


def _compound(operation: Operation, parts: Sequence[Mix]) -> Mix:
    if len(parts) == 1 and operation in ("sum", "product"):
        return parts[0]
    names = tuple(dict.fromkeys(name for part in parts for name in names_of(part)))
    mix = Compound(operation, tuple(parts), names, 1 + sum(map(size_of, parts)))
    if mix.size > limits.FORMULA_LENGTH:
        raise TooComplexError
    if len(names) > 1:
        return mix
    values = table(mix, names)
    return switch(names[0], *values) if names else constant(values[0])


def _sorted_out(operation: Operation, parts: Iterable[Mix]) -> tuple[list[Linear], list[Mix]]:
    """The linear parts and the others, with the brackets of the same operation opened."""
    linear: list[Linear] = []
    others: list[Mix] = []
    for part in parts:
        for each in part.parts if isinstance(part, Compound) and part.operation == operation else (part,):
            if isinstance(each, Linear):
                linear.append(each)
            else:
                others.append(each)
    return linear, others


def _plus(one: Linear, other: Linear) -> Linear:
    steps = {name: step * other.scale for name, step in one.steps.items()}
    for name, step in other.steps.items():
        steps[name] = steps.get(name, 0) + step * one.scale
        if not steps[name]:
            del steps[name]
    return _bounded(one.start * other.scale + other.start * one.scale, steps, one.scale * other.scale)


def _bounded(start: int, steps: Mapping[str, int], scale: int) -> Linear:
    if scale < _LARGE > abs(start):
        return Linear(start, steps, scale)
    common = gcd(start, scale, *steps.values())
    if max(abs(start), scale) // common >= _LARGE**2:
        raise TooComplexError
    return Linear(start // common, {name: step // common for name, step in steps.items()}, scale // common)
