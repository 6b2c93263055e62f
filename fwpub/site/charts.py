"""The geometry of charts. Positions are per mille of the plot, so it fits any width with legible text."""

from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.figures import Figure, exact_places
from fwpub.model.immutable import immutable
from fwpub.model.periods import add_months
from fwpub.statement.price.change_lines import Part, units
from fwpub.statement.words import german

_SIZE = 1000
_MOST_TICKS = 5
_MARKER_WIDTH = 60


class Segment(NamedTuple):
    """A value that holds from one day up to, but not on, another."""

    since: date
    before: date
    value: Fraction


class Bar(NamedTuple):
    """Positions in per cent of the chart's width."""

    part: Part
    left: float
    width: float


class Tick(NamedTuple):
    per_cent: str
    label: str


class Event(NamedTuple):
    per_cent: str
    label: str
    is_lowered: bool  # its marker would cover the one before it on a phone


@immutable()
class Chart:
    paths: list[str]  # one for each line
    area: str  # between a single line of steps and zero
    values: list[Tick]
    times: list[Tick]
    events: list[Event]
    levels: list[Tick]
    windows: list[tuple[str, str]]  # left edge and width, in per cent


def chart(
    lines: Sequence[Sequence[Segment]],
    as_steps: bool,
    events: Iterable[tuple[date, str]] = (),
    levels: Sequence[tuple[Fraction, str]] = (),
    windows: Iterable[tuple[date, date]] = (),
) -> Chart | None:
    """Steps start their axis at zero, so that a change looks as large as it is. None without anything to draw."""
    segments = [segment for line in lines for segment in line]
    if not segments:
        return None
    first, last = min(each.since for each in segments), max(each.before for each in segments)
    values = [*(each.value for each in segments), *(level for level, _ in levels), *([Fraction(0)] * as_steps)]
    scale = _Scale(first, last, _value_ticks(min(values), max(values)))
    places = max(exact_places(tick) or 0 for tick in scale.ticks)
    spans = {(scale.x(since), scale.x(before)) for since, before in windows if since < last and before > first}
    return Chart(
        [_path(line, scale, as_steps) for line in lines],
        "".join(_block(each, scale) for each in segments) if as_steps and len(lines) == 1 else "",
        [Tick(_per_cent(scale.y(tick)), german.figure(Figure(tick, places))) for tick in scale.ticks],
        [Tick(_per_cent(scale.x(day)), label) for day, label in _time_ticks(first, last)],
        _markers([(scale.x(day), label) for day, label in events if first < day < last]),
        [Tick(_per_cent(scale.y(level)), label) for level, label in levels],
        [(_per_cent(left), _per_cent(max(right - left, 3))) for left, right in sorted(spans)],
    )


def bars(parts: Sequence[Part]) -> tuple[float, list[Bar]]:
    """Where zero lies, and a bar for each line of a change that moved the price. One bar would compare nothing."""
    moving = [part for part in parts if part.kind != "rounding" and part.amount.value]
    if len(moving) < 2:
        return 0, []
    amounts = [units(part.amount, limits.PLACES + 1) for part in moving]
    low = min(0, *amounts)
    whole = max(0, *amounts) - low
    return -1000 * low // whole / 10, [
        Bar(part, 1000 * (min(amount, 0) - low) // whole / 10, 1000 * abs(amount) // whole / 10)
        for part, amount in zip(moving, amounts, strict=True)
    ]


class _Scale:
    def __init__(self, first: date, last: date, ticks: list[Fraction]) -> None:
        self.ticks = ticks
        self._first, self._days = first, max((last - first).days, 1)
        self._top, self._per_unit = ticks[-1], _SIZE / (ticks[-1] - ticks[0])
        self.zero = self.y(Fraction(0))

    def x(self, day: date) -> int:
        return min(max((day - self._first).days * _SIZE // self._days, 0), _SIZE)

    def y(self, value: Fraction) -> int:
        (top, top_unit), (own, own_unit) = self._top.as_integer_ratio(), value.as_integer_ratio()
        scale, scale_unit = self._per_unit.as_integer_ratio()
        return (top * own_unit - own * top_unit) * scale // (top_unit * own_unit * scale_unit)


def _path(line: Sequence[Segment], scale: _Scale, as_steps: bool) -> str:
    moves, reached = [], None
    for since, before, value in line:
        left, right, y = scale.x(since), scale.x(before), scale.y(value)
        if as_steps:
            moves.append(f"V{y}H{right}" if since == reached else f"M{left} {y}H{right}")
        else:
            middle = (left + right) // 2
            moves.append(f"L{middle} {y}" if since == reached else f"M{middle} {y}h0")
        reached = before
    return "".join(moves)


def _markers(events: list[tuple[int, str]]) -> list[Event]:
    markers, free_from = [], 0
    for x, label in events:
        markers.append(Event(_per_cent(x), label, x < free_from))
        free_from = free_from if x < free_from else x + _MARKER_WIDTH
    return markers


def _block(segment: Segment, scale: _Scale) -> str:
    return f"M{scale.x(segment.since)} {scale.zero}V{scale.y(segment.value)}H{scale.x(segment.before)}V{scale.zero}z"


def _value_ticks(low: Fraction, high: Fraction) -> list[Fraction]:
    if low == high:
        high += 1
    least = (high - low) / _MOST_TICKS
    magnitude = Fraction(10 ** (len(str(least * 10**12 // 1)) - 1), 10**12)
    step = next(magnitude * size for size in (1, 2, 5, 10) if magnitude * size >= least)
    return [step * number for number in range(low // step, -(-high // step) + 1)]


def _time_ticks(first: date, last: date) -> list[tuple[date, str]]:
    months = (last.year - first.year) * 12 + last.month - first.month
    step = next((size for size in (1, 3, 6, 12, 24, 60, 120, 240, 600) if months <= size * _MOST_TICKS), 1200)
    start = first.replace(day=1)
    days = (add_months(start, count) for count in range(-(start.year * 12 + start.month - 1) % step, months + 1, step))
    shown = (day for day in days if first <= day < last)
    return [(day, str(day.year) if step >= 12 else f"{day.month:02}/{day.year % 100:02}") for day in shown]


def _per_cent(position: int) -> str:
    return f"{position // 10}.{position % 10}%"
