"""How the prices of two states of a project differ: before and after an import, or between two revisions."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from fwpub.model.derivations import Derivation, Outcome, Value
from fwpub.model.figures import Figure, percent_change, rounded
from fwpub.model.periods import DAY, earliest
from fwpub.pricing.concessions import boundaries, charged
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project

_TO_NEXT_ADJUSTMENT = timedelta(days=366)
_INPUT_PLACES = 6  # for showing a value that no rule rounds


class InputMove(NamedTuple):
    """An input, or a price that the formula names. None where only one side uses it."""

    name: str
    old: Figure | None
    new: Figure | None


class PriceChange(NamedTuple):
    """`old` and `new` are net amounts as charged, and None where that side has no price."""

    tariff: str
    price: str
    band: int | None
    unit: str
    since: date
    until: date | None
    old: Figure | None
    new: Figure | None
    inputs: tuple[InputMove, ...] = ()  # of a price that moved

    @property
    def kind(self) -> Literal["moved", "completed", "lost"]:
        return "completed" if self.old is None else "lost" if self.new is None else "moved"

    @property
    def percent(self) -> Figure | None:
        return percent_change(self.old, self.new, places=1)


def timeline_ahead(project: Project, tariff_id: str) -> Timeline | None:
    """The tariff's timeline, extended to each price's next adjustment."""
    if tariff_id not in project.tariffs:
        return None
    return project.timeline(tariff_id, max(project.today, project.tariffs[tariff_id].valid_from) + _TO_NEXT_ADJUSTMENT)


def compare_timelines(old: Timeline | None, new: Timeline | None, today: date) -> Iterator[PriceChange]:
    """Covers every period that has begun, each price's next one, and those that are published ahead."""
    sides = [timeline for timeline in (new, old) if timeline]
    for symbol in dict.fromkeys(symbol for timeline in sides for symbol in timeline.outcomes):
        tracks = [timeline.outcomes.get(symbol, ()) for timeline in sides]
        days = sorted({day for track in tracks for outcome in track for day in _turning_days(outcome)})
        horizon = max(_last_day_of_interest(track, today) for track in tracks)
        for day, following in zip(days, [*days[1:], None], strict=False):
            if day <= horizon:
                before, after = (timeline.on(symbol, day) if timeline else None for timeline in (old, new))
                yield from _changes(sides[0].tariff.id, before, after, day, following - DAY if following else None)


def _turning_days(outcome: Outcome) -> list[date]:
    period = outcome.period
    inner = boundaries(period, outcome.concessions) if isinstance(outcome, Derivation) and outcome.concessions else ()
    return [period.since, *inner, *([period.until + DAY] if period.until else ())]


def _last_day_of_interest(track: Sequence[Outcome], today: date) -> date:
    ahead = [outcome for outcome in track if outcome.period.since > today]
    published = [outcome for outcome in ahead if isinstance(outcome, Derivation) and outcome.publication]
    if not track:
        return today
    last = published[-1] if published else ahead[0] if ahead else track[-1]
    return max(today, last.period.until or date.max)


def _changes(
    tariff: str, before: Outcome | None, after: Outcome | None, since: date, until: date | None
) -> Iterator[PriceChange]:
    old, new = _amounts(before, since), _amounts(after, since)
    for band in dict.fromkeys([*new, *old]):
        outcome = after if band in new else before
        if outcome is None or old.get(band) == new.get(band):
            continue
        (old_net, old_unit), (new_net, new_unit) = old.get(band, (None, "")), new.get(band, (None, ""))
        symbol, end = outcome.period.price.symbol, earliest(until, outcome.period.until)
        if old_unit and new_unit and old_unit != new_unit:  # amounts in two units have no difference
            yield PriceChange(tariff, symbol, band, old_unit, since, end, old_net, None)
            old_net = None
        inputs = _input_moves(before, after) if old_net and new_net else ()
        yield PriceChange(tariff, symbol, band, new_unit or old_unit, since, end, old_net, new_net, inputs)


def _amounts(outcome: Outcome | None, day: date) -> dict[int | None, tuple[Figure, str]]:
    if not isinstance(outcome, Derivation):
        return {}
    amounts = {}
    for result in outcome.results:
        band = result.band_number
        net = charged(result.net, outcome.period, band, outcome.concessions, day)[0]
        amounts[band] = (net, str(outcome.period.price.unit_of(result.band)))
    return amounts


def _input_moves(before: Outcome | None, after: Outcome | None) -> tuple[InputMove, ...]:
    old, new = (outcome.values if isinstance(outcome, Derivation) else {} for outcome in (before, after))
    moves = (InputMove(name, _figure(old.get(name)), _figure(new.get(name))) for name in dict.fromkeys([*new, *old]))
    return tuple(move for move in moves if move.old != move.new)


def _figure(value: Value | None) -> Figure | None:
    if value is None:
        return None
    return rounded(value.value, _INPUT_PLACES) if value.places is None else Figure(value.value, value.places)
