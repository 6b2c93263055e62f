"""Each price's next adjustment, and what it still needs."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from fwpub.checks.clause_files import with_tariff
from fwpub.checks.ended import ended_series
from fwpub.checks.waivers import waived
from fwpub.model.derivations import Derivation, Missing, Outcome, Pending
from fwpub.model.findings import Finding, errors_in, in_order
from fwpub.model.periods import DAY, Period
from fwpub.model.series import Series
from fwpub.operations.diff.prices import timeline_ahead
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.advances import settleable_from
from fwpub.pricing.calendars import is_open
from fwpub.pricing.inputs import final_of
from fwpub.project import Project


class Due(NamedTuple):
    tariff: str
    outcome: Outcome

    @property
    def price(self) -> str:
        return self.outcome.period.price.symbol

    @property
    def day(self) -> date:
        return self.outcome.period.since

    @property
    def missing(self) -> tuple[Missing, ...]:
        return self.outcome.missing if isinstance(self.outcome, Pending) else ()


class Outlook(NamedTuple):
    due: list[Due]
    findings: tuple[Finding, ...]  # what else stands in the way of these prices, now or later
    last_change: date | None  # the latest day up to today on which a price sheet began or a tariff had ended


def outlook(project: Project) -> Outlook:
    """Each price's next period, or its earliest one that still has no price."""
    due: list[Due] = []
    findings: list[Finding] = []
    turns: list[date] = []
    for tariff in project.tariffs.values():
        timeline = timeline_ahead(project, tariff.id)
        assert timeline
        turns += [*timeline.dates(), *([tariff.valid_until + DAY] if tariff.valid_until else ())]
        findings += ended_series(tariff, project.series, project.today)
        findings += (with_tariff(each, tariff) for each in errors_in(timeline.findings))
        for track in timeline.outcomes.values():
            outcomes = (_overdue(each, project.today) for each in track)
            open_ones = (each for each in outcomes if isinstance(each, Pending) or each.period.since > project.today)
            if outcome := next(open_ones, None):
                due.append(Due(tariff.id, outcome))
                if isinstance(outcome, Pending):
                    findings += (with_tariff(each, tariff) for each in outcome.findings if each.code != MISSING_DATA)
    due.sort(key=lambda each: each.day)
    last_change = max((day for day in turns if day <= project.today), default=None)
    return Outlook(due, in_order(waived(findings, project.utility.waivers)), last_change)


def _overdue(outcome: Outcome, today: date) -> Outcome:
    """An advance is in order until its final price can be known."""
    return final_of(outcome) if isinstance(outcome, Derivation) and settleable_from(outcome) <= today else outcome


class MissingRange(NamedTuple):
    """Absent periods that follow each other, counting only trading days in a daily series."""

    series: str
    delivery: Period | None
    first: Period
    last: Period


def missing_ranges(missing: Sequence[Missing], series: Mapping[str, Series]) -> Iterator[MissingRange]:
    current = None
    for each in sorted(missing, key=lambda each: (each.series, str(each.delivery), each.period)):
        same_rows = current and (current.series, current.delivery) == (each.series, each.delivery)
        if current and same_rows and each.period == _following(current.last, series.get(each.series)):
            current = current._replace(last=each.period)
            continue
        if current:
            yield current
        current = MissingRange(each.series, each.delivery, each.period, each.period)
    if current:
        yield current


def _following(period: Period, series: Series | None) -> Period:
    period = period.shifted(1)
    has_trading_days = series and series.info.kind == "daily" and series.info.calendar != "irregular"
    while series and has_trading_days and not is_open(series.info, period.start):
        period = period.shifted(1)
    return period
