"""A `Difference` of a price as rows of old and new amounts, and how far ahead two states are compared."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from fwpub.model.derivations import Derivation, Outcome, Value
from fwpub.model.differences import Difference, RowCharge
from fwpub.model.figures import Figure, percent_change, rounded
from fwpub.model.periods import DAY
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project

_TO_NEXT_ADJUSTMENT = timedelta(days=366)
_INPUT_PLACES = 6  # for showing a value that no rule rounds


class InputMove(NamedTuple):
    """An input, or a price that the formula names. None where only one side uses it."""

    name: str
    old: Figure | None
    new: Figure | None


class GrossChange(NamedTuple):
    since: date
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
    gross: tuple[GrossChange, ...]  # one from `since`, and one from each later change of VAT
    inputs: tuple[InputMove, ...] = ()  # of a price that moved

    @property
    def kind(self) -> Literal["moved", "completed", "lost"]:
        return "completed" if self.old is None else "lost" if self.new is None else "moved"

    @property
    def percent(self) -> Figure | None:
        return percent_change(self.old, self.new, places=1)


def timeline_ahead(project: Project, tariff_id: str, beyond: date = date.min) -> Timeline | None:
    """The tariff's timeline, extended to each price's next adjustment after today and after `beyond`."""
    if tariff_id not in project.tariffs:
        return None
    start = max(project.today, project.tariffs[tariff_id].valid_from, beyond)
    return project.timeline(tariff_id, start + _TO_NEXT_ADJUSTMENT)


def price_changes(tariff: str, differences: Iterable[Difference]) -> list[PriceChange]:
    """By price, then by day. Differences that only a change of VAT parts make one row."""
    changes: list[PriceChange] = []
    newest: dict[object, int] = {}
    for difference in differences:
        periods = [charge and charge.period_start for charge in difference.prices]
        for change in _rows(tariff, difference):
            key = (change.price, change.band, change.unit, change.old, change.new, *periods)
            earlier = changes[newest[key]] if key in newest else None
            if earlier and earlier.until == change.since - DAY:
                later = () if earlier.gross[-1][1:] == change.gross[0][1:] else change.gross
                changes[newest[key]] = earlier._replace(until=change.until, gross=earlier.gross + later)
            else:
                newest[key] = len(changes)
                changes.append(change)
    symbols = list(dict.fromkeys(change.price for change in changes))
    return sorted(changes, key=lambda change: (symbols.index(change.price), change.since))


def _rows(tariff: str, difference: Difference) -> Iterator[PriceChange]:
    for old, new in difference.moved_rows():
        # Amounts in two units have no difference, nor have those of a price with bands and one without.
        is_alike = old is None or new is None or (str(old.unit), old.band) == (str(new.unit), new.band)
        pairs: list[tuple[RowCharge | None, RowCharge | None]] = (
            [(old, new)] if is_alike else [(old, None), (None, new)]
        )
        for was, now in pairs:
            row, nets = now or was, (was.net if was else None, now.net if now else None)
            gross = GrossChange(difference.since, was.gross if was else None, now.gross if now else None)
            if row and (nets[0], gross.old) != (nets[1], gross.new):
                days = (difference.since, difference.until)
                yield PriceChange(tariff, difference.subject.name, row.band, str(row.unit), *days, *nets, (gross,))


def of_interest(changes: Sequence[PriceChange], sides: Sequence[Timeline], today: date) -> list[PriceChange]:
    """Those in periods that have begun, in each price's next one, and in those that are published ahead.

    Of a price without any such change it is the first later day on which it moves or goes, so that this is not missed.
    """
    chosen: list[PriceChange] = []
    for symbol in dict.fromkeys(change.price for change in changes):
        horizon = max(_last_day_of_interest(side.outcomes.get(symbol, ()), today) for side in sides)
        own = [change for change in changes if change.price == symbol]
        first_move = next((each.since for each in own if each.kind != "completed"), None)
        chosen += (each for each in own if each.since <= horizon or each.since == first_move)
    return chosen


def _last_day_of_interest(track: Sequence[Outcome], today: date) -> date:
    ahead = [outcome for outcome in track if outcome.period.since > today]
    published = [outcome for outcome in ahead if isinstance(outcome, Derivation) and outcome.publication]
    if not track:
        return today
    last = published[-1] if published else ahead[0] if ahead else track[-1]
    return max(today, last.period.until or date.max)


def with_inputs(change: PriceChange, before: Timeline | None, after: Timeline | None) -> PriceChange:
    if change.kind != "moved":
        return change
    outcomes = (side.on(change.price, change.since) if side else None for side in (before, after))
    old, new = (outcome.values if isinstance(outcome, Derivation) else {} for outcome in outcomes)
    moves = (InputMove(name, _figure(old.get(name)), _figure(new.get(name))) for name in dict.fromkeys([*new, *old]))
    return change._replace(inputs=tuple(move for move in moves if move.old != move.new))


def _figure(value: Value | None) -> Figure | None:
    if value is None:
        return None
    return rounded(value.value, _INPUT_PLACES) if value.places is None else Figure(value.value, value.places)
