"""The shapes of a tariff's inputs and constants."""

import re
from collections.abc import Iterator
from datetime import date

from fwpub.model import limits
from fwpub.model.clauses import Constant, Given, Input, Window
from fwpub.model.figures import Rounding
from fwpub.model.findings import shortened
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.reading.yaml.shapes import Built, Either, Fields, Keys, ListOf, Named, Reading, ReportedError, Single
from fwpub.reading.yaml.values import (
    DATE,
    DAY_OF_YEAR,
    FORMULA,
    ID,
    NOT_NEGATIVE,
    NUMBER,
    PERIOD,
    POSITIVE,
    TEXT,
    one_of,
    whole_number,
)

_SERIES_KEYS = ("mean", "at", "days", "delivery", "via", "weights", "known_by", "missing")
_MONTHS = whole_number(-limits.WINDOW_MONTHS, limits.WINDOW_MONTHS)
_PLACES = whole_number(0, limits.PLACES)

ROLES = ListOf(one_of("fuel", "cost", "market"))
ROUNDING = Either(
    Single(lambda text: Rounding.to_places(_PLACES.parse(text)), _PLACES.schema()),
    Built(
        Keys({"step": POSITIVE}, required=("step",)),
        lambda key, fields, reading: Rounding(fields["step"].value, fields["step"].places),
    ),
)


def given_by_date(key: str, fields: Fields, reading: Reading) -> dict[date, Given]:
    return {
        day: Given(figures if isinstance(figures, tuple) else (figures,), fields.at(day))
        for day, figures in fields.values.items()
    }


def _day_of_month(text: str) -> str:
    day = text.lower().lstrip("0")
    if not re.fullmatch(r"[1-9]|[12][0-9]|3[01]|(mon|tue|wed|thu|fri)[1-4]", day):
        message = _('"{text}" is not a day of the month. Write 1 to 31, or a weekday from mon1 to fri4.')
        raise ValueError(message.format(text=shortened(text)))
    return day


def _contradictions(fields: Fields) -> Iterator[tuple[str, str]]:
    """Each with the key whose line it belongs to."""
    if "series" in fields and "formula" in fields:
        yield "formula", _('An input has a "series" or a "formula", not both. Remove one.')
    if "series" not in fields and "formula" not in fields and not fields.get("given"):
        yield "", _('The input has no source. Give it a "series", a "formula" or "given" values.')
    for key in (*_SERIES_KEYS, *(["anchor"] if "formula" in fields else [])):
        if key in fields and "series" not in fields:
            yield key, _('"{key}" works only on an input with a "series". Remove it or move it there.').format(key=key)
    if "mean" in fields and "at" in fields:
        yield "at", _('An input has "mean" or "at", not both. Remove one.')
    for key in ("days", "via", "weights"):
        if key in fields and "series" in fields and "mean" not in fields:
            yield key, _('"{key}" needs a window. Add one like "mean: [-6, -4]".').format(key=key)
    for key in ("mean", "base_period"):
        if key in fields and fields[key][0] > fields[key][1]:
            yield key, _('"{key}" runs backwards. Write the earlier month first.').format(key=key)
    if "days" in fields and not 0 < len(fields["days"]) == len(set(fields["days"])):
        yield "days", _('"days" must name at least one day, and each only once. Correct the list.')
    if "weights" in fields and not any(weight.value for weight in fields["weights"]):
        yield "weights", _("All weights are zero. Give at least one month a weight.")


def _input(symbol: str, fields: Fields, reading: Reading) -> Input:
    faults = list(_contradictions(fields))
    for key, message in faults:
        reading.report("invalid-input", f"{symbol}: {message}", fields.at(key).line)
    if faults:
        raise ReportedError
    first, last = fields.get("base_period", (None, None))
    return Input(
        symbol=symbol,
        window=_window(fields) if "series" in fields else None,
        formula=fields.get("formula"),
        given=fields.get("given", {}),
        anchor=fields.get("anchor"),
        via_months="via" in fields,
        weights=fields.get("weights"),
        rounding=fields.get("round"),
        base=fields.get("base"),
        base_period=(Period.holding(first.start, "month"), Period.holding(last.end, "month")) if first else None,
        roles=frozenset(fields.get("role", ())),
        name=fields.get("name"),
        note=fields.get("note"),
        location=fields.location,
        base_location=fields.at("base"),
    )


def _window(fields: Fields) -> Window:
    return Window(
        series=fields["series"],
        mean=fields.get("mean"),
        at=fields.get("at", 0),
        days=fields.get("days", ()),
        delivery=fields.get("delivery"),
        known_by=fields.get("known_by"),
        carry_last="missing" in fields,
    )


def _constant(symbol: str, fields: Fields, reading: Reading) -> Constant:
    labels = {key: value for key, value in fields.values.items() if key != "value"}
    return Constant(fields["value"], **labels, location=fields.location)


INPUT = Built(
    Keys(
        {
            "name": TEXT,
            "series": ID,
            "formula": FORMULA,
            "given": Built(Named(DATE, NUMBER), given_by_date),
            "mean": ListOf(_MONTHS, length=2),
            "at": _MONTHS,
            "anchor": DAY_OF_YEAR,
            "days": ListOf(Single(_day_of_month, {"type": ["string", "integer"]})),
            "delivery": one_of("quarter", "year"),
            "via": one_of("months"),
            "weights": ListOf(NOT_NEGATIVE, length=12),
            "known_by": _MONTHS,
            "missing": one_of("last"),
            "round": ROUNDING,
            "base": NUMBER,
            "base_period": ListOf(PERIOD, length=2),
            "role": ROLES,
            "note": TEXT,
        }
    ),
    _input,
)
_CONSTANT = Keys(
    {"value": NUMBER, "name": TEXT, "unit": TEXT, "note": TEXT, "status": one_of("final", "example")},
    required=("value",),
)
CONSTANT = Either(NUMBER, Built(_CONSTANT, _constant))
