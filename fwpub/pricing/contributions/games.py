"""The multilinear extension of a mix (Owen, 1972), in which sums and independent products are cheap.

Let each name have moved with probability t. A name's effect is then the expected difference that its own move makes,
a polynomial in t, and its Shapley value is that polynomial's integral from 0 to 1.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import zip_longest
from math import lcm
from typing import NamedTuple

from fwpub.pricing.contributions.mixes import Linear

Polynomial = Sequence[int]  # the constant first


class Game(NamedTuple):
    """A mix's expected value and each name's effect, as polynomials in t that are to be divided by `scale`."""

    mean: Polynomial
    effects: Mapping[str, Polynomial]
    scale: int

    @classmethod
    def of_linear(cls, mix: Linear) -> "Game":
        mean = [mix.start, sum(mix.steps.values())] if mix.steps else [mix.start]
        return cls(mean, {name: [step] for name, step in mix.steps.items()}, mix.scale)

    @classmethod
    def of_totals(cls, totals: Sequence[int], with_name: Mapping[str, Sequence[int]], scale: int) -> "Game":
        """`totals[k]` sums the values of all mixes with k names moved; `with_name` those in which that name has."""
        effects = {
            name: _expected([own[k + 1] - (totals[k] - own[k]) for k in range(len(with_name))])
            for name, own in with_name.items()
        }
        return cls(_expected(totals), effects, scale)

    def plus(self, other: "Game") -> "Game":
        scale = lcm(self.scale, other.scale)
        return self._combined(other, [scale // self.scale], [scale // other.scale], scale)

    def times(self, other: "Game") -> "Game":
        """The product of two games, which must have no name in common."""
        effects = self._combined(other, other.mean, self.mean, 1).effects
        return Game(_times(self.mean, other.mean), effects, self.scale * other.scale)

    def shapley_values(self) -> dict[str, Fraction]:
        common = lcm(*range(1, len(self.effects) + 2))
        return {
            name: Fraction(sum(term * (common // power) for power, term in enumerate(effect, 1)), common * self.scale)
            for name, effect in self.effects.items()
        }

    def _combined(self, other: "Game", mine: Polynomial, theirs: Polynomial, scale: int) -> "Game":
        effects = {name: _times(effect, mine) for name, effect in self.effects.items()}
        for name, effect in other.effects.items():
            effects[name] = _plus(effects.get(name, ()), _times(effect, theirs))
        return Game(_plus(_times(self.mean, mine), _times(other.mean, theirs)), effects, scale)


def _expected(by_size: Sequence[int]) -> Polynomial:
    """The sum of by_size[k] · t^k · (1 − t)^(n − k)."""
    result: list[int] = []
    for total in by_size:
        result = [term - lower for term, lower in zip([*result, total], [0, *result], strict=True)]
    return result


def _plus(one: Polynomial, other: Polynomial) -> Polynomial:
    return [left + right for left, right in zip_longest(one, other, fillvalue=0)]


def _times(one: Polynomial, other: Polynomial) -> Polynomial:
    result = [0] * (len(one) + len(other) - 1)
    for power, factor in enumerate(other):
        for index, term in enumerate(one, power):
            result[index] += factor * term
    return result
