"""Refuses a tariff whose parts are each within their limits, but together would take hours to compute."""

from collections.abc import Mapping
from datetime import date
from itertools import zip_longest

from fwpub.model import limits
from fwpub.model.clauses import Input, Price
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.clauses import present_clause

_TRADING_DAYS_IN_MONTH = 22
_PER_PERIOD = 30  # what a period costs besides its formula and its inputs


def refuse_excess(tariff: Tariff, through: date, series: Mapping[str, Series]) -> None:
    work = 0
    last_day = min(through, tariff.valid_until or date.max)
    for terms, following in zip_longest(tariff.history, tariff.history[1:]):
        days = max(((following.since if following else last_day) - terms.since).days, 0)
        for price in terms.prices.values():
            work += (1 + len({*price.adjusts, *price.seasons}) * days // 365) * _per_period(price, terms, series)
            if work > limits.WORKLOAD:
                message = _(
                    "Computing this tariff up to {day} would take over {limit} steps. "
                    "Check its dates, how often it adjusts, and the length of its windows."
                ).format(day=through, limit=limits.WORKLOAD)
                raise DataError(error("limit-exceeded", message, price.location))


def _per_period(price: Price, terms: Terms, series: Mapping[str, Series]) -> int:
    inputs = present_clause(price, terms).inputs.values()
    return (
        _PER_PERIOD
        + (price.formula.size if price.formula else 1) * len(price.rows)
        + sum(_per_input(entry, series) for entry in inputs)
    )


def _per_input(entry: Input, series: Mapping[str, Series]) -> int:
    if entry.window is None or entry.window.mean is None:
        return entry.formula.size if entry.formula else 1
    first, last = entry.window.mean
    is_daily = series[entry.window.series].info.kind == "daily"
    return (last - first + 1) * (len(entry.window.days) or _TRADING_DAYS_IN_MONTH if is_daily else 1)
