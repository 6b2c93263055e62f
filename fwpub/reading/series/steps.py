"""Where each row of a step series ends."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import date

from fwpub.model.findings import Finding, Location, error
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period
from fwpub.model.series import Observation

OPEN = date.max  # the `until` of a row that says "open", until the ends are resolved


def resolve_ends(
    rows: Sequence[Observation], unreadable: Iterable[Period], file: str
) -> tuple[list[Observation], dict[Period, Finding]]:
    """Takes sorted rows whose `until` is None where the cell is empty. Returns the sound ones and the faults."""
    # A faulty row still ends the one before it, whose value must not run on in its place.
    starts = sorted({row.period.start for row in rows} | {period.start for period in unreadable})
    sound, faults = [], {}
    for row in rows:
        later = bisect_right(starts, row.period.start)
        following = starts[later] if later < len(starts) else None
        if row.until == OPEN and following is not None:
            row = row._replace(until=None)  # it was open until the next one became known
        if fault := _fault(row, following, Location(file, row.line)):
            faults[row.period] = fault
        elif row.until is None and following is not None:
            sound.append(row._replace(until=following - DAY))
        else:
            sound.append(row._replace(until=None) if row.until == OPEN else row)
    return sound, faults


def _fault(row: Observation, following: date | None, place: Location) -> Finding | None:
    if row.until is None:
        if following is not None:
            return None
        message = _(
            'Until when does the value from {start} hold? Enter its last day in a column "until", '
            "or the word open if none is set."
        )
        return error("missing-end", message.format(start=row.period), place)
    if row.until < row.period.start:
        message = _("This row ends on {until}, before it starts on {start}. Correct one of the two dates.")
        return error("invalid-period", message.format(until=row.until, start=row.period), place)
    if following is not None and following <= row.until:
        message = _('This row overlaps the one from {start}. End it by {latest}, or leave "until" empty.')
        return error("overlapping-rows", message.format(start=following, latest=following - DAY), place)
    return None
