"""All that two states of a project differ in and that a customer would notice."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from fwpub.model.findings import Finding, errors_in, new_findings
from fwpub.model.language import _
from fwpub.model.series import Observation, Series
from fwpub.model.tariffs import Tariff
from fwpub.operations.diff.prices import timeline_ahead
from fwpub.operations.diff.tariffs import Changes, charged_changes, recorded_changes, released_changes
from fwpub.project import Project
from fwpub.publication.guard.listing import going_public

_FURTHEST_VALUE = timedelta(days=3653)  # a mistyped year must not have centuries priced


class ValueChange(NamedTuple):
    series: str
    old: Observation | None
    new: Observation | None


@dataclass
class Comparison:
    values: list[ValueChange] = field(default_factory=list)
    charged: Changes = field(default_factory=Changes)
    recorded: Changes = field(default_factory=Changes)  # what new records publish besides
    held: list[Finding] = field(default_factory=list)  # new objections of records, which keep their prices
    altered: list[Finding] = field(default_factory=list)  # records that were deleted or edited
    caveats: list[Finding] = field(default_factory=list)


def compare(old: Project, new: Project) -> Comparison:
    found = Comparison()
    for series_id in sorted({*old.series, *new.series}):
        found.values += _value_changes(series_id, old.series.get(series_id), new.series.get(series_id))
    starts = (row.period.start for change in found.values for row in (change.old, change.new) if row)
    last_value = min(max(starts, default=date.min), new.today + _FURTHEST_VALUE)
    for tariff in sorted({*old.tariffs, *new.tariffs}):
        dated = (_last_dated(side.tariffs[tariff]) for side in (old, new) if tariff in side.tariffs)
        beyond = max(last_value, *dated)
        before, after = timeline_ahead(old, tariff, beyond), timeline_ahead(new, tariff, beyond)
        charged = charged_changes(before, after, new.today)
        found.charged.add(charged)
        if before and after and (cautious := old.holdback.strictly(before)) is not before:
            found.charged.add(released_changes(cautious, new.holdback.strictly(after), charged, new.today))
        if before and after and before.tariff.is_internal and not after.tariff.is_internal:
            found.caveats.append(going_public(after.tariff))
        if after:
            found.recorded.add(recorded_changes(before, after).without(charged))
            found.held += new_findings(before.findings if before else (), after.findings)
    if faults := errors_in(old.findings):
        message = _("The earlier state has a fault in {place}. Prices that it could not compute count as new.")
        found.caveats.append(Finding("note", "earlier-state-faulty", message.format(place=faults[0].location)))
    return found


def _last_dated(tariff: Tariff) -> date:
    """The last day that its changes, concessions and given figures name."""
    concessions = (each.until or each.since for each in tariff.concessions)
    nets = (day for terms in tariff.history for price in terms.prices.values() for day in price.given)
    values = (day for terms in tariff.history for entry in terms.inputs.values() for day in entry.given)
    return max([tariff.history[-1].since, *concessions, *nets, *values])


def _value_changes(series_id: str, old: Series | None, new: Series | None) -> Iterator[ValueChange]:
    before, after = (
        {(row.period, str(row.delivery)): row._replace(line=None) for row in series.observations} if series else {}
        for series in (old, new)
    )
    for key in sorted(before.keys() | after.keys()):
        if before.get(key) != after.get(key):
            yield ValueChange(series_id, before.get(key), after.get(key))
