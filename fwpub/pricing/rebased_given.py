"""Finds `given` values that a rebasing has left on the old base.

A change adds to an input's `given` dates and keeps the earlier ones. After a rebasing the input therefore holds figures
on two bases: 120.4 for 2024 on the old one, and 115.0 for 2025 on the new one, although the index rose. A figure counts
as being on the new base if its date is not before the rebasing, or if it is stated in that change or in a later one.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from fwpub.model.clauses import Input
from fwpub.model.derivations import PricePeriod, RebasedGiven
from fwpub.model.language import _
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.given import given_day


class _Base(NamedTuple):
    """What the changes so far have done to one input."""

    rebasings: int = 0
    outdated: frozenset[date] = frozenset()  # the keys of `given` whose figures are on an earlier base


def with_rebased_given(tariff: Tariff, periods: dict[str, list[PricePeriod]]) -> dict[str, list[PricePeriod]]:
    """The periods, with `rebased_given` filled in."""
    bases = _bases(tariff)
    if not bases:
        return periods
    return {
        symbol: [
            replace(period, rebased_given=tuple(dict.fromkeys(_rebased_given(before, period, bases))))
            for before, period in zip([*track[:1], *track], track, strict=False)
        ]
        for symbol, track in periods.items()
    }


def how_to_restate(name: str, day: date) -> str:
    message = _(
        "The value of {input} for {day} was given on another base. State it on the new base in the change that "
        'rebases {input}, as "given: {{{day}: …}}".'
    )
    return message.format(input=name, day=day)


def _bases(tariff: Tariff) -> dict[int, _Base]:
    """By the id() of each rebased definition, as == cannot tell a restated figure from one that was left standing."""
    found: dict[int, _Base] = {}
    for before, terms in pairwise(tariff.history):
        for name in before.inputs.keys() & terms.inputs.keys():
            was, entry = before.inputs[name], terms.inputs[name]
            rebasings, outdated = found.get(id(was), _Base())
            if _is_rebased(was, entry, terms):
                rebasings, outdated = rebasings + 1, frozenset(day for day in was.given if day < terms.since)
            if rebasings:
                kept = (day for day in outdated if day in entry.given)
                left = frozenset(day for day in kept if entry.given[day].location == was.given[day].location)
                found[id(entry)] = _Base(rebasings, left)
    return found


def _is_rebased(was: Input, entry: Input, terms: Terms) -> bool:
    if was.window and entry.window and was.window.series != entry.window.series:
        return True
    # A new base by agreement only moves the clause's starting point, and the index keeps its scale.
    if not (terms.change and terms.change.waits):
        return False
    return was.base != entry.base if was.base or entry.base else was != entry


def _rebased_given(before: PricePeriod, period: PricePeriod, bases: Mapping[int, _Base]) -> Iterator[RebasedGiven]:
    for name, entry in period.clause.inputs.items():
        base = bases.get(id(entry), _Base())
        for adjusted_on in (before.adjusted_on, period.adjusted_on):
            if (day := given_day(entry, adjusted_on)) and day in base.outdated:
                yield RebasedGiven(name, day, is_outdated=True)
        was = before.clause.inputs.get(name)
        if base.rebasings and (was is None or bases.get(id(was), _Base()).rebasings != base.rebasings):
            day = given_day(entry, before.adjusted_on) or (given_day(was, before.adjusted_on) if was else None)
            if day and day not in base.outdated:
                yield RebasedGiven(name, day, is_outdated=False)
