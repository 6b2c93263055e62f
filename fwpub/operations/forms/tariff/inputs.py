"""A row of the sheet „Größen“ as an input. Its window is worked out from the example that the row gives."""

import re
from collections.abc import Collection
from datetime import date
from typing import Any

from fwpub.model import limits
from fwpub.model.findings import shortened
from fwpub.model.language import _
from fwpub.model.periods import MONTHS_IN, DayOfYear, Period
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.operations.forms.cells import Cited, Row, day, number, whole, year
from fwpub.operations.forms.layout import Column
from fwpub.operations.forms.tariff.formulas import read_formula
from fwpub.operations.forms.tariff.sheets import Index
from fwpub.reading.series.spellings import recognise_period, serial_day
from fwpub.reading.series.units import base_years
from fwpub.reading.yaml.values import parse_day_of_year

_WEEKDAYS = {"montag": "mon", "dienstag": "tue", "mittwoch": "wed", "donnerstag": "thu", "freitag": "fri"}
_ORDINALS = {"erste": "1", "zweite": "2", "dritte": "3", "vierte": "4", "letzte": "31"}
_FOR_ONE_KIND = {Index.days: "daily", Index.delivery: "daily", Index.via: "daily", Index.known_by: "step"}
_OF_A_SERIES = (
    Index.example,
    Index.first,
    Index.last,
    Index.anchor,
    Index.days,
    Index.delivery,
    Index.via,
    Index.known_by,
    Index.carry,
)


def input_of(row: Row, own: str, series: SeriesInfo | None, known: Collection[str]) -> dict[str, Any]:
    entry: dict[str, Any] = {"name": row.cited(Index.name)}
    anchor = row.get(Index.anchor, day_of_year)
    if row.text(Index.formula):
        for column in (Index.series, *_OF_A_SERIES):
            if row.text(column):
                row.fail(column, _("A row with a formula of its own reads no series. Empty one of the two cells."))
        entry["formula"] = row.cited(Index.formula, lambda _text: read_formula(row.texts[Index.formula], own, known))
    elif row.get(Index.series, str, required=True) and series:
        entry |= {"series": Cited(series.id, row.cell(Index.series)), **_window(row, series, anchor)}
        _check_base_year(row, series)
        for column, kind in _FOR_ONE_KIND.items():
            if row.text(column) and series.kind != kind:
                message = _("The series {series} has no use for „{heading}“. Empty the cell.")
                row.fail(column, message.format(series=series.id, heading=column.heading))
    base_period = _span(row, Index.base_first, Index.base_last)
    return entry | {
        "anchor": Cited(anchor, row.cell(Index.anchor)),
        "days": row.cited(Index.days, _days),
        "delivery": row.cited(Index.delivery),
        "via": Cited("months" if row.choice(Index.via) else None, row.cell(Index.via)),
        "missing": Cited("last" if row.choice(Index.carry) else None, row.cell(Index.carry)),
        "round": row.cited(Index.places, whole),
        "base": row.cited(Index.base, number),
        "base_period": Cited(
            base_period and [Period.holding(each, "month") for each in base_period], row.cell(Index.base_first)
        ),
        "role": row.cited(Index.role),
        "note": row.cited(Index.note),
    }


def listed(text: str) -> list[str]:
    return [part for part in re.split(r"\s*(?:[,;]|\bund\b|\bsowie\b)\s*", text) if part]


def day_of_year(text: str) -> DayOfYear:
    """Not 04-01, which a German reader takes for 4 January."""
    text = re.sub(r"^(?:zum|am) ", "", text)
    found = recognise_period(f"{text.rstrip('.')}.2001") or recognise_period(f"{text} 2001")
    if "." not in text or found is None or found.length != "day":
        message = _('"{text}" is not a day of the year. Write it like 1. April or 01.04.')
        raise ValueError(message.format(text=shortened(text)))
    return parse_day_of_year(f"{found.start:%m-%d}")


