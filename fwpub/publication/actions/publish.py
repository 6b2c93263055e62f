"""Decides what `publish` records."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from fwpub.checks.approval import not_approved, with_overdue_waiting
from fwpub.checks.waivers import waived
from fwpub.model.derivations import Derivation, Pending
from fwpub.model.findings import DataError, Finding, errors_in
from fwpub.model.periods import DAY
from fwpub.model.plans import LIFE, Subject
from fwpub.model.records import Amendment, Key, Record
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.publication.actions.approval import proposals, without_approval
from fwpub.publication.actions.correct import Scope, correcting_records, news
from fwpub.publication.actions.recording import Recording, amendments, by_day, plan_changes, subject_of
from fwpub.publication.guard.findings import BACKDATED
from fwpub.publication.guard.listing import going_public
from fwpub.publication.guard.restoring import as_recorded
from fwpub.publication.guard.timelines import held_days, walk

_UNEXPLAINED = "Nachträgliche Änderung"


def plan_publication(
    project: Project, tariff_ids: Iterable[str], through: date, allow_pending: bool, strict: bool, approved: bool = True
) -> Recording:
    """Unless `approved`, what needs approval stays pending."""
    recording = Recording(findings=list(project.findings))
    project.require_sound()
    recording.findings += project.holdback.doubts(project.series) if strict else ()
    for tariff_id in tariff_ids:
        try:
            timeline = walk(project.require_tariff(tariff_id), project.ledger(tariff_id), project.conditions, through)
            (_publish if approved else _publish_unapproved)(project, timeline, allow_pending, strict, recording)
        except DataError as fault:
            recording.findings += fault.findings
    if errors_in(recording.findings):
        raise DataError(*waived(recording.findings, project.utility.waivers))
    return recording


def _publish(project: Project, timeline: Timeline, allow_pending: bool, strict: bool, recording: Recording) -> None:
    tariff = timeline.tariff
    if strict:
        timeline = project.holdback.strictly(timeline)
    else:
        recording.findings += project.holdback.doubts_in(timeline)
    findings = list(_findings(timeline, allow_pending))
    recording.findings += findings
    if errors_in(findings):
        return
    held = held_days(timeline, project.today)
    if held and not strict:
        start = min(held.values())
        records = correcting_records(project, timeline, start, _reason(timeline, held), Scope(), recompute=False)
        corrected = walk(tariff, recording.add(timeline.ledger, records), project.conditions, timeline.through)
        recording.corrected += ((tariff.id, each) for each in news(timeline, corrected))
        timeline, held = corrected, held_days(corrected, project.today)
    recording.pending += [(tariff.id, key) for key in _left_pending(timeline)]
    records = _due_records(timeline, project.today, held)
    if timeline.ledger.listing == "internal" and not tariff.is_internal:
        recording.findings.append(going_public(tariff))
    recording.add(timeline.ledger, records)
    recording.amended += _amended(records, timeline)


def _publish_unapproved(
    project: Project, timeline: Timeline, allow_pending: bool, strict: bool, recording: Recording
) -> None:
    tariff, ledger, wanted = timeline.tariff, timeline.ledger, Recording()
    timeline = with_overdue_waiting(timeline, project.today) if allow_pending else timeline
    _publish(project, timeline, allow_pending, strict, wanted)
    recording.findings += wanted.findings
    recording.pending += wanted.pending
    if errors_in(wanted.findings):
        return
    for proposal in proposals(project, wanted, timeline.through):
        recording.findings.append(not_approved(tariff, proposal.starts[0], "warning" if allow_pending else "error"))
        recording.pending += [(tariff.id, key) for each in proposal.records for key in (*each.keys, *each.amendments)]
    if ledger.records:  # a tariff's plan is first told together with its prices
        due = _due_records(timeline, project.today, held_days(timeline, project.today))
        records = without_approval(due, ledger)
        recording.add(ledger, records)
        recording.amended += _amended(records, timeline)


def _amended(records: Iterable[Record], timeline: Timeline) -> list[tuple[str, Key]]:
    amended = (pair for record in records for pair in record.amendments.items())
    return [(timeline.tariff.id, key) for key, amendment in amended if _is_news(key, amendment, timeline)]


def _findings(timeline: Timeline, allow_pending: bool) -> Iterator[Finding]:
    """Without the notes, which only announce what this run records."""
    obstacles = timeline.obstacles()
    yield from (
        each for each in timeline.findings if each.level != "note" and replace(each, level="error") not in obstacles
    )
    yield from timeline.vat_gaps()
    for obstacle in obstacles:
        is_tolerated = allow_pending and obstacle.code in (MISSING_DATA, BACKDATED)
        yield replace(obstacle, level="warning") if is_tolerated else obstacle


def _reason(timeline: Timeline, held: dict[Subject, date]) -> str:
    changes = (terms.change for terms in timeline.tariff.history if terms.since in held.values())
    return " ".join(dict.fromkeys(change.reason for change in changes if change and change.reason)) or _UNEXPLAINED


def _due_records(timeline: Timeline, today: date, held: dict[Subject, date]) -> list[Record]:
    tariff, ledger = timeline.tariff, timeline.ledger

    def reach(subject: Subject) -> tuple[date, date | None]:
        return date.min, min((held[each] for each in (subject, LIFE) if each in held), default=None)

    due = (each for each in timeline.all_outcomes() if each.period.since <= timeline.through)
    periods = [as_recorded(each) for each in due if isinstance(each, Derivation) and not each.publication]
    fee_lists = [
        each for each in timeline.fee_lists if each.since <= timeline.through and not (each.publication or each.pending)
    ]
    if not (ledger.records or periods or fee_lists):
        return []  # a tariff that has not begun has no plan to tell yet
    listing = tariff.terms_on(today).listing
    template = Record(
        tariff.id,
        tariff.terms_on(today).name,
        "publish",
        today,
        plan=plan_changes(timeline, ledger, reach),
        listing=None if listing == ledger.listing else listing,
        amendments=dict(amendments(timeline, ledger, reach)),
        # Without errors, these can only be periods that were published ahead and are called off by an end.
        supersedes=tuple(key for key in timeline.unmatched if reach(subject_of(key))[1] is None),
    )
    awaited = list(_lacking_data(timeline))
    return [_with_day(record, timeline, awaited) for record in by_day(template, periods, fee_lists)]


def _with_day(record: Record, timeline: Timeline, awaited: list[Key]) -> Record:
    day = record.periods[0].period.since if record.periods else record.fees.since if record.fees else None
    if day is None:
        return record
    pending = tuple(key for key in awaited if key.since == day)
    return replace(record, name=timeline.tariff.terms_on(day).name, pending=pending)


def _lacking_data(timeline: Timeline) -> Iterator[Key]:
    for outcome in timeline.all_outcomes():
        if isinstance(outcome, Pending) and not any(each.code == BACKDATED for each in outcome.findings):
            yield Key.of(outcome.period)


def _is_news(key: Key, amendment: Amendment, timeline: Timeline) -> bool:
    """Whether it gives a price new concessions or ends it. Any other last day only follows from a later change."""
    if key.price is None:
        return False
    tariff, recorded = timeline.tariff, timeline.ledger.periods[key].recorded
    day = amendment.until + DAY if amendment.until else None
    ends = (
        day
        and recorded.period.holds_on(day)
        and not (tariff.in_force(day) and key.price in tariff.terms_on(day).prices)
    )
    return bool(ends) or amendment.concessions != recorded.concessions


def _left_pending(timeline: Timeline) -> list[Key]:
    keys = [Key.of(outcome.period) for outcome in timeline.all_outcomes() if isinstance(outcome, Pending)]
    keys += [Key(None, fees.since) for fees in timeline.fee_lists if fees.pending]
    return [key for key in keys if key.since <= timeline.through]
