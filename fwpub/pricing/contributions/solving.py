"""Picks the cheapest exact method for each part of a mix, within a fixed amount of work."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm

from fwpub.model import limits
from fwpub.pricing.contributions import mixes
from fwpub.pricing.contributions.curves import as_curve
from fwpub.pricing.contributions.games import Game
from fwpub.pricing.contributions.halves import game_of_curve
from fwpub.pricing.contributions.mixes import Compound, Linear, Mix, TooComplexError

_FEW_NAMES = 6  # trying every mix of so few is the quickest method
_TABLE_NAMES = 12
_BITS_PER_STEP = 10_000  # arithmetic on longer integers counts as several steps


def shapley_values(mix: Mix) -> dict[str, Fraction]:
    """Leaves out names without effect. Raises ZeroDivisionError if some mix divides by zero, or TooComplexError."""
    if isinstance(mix, Linear):
        return {name: Fraction(step, mix.scale) for name, step in mix.steps.items()}
    solver = _Solver()
    game = solver.game(mix)
    solver.spend(len(game.effects) * (game.scale.bit_length() // 1_000) ** 2)  # for reducing the fractions
    return game.shapley_values()


class _Solver:
    """Counts steps and not seconds, so that every machine gives the same answer."""

    def __init__(self) -> None:
        self._steps_left = limits.CONTRIBUTION_STEPS

    def spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise TooComplexError

    def game(self, mix: Mix) -> Game:
        if isinstance(mix, Linear):
            return Game.of_linear(mix)
        count = len(mix.names)
        self.spend(10 * (mix.size + count))
        if mix.operation == "sum":
            return self._sum(mix.parts)
        if mix.operation == "product" and len(groups := _independent(mix.parts)) > 1:
            return self._product(map(mixes.multiplied, groups))
        if count > _FEW_NAMES and (curve := as_curve(mix)):
            self.spend(len(curve.segments) * 2 ** ((count + 1) // 2) * 8)
            return game_of_curve(curve)
        return self._by_table(mix) if count <= _TABLE_NAMES else self._sum(_cases(mix))

    def _sum(self, parts: Iterable[Mix]) -> Game:
        total = Game([0], {}, 1)
        for part in parts:
            total = total.plus(self.game(part))
            self._spend_on(total)
        return total

    def _product(self, parts: Iterable[Mix]) -> Game:
        total = Game([1], {}, 1)
        for part in parts:
            total = total.times(self.game(part))
            self._spend_on(total)
        return total

    def _spend_on(self, game: Game) -> None:
        self.spend(len(game.effects) * len(game.mean) * (1 + game.scale.bit_length() // _BITS_PER_STEP) ** 2 // 4)

    def _by_table(self, mix: Compound) -> Game:
        self.spend(mix.size * 2 ** len(mix.names))
        values = mixes.table(mix, mix.names)
        scale = 1
        for denominator in {value.denominator for value in values}:
            scale = lcm(scale, denominator)
            self.spend(10 * (scale.bit_length() // _BITS_PER_STEP))
        totals = [0] * (len(mix.names) + 1)
        with_name = {name: totals.copy() for name in mix.names}
        for subset, value in enumerate(values):
            top, moved = value.numerator * (scale // value.denominator), subset.bit_count()
            totals[moved] += top
            for bit, own in enumerate(with_name.values()):
                if subset >> bit & 1:
                    own[moved] += top
        return Game.of_totals(totals, with_name, scale)


def _independent(factors: Sequence[Mix]) -> list[list[Mix]]:
    """The factors in groups that have no name in common."""
    groups: list[tuple[set[str], list[Mix]]] = []
    for factor in factors:
        names, members = set(mixes.names_of(factor)), [factor]
        for group in [group for group in groups if group[0] & names]:
            groups.remove(group)
            names, members = names | group[0], group[1] + members
        groups.append((names, members))
    return [members for _, members in groups]


def _cases(mix: Compound) -> list[Mix]:
    """Simpler mixes that add up to this one."""

    def when(name: str, moved: bool, rest: Mix) -> Mix:
        return mixes.multiplied([mixes.switch(name, int(not moved), int(moved)), mixes.settled(rest, name, moved)])

    first, *others = mix.parts
    uses = Counter(name for leaf in mixes.leaves(mix) for name in leaf.steps)
    is_tangled = sum(count > 1 for count in uses.values()) > _FEW_NAMES
    if mix.operation == "product" and isinstance(first, Linear) and is_tangled:
        rest = mixes.multiplied([mixes.constant(Fraction(1, first.scale)), *others])
        terms = [(first.start, rest), *((step, when(name, True, rest)) for name, step in first.steps.items())]
        return [mixes.multiplied([mixes.constant(factor), term]) for factor, term in terms]
    # A name that occurs twice, or beside a long sum and not in it, is what keeps the parts from separating.
    shortest = min(mixes.leaves(mix), key=lambda leaf: len(leaf.steps))
    name = max(mix.names, key=lambda name: (uses[name], name in shortest.steps))
    return [when(name, False, mix), when(name, True, mix)]
