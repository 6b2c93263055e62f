"""All that two states of a project differ in and that a customer would notice: values, prices and fees."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, errors_in, new_findings
from fwpub.model.language import _
from fwpub.model.series import Observation, Series
from fwpub.model.tariffs import Fee
from fwpub.operations.diff.prices import PriceChange, compare_timelines, timeline_ahead
from fwpub.pricing.fees import by_id
from fwpub.pricing.previous import price_before
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project


class ValueChange(NamedTuple):
    series: str
    old: Observation | None
    new: Observation | None


class FeeChange(NamedTuple):
    """`old` and `new` are what the file states: an amount with "net" or "gross", or a text."""

    tariff: str
    fee: str
    since: date
    old: dict[str, Figure | str] | None
    new: dict[str, Figure | str] | None


@dataclass
class Differences:
    values: list[ValueChange] = field(default_factory=list)
    prices: list[PriceChange] = field(default_factory=list)
    steps: dict[PriceChange, PriceChange] = field(default_factory=dict)  # a new price against the period before it
    fees: list[FeeChange] = field(default_factory=list)
    held: list[Finding] = field(default_factory=list)  # new objections of records, which keep their prices
    altered: list[Finding] = field(default_factory=list)  # records that were deleted or edited
    caveats: list[Finding] = field(default_factory=list)


def differences(old: Project, new: Project) -> Differences:
    found = Differences()
    for series_id in sorted({*old.series, *new.series}):
        found.values += _value_changes(series_id, old.series.get(series_id), new.series.get(series_id))
    for tariff in sorted({*old.tariffs, *new.tariffs}):
        before, after = timeline_ahead(old, tariff), timeline_ahead(new, tariff)
        changes = list(compare_timelines(before, after, new.today))
        found.prices += changes
        found.fees += _fee_changes(tariff, before, after)
        if after:
            found.steps |= {change: step for change in changes if (step := _step(change, after))}
            found.held += new_findings(before.findings if before else (), after.findings)
    if faults := errors_in(old.findings):
        message = _("The earlier state has a fault in {place}. Prices that it could not compute count as new.")
        found.caveats.append(Finding("note", "earlier-state-faulty", message.format(place=faults[0].location)))
    return found


def _value_changes(series_id: str, old: Series | None, new: Series | None) -> Iterator[ValueChange]:
    before, after = (
        {(row.period, str(row.delivery)): row._replace(line=None) for row in series.observations} if series else {}
        for series in (old, new)
    )
    for key in sorted(before.keys() | after.keys()):
        if before.get(key) != after.get(key):
            yield ValueChange(series_id, before.get(key), after.get(key))


def _step(change: PriceChange, timeline: Timeline) -> PriceChange | None:
    quotes = timeline.quotes(change.price, change.since) if change.kind == "completed" else ()
    before = price_before(timeline, quotes[(change.band or 1) - 1], change.since) if quotes else None
    return change._replace(old=before.net) if before else None


def _fee_changes(tariff: str, old: Timeline | None, new: Timeline | None) -> Iterator[FeeChange]:
    """Each on the day on which it first differs in this way."""
    days = sorted({fees.since for timeline in (old, new) if timeline for fees in timeline.fee_lists})
    last: dict[str, tuple[Fee | None, Fee | None]] = {}
    for day in days:
        before, after = _fees_on(old, day), _fees_on(new, day)
        pairs = {fee: (before.get(fee), after.get(fee)) for fee in {**after, **before}}
        for fee, (was, now) in pairs.items():
            if was != now and last.get(fee) != (was, now):
                yield FeeChange(tariff, fee, day, was.stated if was else None, now.stated if now else None)
        last = pairs


def _fees_on(timeline: Timeline | None, day: date) -> dict[str, Fee]:
    begun = [fees for fees in timeline.fee_lists if fees.since <= day] if timeline else []
    return by_id(begun[-1]) if begun else {}
