"""A tariff's plan: all that a bill depends on besides the amounts of its periods, day by day.

The plan says whether the tariff is in force, which billing rules and VAT rates hold, and which prices exist and how
each is billed. It has no last day: a minimum load that is to change next year is part of it already.
"""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from datetime import date
from enum import Enum
from typing import Any, Literal, NamedTuple


class Subject(NamedTuple):
    """What a plan speaks of. Fees have no plan, but can be corrected and held back like the others."""

    kind: Literal["tariff", "rules", "vat", "price", "fee"]
    name: str = ""


LIFE, RULES, FEES = Subject("tariff"), Subject("rules"), Subject("fee")


class Unknown(Enum):
    UNKNOWN = 0


UNKNOWN = Unknown.UNKNOWN


class Step(NamedTuple):
    """A value that holds until the next step.

    It is a bool for the tariff, a Billing for the rules, a rate or None for VAT, and for a price its Billing, or None
    while there is no such price.
    """

    since: date
    value: Any


Steps = tuple[Step, ...]
Plan = Mapping[Subject, Steps]


def value_on(steps: Steps, day: date) -> Any:
    index = bisect_right(steps, day, key=lambda step: step.since)
    return steps[index - 1].value if index else UNKNOWN


def as_steps(values: Iterable[tuple[date, Any]]) -> Steps:
    """From values in date order. Of several on one day the last counts, and one that changes nothing is left out."""
    steps: list[Step] = []
    for day, value in dict(values).items():
        if value != (steps[-1].value if steps else UNKNOWN):
            steps.append(Step(day, value))
    return tuple(steps)


def between(steps: Steps, since: date, before: date | None) -> Steps:
    """Unknown on all other days."""
    if before is not None and before <= since:
        return ()
    inner = [step for step in steps if since < step.since < (before or date.max)]
    return as_steps([(since, value_on(steps, since)), *inner, *([(before, UNKNOWN)] if before else [])])


def laid_over(base: Plan, top: Plan) -> dict[Subject, Steps]:
    """`base` shows through on the days that `top` does not know."""
    plan = dict(base)
    for subject, upper in top.items():
        lower = base.get(subject, ())
        days = sorted({step.since for step in (*lower, *upper)})
        values = ((day, value_on(upper, day)) for day in days)
        plan[subject] = as_steps((day, value_on(lower, day) if value is UNKNOWN else value) for day, value in values)
    return plan
