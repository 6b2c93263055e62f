"""What a forecast holds. Whatever rests on an assumed value has the status "assumed", and is no price."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from fwpub.model.derivations import Sample
from fwpub.model.immutable import immutable
from fwpub.model.periods import Period
from fwpub.model.series import SeriesInfo
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Tariff
from fwpub.pricing.cost.bills import Bill
from fwpub.pricing.cost.usage import Usage
from fwpub.pricing.timeline import Timeline
from fwpub.statement.sections.standard_cases import Case


class Ground(NamedTuple):
    """What an amount takes from one series, also through the prices that it builds on."""

    series: str  # the symbol of an input or a price, where that only has `given` values
    name: str
    info: SeriesInfo | None
    known: tuple[Sample, ...]
    assumed: tuple[Sample, ...]
    due: date | None  # when the last of the assumed values can be expected

    def periods(self, samples: Sequence[Sample]) -> list[Period]:
        """What these rows stand for. A step's own first day may lie years before the day that asked for it."""
        is_step = self.info is not None and self.info.kind == "step"
        return [each.wanted if is_step else each.row.period for each in samples]


@immutable(eq=False)
class Estimate:
    """One amount of a price, over days on which it stays the same."""

    quote: Quote
    today: Quote | None  # what the same customers pay on the forecast's first day
    advance: Quote | None  # what is charged for the same days, until this final price is known
    grounds: tuple[Ground, ...]
    raised: Mapping[str, Quote]  # with a tenth more on the assumed values of one series
    is_example: bool

    @property
    def is_assumed(self) -> bool:
        return self.quote.status == "assumed"

    @property
    def due(self) -> date | None:
        return max((each.due for each in self.grounds if each.due), default=None)


class CaseEstimate(NamedTuple):
    """What a whole year would cost a standard case at the amounts of one stage."""

    case: Case
    usage: Usage
    raised: Mapping[str, Bill]

    @property
    def is_assumed(self) -> bool:
        return any(line.quote.status == "assumed" for line in self.case.bill.lines)


@immutable(eq=False)
class Stage:
    """Days on which no amount of a tariff changes."""

    sheet: Sheet
    estimates: tuple[Estimate, ...]
    cases: tuple[CaseEstimate, ...]

    @property
    def since(self) -> date:
        return self.sheet.since

    @property
    def until(self) -> date | None:
        return self.sheet.until

    @property
    def is_assumed(self) -> bool:
        return any(each.is_assumed for each in self.estimates)


@immutable(eq=False)
class Forecast:
    """One tariff, from the stage that holds today."""

    name: str
    first_day: date
    unsettled: tuple[Estimate, ...]  # the final prices of earlier periods that still have an advance
    stages: tuple[Stage, ...]
    timeline: Timeline  # with the assumed values in it

    @property
    def tariff(self) -> Tariff:
        return self.timeline.tariff

    @property
    def estimates(self) -> list[Estimate]:
        """Each once, price by price in date order."""
        found = dict.fromkeys([*self.unsettled, *(each for stage in self.stages for each in stage.estimates)])
        order = list(dict.fromkeys(each.quote.price.symbol for each in found))
        return sorted(found, key=lambda each: order.index(each.quote.price.symbol))


def merged(grounds: Iterable[Ground]) -> tuple[Ground, ...]:
    """One for each series, with each of its rows once."""
    by_series: dict[str, list[Ground]] = {}
    for ground in grounds:
        by_series.setdefault(ground.series, []).append(ground)
    return tuple(
        parts[0]._replace(
            known=_distinct(each.known for each in parts),
            assumed=_distinct(each.assumed for each in parts),
            due=max((each.due for each in parts if each.due), default=None),
        )
        for parts in by_series.values()
    )


def _distinct(groups: Iterable[tuple[Sample, ...]]) -> tuple[Sample, ...]:
    rows = {(each.row.period, each.row.delivery): each for samples in groups for each in samples}
    return tuple(sorted(rows.values(), key=lambda each: each.row.period))
