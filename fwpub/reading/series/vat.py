"""The built-in VAT rates, and how a project's own rows are laid over them."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Location, error
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period
from fwpub.model.series import Observation, Series, SeriesInfo, Source


def _rates(series_id: str, name: str, section: int, *steps: tuple[date, str]) -> Series:
    url = f"https://www.gesetze-im-internet.de/ustg_1980/__{section}.html"
    info = SeriesInfo(series_id, name, "step", "%", Source("Umsatzsteuergesetz", url, code=f"§ {section} UStG"))
    ends = [since - DAY for since, _rate in steps[1:]]
    rows = zip(steps, [*ends, None], strict=True)
    return Series(info, tuple(Observation(Period(day, "day"), Figure.of(rate), until=end) for (day, rate), end in rows))


_STANDARD = ((date(2007, 1, 1), "19"), (date(2020, 7, 1), "16"), (date(2021, 1, 1), "19"))
_HEAT = (*_STANDARD, (date(2022, 10, 1), "7"), (date(2024, 4, 1), "19"))
_REDUCED = ((date(2007, 1, 1), "7"), (date(2020, 7, 1), "5"), (date(2021, 1, 1), "7"))
BUILT_IN = {
    "vat": _rates("vat", "Umsatzsteuer auf Fernwärme", 28, *_HEAT),
    "vat-standard": _rates("vat-standard", "Umsatzsteuer, Regelsatz", 12, *_STANDARD),
    "vat-reduced": _rates("vat-reduced", "Umsatzsteuer, ermäßigter Satz", 12, *_REDUCED),
}


def laid_over_built_in(own: Series) -> Series:
    """Built-in rows have no line, and keep the days that no row of the project covers."""
    rows = list(BUILT_IN[own.info.id].observations)
    for cover in own.observations:
        rows = [piece for row in rows for piece in _uncovered(row, cover)]
    return replace(own, observations=tuple(sorted([*rows, *own.observations], key=lambda row: row.period)))


def rate_faults(own: Series) -> Iterator[Finding]:
    if own.info.kind != "step":
        yield error("invalid-value", _('VAT is a step series. Write "kind: step".'), own.info.location)
    for row in own.observations:
        if row.figure and not (row.figure.value == 0 or 1 <= row.figure.value < 100):
            message = _("{rate} is no VAT rate. Write it in per cent, like 19.").format(rate=row.figure)
            yield error("invalid-value", message, Location(own.file, row.line))


def _uncovered(row: Observation, cover: Observation) -> Iterator[Observation]:
    start, end = row.period.start, row.until or date.max
    if start < cover.period.start:
        yield row._replace(until=min(end, cover.period.start - DAY))
    if cover.until is not None and cover.until < end:
        yield row._replace(period=Period(max(start, cover.until + DAY), "day"))
