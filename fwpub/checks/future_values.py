"""Values for a time that has not begun, which nobody can have measured."""

from collections.abc import Iterator
from datetime import date
from itertools import takewhile

from fwpub.checks.plausibility import waiver_for
from fwpub.model.findings import Finding, Location
from fwpub.model.language import _
from fwpub.model.series import Series


def future_values(series: Series, today: date) -> Iterator[Finding]:
    """Wages, levies and statutory prices are known ahead, so only indices and daily prices are concerned."""
    info = series.info
    is_measured = info.kind == "daily" or (info.kind in ("monthly", "quarterly") and "=" in info.unit)
    later = takewhile(lambda row: row.period.start > today, reversed(series.observations if is_measured else ()))
    for row in reversed(list(later)):
        if row.figure and row.status != "example":
            message = _(
                "The value for {period} cannot be known on {today}. Check its period, or remove it until it is "
                "published. If it is right, confirm it on the form's sheet „Bestätigen“, or under waivers in "
                "data/utility.yaml: {waiver}"
            )
            waiver = waiver_for("value-from-future", series, row.period)
            text = message.format(period=row.label, today=today, waiver=waiver)
            yield Finding(
                "warning", "value-from-future", text, Location(series.file, row.line), info.id, str(row.period)
            )
