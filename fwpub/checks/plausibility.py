"""Warnings about a series on its own: values that look like slips, and gaps."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby, islice, pairwise
from math import log

from fwpub.checks.jumps import GROSS, suspects
from fwpub.model.findings import Finding, Location
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period, periods_between
from fwpub.model.series import Observation, Series
from fwpub.pricing.calendars import is_open

_SLIPPED_TAIL = 6
_LONGEST_DAILY_GAP = 12
_FULL_RUN = 2  # trading days on either side
_SATURDAY = 5
_DAYS_IN = {"monthly": 31, "quarterly": 92, "yearly": 366, "daily": 4}  # a long weekend is one step


def check_series(series: Series) -> Iterator[Finding]:
    if series.file:
        yield from implausible_values(series)
        yield from gaps(series)
        yield from closed_days(series)


def implausible_values(series: Series) -> Iterator[Finding]:
    rows = [row for row in series.observations if row.figure is not None]
    positive = [row for row in rows if row.figure and row.figure.value.numerator > 0]
    found = dict(_jumps_by_delivery(series, positive))
    if len(positive) < len(rows):
        found.update(_other_signs(series, rows, positive))
    for row in sorted(found, key=lambda row: (row.period, row.line or 0)):
        message = _(
            "The value {value} for {period} is far from {other} for {other_period}, more than this series usually "
            "moves. Look for a slipped digit or another base year. If it is right, confirm it on the form's sheet "
            "„Bestätigen“, or under waivers in data/utility.yaml: {waiver}"
        ).format(
            value=row.figure,
            period=row.label,
            other=found[row].figure,
            other_period=found[row].period,
            waiver=waiver_for("implausible-value", series, row.period),
        )
        place = Location(series.file, row.line)
        yield Finding("warning", "implausible-value", message, place, series.info.id, str(row.period))


def gaps(series: Series) -> Iterator[Finding]:
    for first, last, later in _missed_trading_days(series) if series.info.kind == "daily" else _holes(series):
        if not any(first <= period <= last for period in series.unreadable):
            message = _("The series has no value for {periods}. Add what is missing, before a price needs it.")
            text = message.format(periods=first if first == last else f"{first} – {last}")
            yield Finding("warning", "series-gap", text, Location(series.file, later.line), series.info.id, str(first))


def closed_days(series: Series) -> Iterator[Finding]:
    """One warning for each day would bury all others, so there is one for each year."""
    if series.info.kind != "daily" or series.info.calendar == "irregular":
        return
    rows = (row for row in series.observations if row.figure and not is_open(series.info, row.period.start))
    for year, of_year in groupby(rows, lambda row: row.period.start.year):
        days = {row.period: row for row in of_year}
        message = _(
            "The series has prices for days without trading, and a mean counts them: {days}. Remove these rows, or "
            'correct its "calendar", which is {calendar}.'
        ).format(
            days=", ".join(map(str, islice(days, 6))) + (", …" if len(days) > 6 else ""), calendar=series.info.calendar
        )
        place = Location(series.file, next(iter(days.values())).line)
        yield Finding("warning", "closed-day", message, place, series.info.id, str(year))


def _holes(series: Series) -> Iterator[tuple[Period, Period, Observation]]:
    """The first and last period without a row, and the row after them."""
    for earlier, later in pairwise(series.observations):
        first = Period(earlier.until + DAY, "day") if earlier.until else earlier.period.shifted(1)
        if first < later.period:
            yield first, later.period.shifted(-1), later


def _missed_trading_days(series: Series) -> Iterator[tuple[Period, Period, Observation]]:
    """Short holes between complete trading days. Long ones are usual: many series hold only what a clause reads."""
    traded = {row.period.start for row in series.observations}
    start, end = min(traded, default=date.max), max(traded, default=date.min)

    def open_days(origin: date, step: timedelta) -> Iterator[date]:
        days = (origin + count * step for count in range(1, _LONGEST_DAILY_GAP + 1))
        return (day for day in days if is_open(series.info, day))

    for first, last, later in _holes(series):
        is_weekend = first.start.weekday() == _SATURDAY and last.start == first.start + DAY
        if (is_weekend and series.info.calendar != "everyday") or (last.start - first.start).days >= _LONGEST_DAILY_GAP:
            continue
        missed = [day for day in periods_between(first, last) if is_open(series.info, day.start)]
        around = (*islice(open_days(first.start, -DAY), _FULL_RUN), *islice(open_days(last.start, DAY), _FULL_RUN))
        inside = (day for day in around if start <= day <= end)
        if missed and len(traded) > _FULL_RUN and traded.issuperset(inside):
            yield missed[0], missed[-1], later


def waiver_for(code: str, series: Series, period: Period) -> str:
    reason = _("Compared with the source")
    return f"- {{code: {code}, for: {series.info.id}, period: {period}, reason: {reason}}}"


def _jumps_by_delivery(series: Series, rows: Sequence[Observation]) -> Iterator[tuple[Observation, Observation]]:
    products: dict[Period | None, list[Observation]] = defaultdict(list)
    for row in rows:
        products[row.delivery].append(row)
    new_products = {delivery for delivery, own in products.items() if delivery and len(own) < 3}
    for delivery, own in products.items():
        if delivery not in new_products:
            yield from _jumps(series, own)
    # A product that has only just begun to trade is compared with the other products, for gross slips only.
    for position, row in enumerate(rows if new_products else ()):
        if row.delivery in new_products:
            around = sorted(rows[max(0, position - 3) : position + 4], key=_level)
            typical = around[(len(around) - 1) // 2]
            if abs(_level(row) - _level(typical)) > GROSS:
                yield row, typical


def _jumps(series: Series, rows: Sequence[Observation]) -> Iterator[tuple[Observation, Observation]]:
    levels = [_level(row) for row in rows]
    step = _DAYS_IN.get(series.info.kind)
    times = [row.period.start.toordinal() / step if step else 0 for row in rows]
    for position, trusted in suspects(levels, times):
        if len(rows) == 2 and _is_index(series) and abs(levels[0] - log(100)) > abs(levels[1] - log(100)):
            position, trusted = 0, 1
        yield rows[position], rows[trusted]
        if step and trusted < position >= len(rows) - _SLIPPED_TAIL:
            # If the last rows all have the same slip, each is reported, although they agree with each other.
            for later in range(position + 1, len(rows)):
                if min(abs(levels[at] - levels[trusted]) for at in (position, later)) > GROSS:
                    yield rows[later], rows[trusted]


def _other_signs(
    series: Series, rows: Sequence[Observation], positive: Sequence[Observation]
) -> Iterator[tuple[Observation, Observation]]:
    """Values of zero or less that are suspect: any in an index, or the only one in a long series of prices."""
    rare = series.info.kind != "step" and len(positive) >= 12 and len(rows) - len(positive) == 1
    if positive and (rare or _is_index(series)):
        trusted = positive[0]
        for row in rows:
            if row.figure and row.figure.value > 0:
                trusted = row
            else:
                yield row, trusted
    elif not positive:
        yield from _jumps_by_delivery(series, [row for row in rows if row.figure and row.figure.value])


def _is_index(series: Series) -> bool:
    return series.info.unit.replace(" ", "").endswith("=100")


def _level(row: Observation) -> float:
    assert row.figure is not None
    return log(abs(row.figure.value.numerator) / row.figure.value.denominator)
