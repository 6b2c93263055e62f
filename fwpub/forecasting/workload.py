"""Refuses a forecast that would take many minutes, although the tariff's prices are within their limits."""

from collections.abc import Sequence

from fwpub.model import limits
from fwpub.model.derivations import Pending
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.utility import StandardCase
from fwpub.pricing.timeline import Timeline

_PER_AMOUNT, _PER_CASE = 30, 5  # what each costs besides the formula and the assumed values


def refuse_excess(timeline: Timeline, cases: Sequence[StandardCase]) -> None:
    work = 0
    for outcome in (each for each in timeline.all_outcomes() if isinstance(each, Pending)):
        period = outcome.period
        amounts = len(period.price.rows) * (_PER_AMOUNT + (period.formula.size if period.formula else 1))
        # Once as assumed, and once more for each series with a tenth more.
        passes = 1 + len({each.series for each in outcome.missing})
        work += passes * (amounts + len(outcome.missing) + _PER_CASE * len(cases))
        if work > limits.FORECAST_WORKLOAD:
            message = _(
                "The forecast of this tariff would take over {limit} steps. "
                "Import the values that have appeared, or look less far ahead with --through."
            )
            text = message.format(limit=limits.FORECAST_WORKLOAD)
            raise DataError(error("limit-exceeded", text, period.price.location))
