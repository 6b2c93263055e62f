"""What `publish` and `correct` share: the records that bring the ledger into line with a timeline."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from fwpub.model.derivations import Derivation
from fwpub.model.differences import Difference
from fwpub.model.findings import Finding
from fwpub.model.periods import DAY
from fwpub.model.plans import FEES, LIFE, UNKNOWN, Plan, Step, Subject, as_steps, between, value_on
from fwpub.model.records import Amendment, Key, Ledger, Record, RecordedPeriod
from fwpub.model.sheets import FeeList
from fwpub.pricing.concessions import touching
from fwpub.pricing.timeline import Timeline
from fwpub.publication.guard.charges import plan_of
from fwpub.publication.records.folder import new_files
from fwpub.publication.records.ledger import ledger_of

# For each subject, the first day that may be recorded and the first that may not; None leaves it alone.
Reach = Callable[[Subject], tuple[date, date | None] | None]


@dataclass
class Recording:
    """New records with their files, and what the user should hear besides."""

    records: list[Record] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    amended: list[tuple[str, Key]] = field(default_factory=list)  # periods with a new end or new concessions
    pending: list[tuple[str, Key]] = field(default_factory=list)
    corrected: list[tuple[str, Difference]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    ledgers: dict[str, Ledger] = field(default_factory=dict)  # by tariff, as they were before

    def add(self, ledger: Ledger, records: Sequence[Record]) -> Ledger:
        """Returns the ledger as it will be."""
        self.ledgers |= {record.tariff: ledger for record in records if record.tariff not in self.ledgers}
        self.records += records
        self.files |= new_files(ledger, records)
        return with_records(ledger, records)

    def sign(self, name: str, code: str | None = None) -> None:
        self.records = [replace(record, approved_by=name, approval_code=code) for record in self.records]
        for tariff, ledger in self.ledgers.items():
            self.files |= new_files(ledger, (record for record in self.records if record.tariff == tariff))


def with_records(ledger: Ledger, records: Sequence[Record]) -> Ledger:
    return ledger_of([*ledger.records, *records], ledger.last_number + len(records)) if records else ledger


def subject_of(key: Key) -> Subject:
    return Subject("price", key.price) if key.price else FEES


def by_day(template: Record, periods: Iterable[RecordedPeriod], fee_lists: Iterable[FeeList]) -> list[Record]:
    """One for each day on which something starts, so that a run that is cut short leaves no gap.

    The first also has the plan, amendments and listing of `template`, and the last what that supersedes.
    """
    starting: dict[date, list[RecordedPeriod]] = {}
    for recorded in periods:
        starting.setdefault(recorded.period.since, []).append(recorded)
    fees = {each.since: each for each in fee_lists}
    bare = replace(template, plan={}, amendments={}, supersedes=(), listing=None)
    records = [
        replace(bare, periods=tuple(starting.get(day, ())), fees=fees.get(day)) for day in sorted({*starting, *fees})
    ]
    if template != bare:
        records = records or [bare]
        records[0] = replace(records[0], plan=template.plan, amendments=template.amendments, listing=template.listing)
        records[-1] = replace(records[-1], supersedes=template.supersedes)
    return records


def plan_changes(timeline: Timeline, ledger: Ledger, reach: Reach) -> Plan:
    """The present plan, on the days within reach on which the ledger has another one or none.

    It says nothing of other days, where it would undo what another branch has recorded for them.
    """
    present = plan_of(timeline.tariff, timeline.vat)
    # A rate of VAT that nothing bears any more stays, since days that were told may still need it.
    gone = {each: (Step(date.min, None),) for each in ledger.plan if each.kind == "price" and each not in present}
    planned = (step.since for step in ledger.plan.get(LIFE, ()))
    first = min([timeline.tariff.valid_from, *(key.since for key in ledger.locations()), *planned])
    changes = {}
    for subject, steps in {**present, **gone}.items():
        if days := reach(subject):
            wanted, recorded = between(steps, max(first, days[0]), days[1]), ledger.plan.get(subject, ())
            turns = sorted({step.since for step in (*wanted, *recorded)})
            pairs = ((day, value_on(wanted, day), value_on(recorded, day)) for day in turns)
            if differing := as_steps((day, UNKNOWN if new == old else new) for day, new, old in pairs):
                changes[subject] = differing
    return changes


def amendments(timeline: Timeline, ledger: Ledger, reach: Reach) -> Iterator[tuple[Key, Amendment]]:
    """For each record within reach whose end or concessions the files now state differently."""
    ends = {Key(None, each.since): each.until for each in timeline.fee_lists if each.publication}
    published = (each.period for each in timeline.all_outcomes() if isinstance(each, Derivation) and each.as_told)
    for key, until in (ends | {Key.of(period): period.until for period in published}).items():
        if not (days := reach(subject_of(key))):
            continue
        recorded = ledger.as_amended(key)
        last = max(until or date.max, recorded.until or date.max)
        if last < days[0] or (days[1] is not None and days[1] <= last):
            continue
        if until and until + DAY < days[0]:
            until = days[0] - DAY  # the days before that are out of reach, and keep what they were told
        period = replace(ledger.periods[key].recorded.period, until=until) if key.price else None
        amendment = Amendment(until, touching(period, timeline.tariff.concessions) if period else ())
        if amendment != recorded:
            yield key, amendment
