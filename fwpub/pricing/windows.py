"""Which rows of a series a window takes, and which it lacks."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import field
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Window
from fwpub.model.derivations import Missing, Sample
from fwpub.model.findings import Location
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period, add_months, periods_between
from fwpub.model.series import PERIOD_LENGTH, Observation, Series
from fwpub.pricing.calendars import day_in_month, is_open, rows_after


class Selection(NamedTuple):
    samples: tuple[Sample, ...]
    missing: tuple[Missing, ...]


class WindowError(Exception):
    """The window cannot be applied. Without a location, the fault is the input's."""

    def __init__(self, code: str, message: str, location: Location | None = None) -> None:
        super().__init__(message)
        self.code, self.location = code, location


@immutable()
class Sampler:
    """Selects from a project's series, once for all tariffs that share a window."""

    series: Mapping[str, Series]
    doubtful: Set[Location] = frozenset()  # rows that count as absent
    _selected: dict[tuple[Window, date], Selection] = field(default_factory=dict)

    def select(self, window: Window, day: date) -> Selection:
        if (selection := self._selected.get((window, day))) is None:
            series = self.series[window.series]
            samples, missing = [], []
            for found in _find(window, series, day):
                if isinstance(found, Missing):
                    missing.append(found)
                elif self.doubtful and (series.file, found.row.line) in self.doubtful:
                    missing.append(Missing(window.series, found.row.period, found.row.delivery))
                else:
                    samples.append(found)
            if series.info.calendar == "irregular" and not window.days:
                missing += self._unless_over(window, series, day)
            selection = self._selected[window, day] = Selection(tuple(samples), tuple(dict.fromkeys(missing)))
        return selection

    def _unless_over(self, window: Window, series: Series, day: date) -> list[Missing]:
        """A window over an irregular series lacks its last day until a trusted row after it shows that it is over."""
        end = months_of(window, day)[1].end
        absent = Missing(window.series, Period(end, "day"), _delivery(window, day))
        for row in (row for row in rows_after(series, end) if row.figure):
            if (series.file, row.line) not in self.doubtful:
                return []
            absent = Missing(window.series, row.period, row.delivery)
        return [absent]


def _find(window: Window, series: Series, day: date) -> Iterator[Sample | Missing]:
    if series.info.kind == "step":
        yield _step(window, series, day)
    elif series.info.kind == "daily":
        yield from _trading_days(window, series, day)
    else:
        yield from (_regular(window, series, period) for period in _periods(window, series, day))


def months_of(window: Window, day: date) -> tuple[Period, Period]:
    """The window's first and last month."""
    first, last = window.mean or (window.at, window.at)
    month = Period.holding(day, "month")
    return month.shifted(first), month.shifted(last)


def _periods(window: Window, series: Series, day: date) -> list[Period]:
    months = months_of(window, day)
    first, last = (Period.holding(month.start, PERIOD_LENGTH[series.info.kind]) for month in months)
    if window.mean and (first.start, last.end) != (months[0].start, months[1].end):
        message = _(
            "For {day} the window runs from {first} to {last}, which is not whole periods of the {kind} series "
            '{series}. Move "mean", or add an "anchor".'
        ).format(day=day, first=months[0], last=months[1], kind=series.info.kind, series=window.series)
        raise WindowError("window-not-whole", message)
    return periods_between(first, last)


def _regular(window: Window, series: Series, wanted: Period) -> Sample | Missing:
    period = wanted
    while (row := series.get(period)) and row.figure is None and window.carry_last:
        period = period.shifted(-1)
    return Sample(wanted, row) if row and row.figure else Missing(window.series, period)


def _delivery(window: Window, day: date) -> Period | None:
    return Period.holding(day, window.delivery) if window.delivery else None


def _trading_days(window: Window, series: Series, day: date) -> Iterator[Sample | Missing]:
    first, last = months_of(window, day)
    delivery = _delivery(window, day)

    def traded(on: date) -> Observation | None:
        row = series.get(Period(on, "day"), delivery)
        return row if row and row.figure else None

    if window.days:
        months = periods_between(first, last)
        days = sorted(day_in_month(rule, month.start) for month in months for rule in window.days)
    else:
        span = (first.start + offset * DAY for offset in range((last.end - first.start).days + 1))
        days = [each for each in span if is_open(series.info, each) or traded(each)]
    for wanted in days:
        taken = wanted
        if series.info.calendar == "irregular":
            later = (row.period.start for row in rows_after(series, wanted - DAY))
            taken = next(filter(traded, later), wanted)
        else:
            while not traded(taken) and not is_open(series.info, taken):
                taken += DAY
        row = traded(taken)
        yield Sample(Period(wanted, "day"), row) if row else Missing(window.series, Period(taken, "day"), delivery)


def _step(window: Window, series: Series, day: date) -> Sample | Missing:
    wanted = Period(add_months(day, window.at), "day")
    row = series.in_force(wanted.start)
    if row and window.known_by is not None:
        row = _known_by(add_months(day, window.known_by), row, series)
    return Sample(wanted, row) if row and row.figure else Missing(window.series, wanted)


def _known_by(deadline: date, in_force: Observation, series: Series) -> Observation | None:
    for row in reversed(series.observations):
        if row.period > in_force.period:
            continue
        if row.announced is None:
            message = _(
                '"known_by" needs to know when the row from {day} of {series} was announced. Fill in "announced".'
            )
            message = message.format(day=row.period, series=series.info.id)
            raise WindowError("announced-missing", message, Location(series.file, row.line) if row.line else None)
        if row.announced <= deadline:
            return row
    return None
