"""Warns while there is still time that a price will need a series which has ended."""

from collections.abc import Iterator, Mapping
from datetime import date

from fwpub.model.clauses import Input, Window
from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.model.periods import add_months
from fwpub.model.series import Series, SeriesInfo
from fwpub.model.tariffs import Tariff
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.schedule import schedule
from fwpub.pricing.windows import months_of

_ANCHOR_AND_ADJUSTMENT_MONTHS = 25  # an anchor and a yearly adjustment can each delay a window by a year


def ended_series(tariff: Tariff, series: Mapping[str, Series], today: date) -> Iterator[Finding]:
    """One warning for each input, with the first present or coming period that its series cannot serve."""
    windows = {entry.window for terms in tariff.history for entry in terms.inputs.values() if entry.window}
    infos = {window: series[window.series].info for window in windows if window.series in series}
    passing = [
        add_months(max(info.ended.end, today), _ANCHOR_AND_ADJUSTMENT_MONTHS - min(_last_month(window), 0))
        for window, info in infos.items()
        if info.ended
    ]
    if not passing:
        return
    periods = (period for track in schedule(tariff, max(passing)).values() for period in track)
    warned = set()
    for period in sorted(periods, key=lambda period: period.since):
        if period.basis != "formula" or (period.until and period.until < today):
            continue
        for entry in period.clause.inputs.values():
            info = infos.get(entry.window) if entry.window else None
            if info and entry.symbol not in warned and _passes_end(entry, info, period.adjusted_on):
                warned.add(entry.symbol)
                message = _(
                    "The series {series} ended with {end}, and from {day} {price} needs later values for {input}. "
                    'Add its successor as a series NEW, and switch to it with "fwpub rebase {series} NEW --from {day}" '
                    'or a change of the kind "replacement".'
                ).format(
                    series=info.id, end=info.ended, day=period.since, price=period.price.symbol, input=entry.symbol
                )
                yield Finding("warning", "series-ended", message, entry.location, info.id)


def _last_month(window: Window) -> int:
    return window.mean[1] if window.mean else window.at


def _passes_end(entry: Input, info: SeriesInfo, adjusted_on: date) -> bool:
    if entry.window is None or info.ended is None or given_day(entry, adjusted_on):
        return False
    day = counted_from(entry, adjusted_on)
    last_day = add_months(day, entry.window.at) if info.kind == "step" else months_of(entry.window, day)[1].end
    return last_day > info.ended.end
