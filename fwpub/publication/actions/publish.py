"""Decides what `publish`, `keep` and `withdraw` record. Nothing here writes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from fwpub.checks.plausibility import implausible_values
from fwpub.checks.waivers import waived
from fwpub.model.derivations import Derivation, Pending
from fwpub.model.findings import DataError, Finding, Location, error, stop_on_errors
from fwpub.model.language import _
from fwpub.model.records import Amendment, Key, Ledger, Record, RecordedPeriod
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.windows import Sampler
from fwpub.project import Project
from fwpub.publication.guard.restoring import as_recorded
from fwpub.publication.guard.timelines import walk
from fwpub.publication.guard.verifying import BACKDATED, dropped_on
from fwpub.publication.records.folder import FOLDER, new_files


@dataclass
class Plan:
    """New records with their files, and what the user should hear besides."""

    records: list[Record] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    pending: list[tuple[str, Key]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def add(self, ledger: Ledger, records: Iterable[Record]) -> "Plan":
        records = list(records)
        self.records += records
        self.files |= new_files(ledger, records)
        return self


def plan_publication(
    project: Project, tariff_ids: Iterable[str], through: date, allow_pending: bool, strict: bool
) -> Plan:
    plan = Plan(findings=list(project.findings))
    project.require_sound()
    conditions = project.conditions
    if strict:
        doubts = (finding for series in project.series.values() for finding in implausible_values(series))
        unconfirmed = [finding for finding in waived(doubts, project.utility.waivers) if finding.level == "warning"]
        plan.findings += unconfirmed
        conditions = replace(conditions, cautious=Sampler(project.series, {each.location for each in unconfirmed}))
    for tariff_id in tariff_ids:
        try:
            timeline = walk(project.require_tariff(tariff_id), project.ledger(tariff_id), conditions, through)
        except DataError as fault:
            plan.findings += fault.findings
            continue
        # Its notes only announce what this run records.
        findings, obstacles = (each for each in timeline.findings if each.level != "note"), timeline.obstacles()
        plan.findings += (each for each in findings if replace(each, level="error") not in obstacles)
        plan.findings += timeline.vat_gaps()
        for obstacle in obstacles:
            tolerated = allow_pending and obstacle.code in (MISSING_DATA, BACKDATED)
            plan.findings.append(replace(obstacle, level="warning") if tolerated else obstacle)
        plan.pending += [(tariff_id, key) for key in _left_pending(timeline)]
        plan.add(timeline.ledger, _due_records(timeline, project.today, strict))
    if any(finding.level == "error" for finding in plan.findings):
        raise DataError(*waived(plan.findings, project.utility.waivers))
    return plan


def _due_records(timeline: Timeline, today: date, strict: bool) -> Iterator[Record]:
    """One for each day on which something starts, so that a run that is cut short leaves no gap."""
    tariff = timeline.tariff
    if amendments := dict(_amendments(timeline, today, strict)):
        yield Record(tariff.id, tariff.terms_on(today).name, "publish", today, amendments=amendments)
    periods: dict[date, list[RecordedPeriod]] = {}
    for outcome in timeline.all_outcomes():
        if isinstance(outcome, Derivation) and not outcome.publication and outcome.period.since <= timeline.through:
            periods.setdefault(outcome.period.since, []).append(as_recorded(outcome))
    due = (fees for fees in timeline.fee_lists if fees.since <= timeline.through)
    fee_lists = {fees.since: fees for fees in due if not (fees.publication or fees.pending)}
    awaited = list(_lacking_data(timeline))
    for day in sorted(periods.keys() | fee_lists.keys()):
        record = Record(tariff.id, tariff.terms_on(day).name, "publish", today, fees=fee_lists.get(day))
        pending = tuple(key for key in awaited if key.since == day)
        yield replace(record, periods=tuple(periods.get(day, ())), pending=pending)


def _lacking_data(timeline: Timeline) -> Iterator[Key]:
    """Naming these in a record tells them from prices that are slipped in afterwards."""
    for outcome in timeline.all_outcomes():
        if isinstance(outcome, Pending) and not any(each.code == BACKDATED for each in outcome.findings):
            yield Key.of(outcome.period)


def _amendments(timeline: Timeline, today: date, strict: bool) -> Iterator[tuple[Key, Amendment]]:
    for key, (recorded, _publication, _location) in timeline.ledger.periods.items():
        outcome = timeline.on(recorded.period.price.symbol, key.since)
        if isinstance(outcome, Derivation):
            dropped = dropped_on(timeline.tariff, recorded, outcome.period)
            ends = dropped is not None and not (strict and dropped < today)
            if ends or outcome.concessions != recorded.concessions:
                yield key, Amendment(outcome.period.until if ends else recorded.period.until, outcome.concessions)


def _left_pending(timeline: Timeline) -> list[Key]:
    periods = [outcome.period for outcome in timeline.all_outcomes() if isinstance(outcome, Pending)]
    keys = [Key.of(period) for period in periods]
    keys += [Key(None, fees.since) for fees in timeline.fee_lists if fees.pending]
    return [key for key in keys if key.since <= timeline.through]


def plan_keeping(project: Project, tariff_id: str, reason: str) -> Plan:
    project.require_sound()
    name = project.require_tariff(tariff_id).terms_on(project.today).name
    timeline = project.timeline(tariff_id)
    stop_on_errors(timeline.findings)
    record = Record(tariff_id, name, "keep", project.today, reason, kept=timeline.revisions)
    return Plan().add(timeline.ledger, [record] if timeline.revisions else [])


def plan_withdrawal(project: Project, tariff_id: str, reason: str) -> Plan:
    """Works on an unsound project too: a tariff whose file is gone is the usual case."""
    ledger = project.ledger(tariff_id)
    if not ledger.records:
        message = _("{tariff} was never published, so there is nothing to withdraw. Delete its file instead.")
        raise DataError(error("not-published", message.format(tariff=tariff_id), Location(f"{FOLDER}/{tariff_id}")))
    record = Record(tariff_id, ledger.records[-1].name, "withdraw", project.today, reason)
    return Plan().add(ledger, [] if ledger.withdrawal else [record])
