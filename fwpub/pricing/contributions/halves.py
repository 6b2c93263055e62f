"""Sums a curve over all mixes by meeting in the middle: twenty names take twice 2¹⁰ steps, not 2²⁰.

Totals are needed for each number of moved names. They travel side by side in one integer, `width` bits each, so that
one addition serves them all.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import reduce
from math import lcm
from typing import NamedTuple

from fwpub.pricing.contributions.curves import Curve, Segment
from fwpub.pricing.contributions.games import Game
from fwpub.pricing.contributions.mixes import subset_sums


class _Stairs(NamedTuple):
    """base + rise · ((pace · s + lead) // run) for s from `first` to `last`, all in whole numbers."""

    first: int
    last: int
    base: int
    rise: int
    pace: int
    lead: int
    run: int


class _Tally:
    """Amounts filed under keys, with a quick total of those from some key upward (a Fenwick tree)."""

    def __init__(self, keys: Sequence[int]) -> None:
        self._keys = sorted(set(keys))
        self._totals = [0] * (len(self._keys) + 1)

    def add(self, key: int, amount: int) -> None:
        index = len(self._keys) - bisect_left(self._keys, key)
        while index < len(self._totals):
            self._totals[index] += amount
            index += index & -index

    def upward_of(self, key: int) -> int:
        index, total = len(self._keys) - bisect_left(self._keys, key), 0
        while index:
            total += self._totals[index]
            index &= index - 1
        return total


def game_of_curve(curve: Curve) -> Game:
    return reduce(Game.plus, (_game(curve, *segment) for segment in curve.segments))


def _game(curve: Curve, first: int, last: int, segment: Segment) -> Game:
    """The game of the settings that lie on one segment of the curve. The others count as zero."""
    base, rise, pace, lead = segment
    scale, run = lcm(base.denominator, rise.denominator), lcm(pace.denominator, lead.denominator)
    stairs = _Stairs(first, last, int(base * scale), int(rise * scale), int(pace * run), int(lead * run), run)
    names = list(curve.steps)
    width = max(abs(int(segment.at(end) * scale)) for end in (first, last)).bit_length() + len(names) + 2
    halves = names[: len(names) // 2], names[len(names) // 2 :]
    sums = [subset_sums(0, (curve.steps[name] for name in half)) for half in halves]
    with_name = {}
    for half, own, other in zip(halves, sums, reversed(sums), strict=True):
        rows = list(_rows(own, other, stairs, width))
        for bit, name in enumerate(half):
            with_name[name] = _unpacked(sum(row for subset, row in rows if subset >> bit & 1), width, len(names))
    return Game.of_totals(_unpacked(sum(row for _, row in rows), width, len(names)), with_name, scale)


def _rows(own: Sequence[int], other: Sequence[int], stairs: _Stairs, width: int) -> Iterator[tuple[int, int]]:
    """Each subset of one half, with its total over the subsets of the other half that bring it onto the stairs."""
    partners = sorted(
        (value, 1 << width * subset.bit_count(), *divmod(stairs.pace * value, stairs.run))
        for subset, value in enumerate(other)
    )
    rests = _Tally([rest for *_, rest in partners])
    entered = left = count = heights = 0
    for subset in sorted(range(len(own)), key=own.__getitem__, reverse=True):
        while entered < len(partners) and own[subset] + partners[entered][0] <= stairs.last:
            _, one, height, rest = partners[entered]
            entered, count, heights = entered + 1, count + one, heights + one * height
            rests.add(rest, one)
        while left < entered and own[subset] + partners[left][0] < stairs.first:
            _, one, height, rest = partners[left]
            left, count, heights = left + 1, count - one, heights - one * height
            rests.add(rest, -one)
        # The stair of a sum is the sum of the stairs, and one more where the two rests fill a run.
        height, rest = divmod(stairs.pace * own[subset] + stairs.lead, stairs.run)
        climbed = height * count + heights + rests.upward_of(stairs.run - rest)
        yield subset, (stairs.base * count + stairs.rise * climbed) << width * subset.bit_count()


def _unpacked(packed: int, width: int, names: int) -> list[int]:
    totals, half = [], 1 << width - 1
    for _ in range(names + 1):
        packed, total = divmod(packed + half, 2 * half)
        totals.append(total - half)
    return totals
