"""Prices whose constants change with the time of year."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Clause, Price
from fwpub.model.derivations import Derivation, PricePeriod
from fwpub.model.periods import DAY, DayOfYear, earliest
from fwpub.pricing.arithmetic import results

_COMMON_YEAR = 2022  # neither it nor the next has a 29 February, so a year's cost is the same whenever it is asked


class Season(NamedTuple):
    """Its days, placed in a common year. `until` lies in the year after where it runs over New Year."""

    start: DayOfYear
    since: date
    until: date


def seasons_of(price: Price) -> list[Season]:
    starts = sorted(price.seasons)
    return [
        Season(start, since := start.in_year(_COMMON_YEAR), min(each.next(since) for each in starts) - DAY)
        for start in starts
    ]


def cut_by_seasons(periods: list[PricePeriod], horizon: date) -> list[PricePeriod]:
    """A season starts a period and is no adjustment: each part keeps all else of the period that it is cut from."""
    clauses: dict[tuple[int, DayOfYear | None], Clause] = {}  # shared, so that what is said of them is worked out once

    def parts(whole: PricePeriod) -> Iterator[PricePeriod]:
        day = whole.since
        while whole.holds_on(day) and (day <= horizon or day == whole.since):
            following = min(each.next(day) for each in whole.price.seasons)
            clause = whole.clause.on(day)
            clause = clauses.setdefault((id(whole.clause), clause.season), clause)
            yield replace(
                whole, since=day, until=earliest(whole.until, following - DAY), clause=clause, cut_from=whole.since
            )
            day = following

    return [part for whole in periods for part in (parts(whole) if whole.price.seasons else [whole])]


def in_season(derivation: Derivation, season: Season) -> Derivation:
    """What the same values give in another season. Raises DataError."""
    period = replace(derivation.period, clause=derivation.period.clause.on(season.since))
    return replace(
        derivation, period=period, results=results(period, derivation.values, {}, (None,) * len(period.price.rows))
    )
