"""The account of the rows that an import does not take."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from fwpub.model.findings import Location
from fwpub.model.language import N_, _

Reason = Literal["no-value", "other-series", "summary", "text", "unreadable", "repeated", "closed-day", "not-taken"]

_WORDS: dict[Reason, str] = {
    "no-value": N_("without a value"),
    "other-series": N_("with values of other series only"),
    "summary": N_("with an average or a sum"),
    "text": N_("with a remark"),
    "unreadable": N_("without a period that could be read"),
    "repeated": N_("stated twice"),
    "closed-day": N_("repeating the last price on a day without trading"),
    "not-taken": N_("not taken, as the warning says"),
}
_NAMED_LINES = 5


class PassedOver(NamedTuple):
    reason: Reason
    place: Location


def by_reason(rows: Iterable[PassedOver]) -> dict[Reason, list[Location]]:
    places: dict[Reason, list[Location]] = defaultdict(list)
    for reason, place in rows:
        places[reason].append(place)
    return {reason: sorted(places[reason], key=_in_order) for reason in _WORDS if reason in places}


def in_words(reason: Reason, places: list[Location]) -> str:
    """Such as "2 without a value (line 4, 9)"."""
    lines = list(dict.fromkeys(str(place.line) for place in places))
    named = ", ".join(lines[:_NAMED_LINES]) + (", …" if len(lines) > _NAMED_LINES else "")
    return _("{count} {reason} (line {lines})").format(count=len(places), reason=_(_WORDS[reason]), lines=named)


def _in_order(place: Location) -> tuple[str, int]:
    return place.file, place.line or 0
