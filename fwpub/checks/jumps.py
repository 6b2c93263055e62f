"""Finds the values in a sequence that jump far outside its usual movement.

Levels are logarithms, so that a move is a ratio. Floats will do here: nothing in this module enters a price.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import log, sqrt
from statistics import median

GROSS = log(4)  # between the largest real moves (gas in 2022, levies) and a slipped decimal place
_LEAST_RISE = log(1.30)  # a new year's tariff or a wage round can raise a calm series by much at once
_LEAST_FALL = log(1.045)  # a new base year lowers an index, often by only a few per cent
_TIMES_USUAL = 5
_TIMES_NEARBY = 3
_NEARBY = 12
_ENOUGH_MOVES = 18
_LONGEST_EXCURSION = 12


def suspects(levels: Sequence[float], times: Sequence[float]) -> Iterator[tuple[int, int]]:
    """Pairs of positions: a suspect value, and the trusted one that it departs from.

    `times` places each value on a scale where the sequence's ordinary step is at most 1.
    """
    moves = _moves(levels)
    if max(map(abs, moves), default=0) < _LEAST_FALL:
        return
    # The bound for a gross slip grows with the median move, since a spot price can multiply every day.
    gross = max(GROSS, 10 * (_quantile(moves, 50) or 0))
    slips = dict(_outliers(levels, [after for after, move in enumerate(moves, 1) if abs(move) > gross]))
    yield from slips.items()
    # The finer test runs without the gross slips, so that they cannot cast doubt on a sound value.
    kept = [position for position in range(len(levels)) if position not in slips]
    levels, times = [levels[position] for position in kept], [times[position] for position in kept]
    for position, trusted in _outliers(levels, _unusual_moves(_moves(levels), _moves(times), gross)):
        yield kept[position], kept[trusted]


def _outliers(levels: Sequence[float], jumps: Iterable[int]) -> Iterator[tuple[int, int]]:
    """Decides which side of each jump is at fault. A jump is given by the position that it leads to."""
    settled = 0  # moves up to this position are accounted for
    for after in jumps:
        if after <= settled:
            continue
        before, size = after - 1, abs(levels[after] - levels[after - 1])
        if before > settled and abs(levels[after] - levels[before - 1]) < size / 3:
            yield before, before - 1  # this jump returns from an outlier whose own move was just within bounds
            settled = after
        elif not settled and _is_bad_start(levels, after):
            yield from ((position, after) for position in range(after))
            settled = after
        elif (back := _return(levels, after, size)) is not None:
            yield from ((position, before) for position in range(after, back))
            settled = back
        else:
            yield after, before
            settled = after


def _unusual_moves(moves: Sequence[float], spans: Sequence[float], gross: float) -> Iterator[int]:
    usual = _quantile(moves, 85)
    if usual is None:
        return
    for position, move in enumerate(moves):
        bound = max(_LEAST_RISE if move > 0 else _LEAST_FALL, _TIMES_USUAL * usual)
        if bound < abs(move) <= gross:
            bound = max(bound * sqrt(max(1, spans[position])), _TIMES_NEARBY * _nearby(moves, position))
            if abs(move) > bound:
                yield position + 1


def _moves(values: Sequence[float]) -> list[float]:
    return [later - earlier for earlier, later in pairwise(values)]


def _quantile(moves: Sequence[float], per_cent: int) -> float | None:
    """A quantile of the sizes of the moves that are not zero. None if there are too few to tell what is usual."""
    sizes = sorted(abs(move) for move in moves if move)
    return sizes[len(sizes) * per_cent // 100] if len(sizes) >= _ENOUGH_MOVES else None


def _nearby(moves: Sequence[float], position: int) -> float:
    """The second largest move near `position`. The largest is skipped, because it may be another typing error."""
    around = [*moves[max(0, position - _NEARBY) : max(0, position - 1)], *moves[position + 2 : position + _NEARBY]]
    sizes = sorted(abs(move) for move in around if abs(move) < GROSS)
    return sizes[-2] if len(sizes) > 1 else 0


def _return(levels: Sequence[float], after: int, size: float) -> int | None:
    """Where the sequence jumps back to the level that it left."""
    for position in range(after + 1, min(len(levels), after + _LONGEST_EXCURSION + 1)):
        is_back = abs(levels[position] - levels[after - 1]) < size * 0.6
        if is_back and abs(levels[position] - levels[position - 1]) > size * 0.6:
            return position
    return None


def _is_bad_start(levels: Sequence[float], after: int) -> bool:
    """Whether the one or two values before the first jump are the outliers, and not the many after it."""
    typical = median(levels[:_NEARBY])
    return after <= 2 and len(levels) >= 3 * after and abs(typical - levels[after]) < abs(typical - levels[0]) / 2