def _window(row: Row, series: SeriesInfo, anchor: DayOfYear | None) -> dict[str, Cited]:
    span, known_by = _span(row, Index.first, Index.last), row.get(Index.known_by, _first_of_month)
    example = row.get(Index.example, day, required=bool(row.text(Index.first) or known_by))
    if series.kind != "step":  # silently the month of the adjustment, it would never be known in time
        row.get(Index.first, str, required=series.kind != "yearly" or bool(example))
    if example is None:
        return {}
    origin, cell = anchor.latest(example) if anchor else example, row.cell(Index.first)
    window = {"known_by": Cited(known_by and _months(origin, known_by), row.cell(Index.known_by))}
    if span is None:
        return window
    length = "month" if series.kind in ("daily", "step") else PERIOD_LENGTH[series.kind]
    first, last = (Period.holding(each, length) for each in span)
    if max(abs(_months(origin, each)) for each in span) > limits.WINDOW_MONTHS:
        message = _("These months lie more than {limit} months from the day under „Für den“. Check the years.")
        row.fail(Index.first, message.format(limit=limits.WINDOW_MONTHS))
    elif (first.start, last.end) != span or (series.kind == "step" and first != last):
        message = _(
            "The series {series} has no values for exactly these months. Name whole quarters or years as it has them; "
            "of values that hold from one day to another, name a single month."
        )
        row.fail(Index.first, message.format(series=series.id))
    elif first == last and series.kind != "daily":
        # In whole periods, so that "the year before" stays that for every adjustment of the year.
        periods = _months(Period.holding(origin, length).start, first.start) // MONTHS_IN[length]
        window["at"] = Cited(periods * MONTHS_IN[length] or None, cell)
    else:
        window["mean"] = Cited([_months(origin, each) for each in span], cell)
    return window


def _span(row: Row, first_column: Column, last_column: Column) -> tuple[date, date] | None:
    """Its first and last day."""
    first = row.get(first_column, _months_named, required=bool(row.text(last_column)))
    last = row.get(last_column, _months_named) if row.text(last_column) else first
    if first is None or last is None:
        return None
    if last.end < first.start:
        row.fail(last_column, _("The last month lies before the first. Check the years."))
        return None
    return first.start, last.end


def _months_named(text: str) -> Period:
    """A month, quarter or year. A spreadsheet makes a month its first day."""
    period = recognise_period(text) or serial_day(text)
    if period and period.length == "day":
        month = Period.holding(period.start, "month")
        period = month if period.start in (month.start, month.end) else None
    if period is None:
        message = _('"{text}" is not a month. Write it like Oktober 2024, or name a quarter or a year.')
        raise ValueError(message.format(text=shortened(text)))
    return period


def _first_of_month(text: str) -> date:
    if (found := day(text)).day != 1:
        raise ValueError(_("Only the first of a month is possible here. Write it like 01.12.2025."))
    return found


def _months(origin: date, to: date) -> int:
    return 12 * (to.year - origin.year) + to.month - origin.month


def _days(text: str) -> list[str]:
    """From "15." or "1. und 3. Mittwoch"."""
    days: list[str] = []
    weekday = ""
    for part in reversed(listed(text.casefold())):
        match = re.fullmatch(r"(?:de[rn] )?(?:([0-9]{1,2})\.?|([a-z]+e)[rn]?) ?([a-z]*)", part)
        count = match and (match[1] or _ORDINALS.get(match[2]))
        if match is None or not count or match[3] not in ("", "tag", *_WEEKDAYS):
            message = _('"{text}" names no days. Write them like „15.“ or „1. Mittwoch, 3. Mittwoch“.')
            raise ValueError(message.format(text=shortened(text)))
        weekday = _WEEKDAYS.get(match[3], "") if match[3] else weekday
        days.insert(0, weekday + count.lstrip("0"))
    return days


def _check_base_year(row: Row, series: SeriesInfo) -> None:
    """An index on another base year gives a wrong price that looks quite right."""
    years = base_years([series.unit])
    stated = row.get(Index.base_year, year, required=bool(years and row.text(Index.base)))
    if stated and str(stated) not in map(str, years):
        message = _(
            "The base is on {year}=100, but the series {series} is in {unit}. Choose a series on that base year, or "
            "add it on the sheet „Reihen“. You can move to the newer one afterwards, with a rebasing."
        )
        row.fail(Index.base_year, message.format(year=stated, series=series.id, unit=series.unit))
