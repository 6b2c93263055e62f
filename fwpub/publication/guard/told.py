"""What customers were told, going by the records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from fwpub.model.differences import Correction
from fwpub.model.periods import DAY, earliest
from fwpub.model.plans import UNKNOWN, Plan, Step, Steps, Subject, between, laid_over, value_on
from fwpub.model.records import Key, Ledger, Record
from fwpub.publication.guard.breaches import breach_of
from fwpub.publication.guard.charges import Charges, Priced, differences
from fwpub.publication.records.ledger import ledger_of


def told(ledger: Ledger, otherwise: Plan) -> Charges:
    """Records of format 1 hold no plan. `otherwise` stands in for it wherever they do not contradict it."""
    periods: dict[str, list[Priced]] = {}
    for key in sorted(ledger.periods, key=lambda key: key.since):
        recorded = ledger.periods[key].recorded
        track = periods.setdefault(recorded.period.price.symbol, [])
        if track and track[-1].period.holds_on(key.since):
            track[-1] = track[-1]._replace(period=replace(track[-1].period, until=key.since - DAY))
        track.append(Priced(recorded.period, recorded.amounts, recorded.concessions))
    starts = sorted(ledger.fees)
    fee_lists = [
        replace(listed := ledger.fees[since].fees, until=earliest(listed.until, following and following - DAY))
        for since, following in zip(starts, [*starts[1:], None], strict=False)
    ]
    first = min([*starts, *(track[0].period.since for track in periods.values())], default=date.max)
    last = max([*starts, *(track[-1].period.until or date.max for track in periods.values())], default=date.min)
    plan = dict(otherwise)
    for subject in (each for each in otherwise if each.kind == "price"):
        if any(value_on(ledger.plan.get(subject, ()), day) is UNKNOWN for day in (first, date.max)):
            for steps in _implied(subject.name, ledger, periods.get(subject.name, []), otherwise[subject], first):
                plan = laid_over(plan, {subject: steps})
    return Charges(periods, fee_lists, laid_over(plan, ledger.plan), (first, last))


def _implied(symbol: str, ledger: Ledger, track: Sequence[Priced], otherwise: Steps, first: date) -> Iterator[Steps]:
    """What records say of a price without a plan: it did not exist before format 1 names it, and its billing."""
    planless = [record for record in ledger.records if record.format == 1]
    named = [key.since for record in planless for key in record.pending if key.price == symbol]
    if any(key.price == symbol for record in planless for key in record.keys):
        named += (each.period.since for each in track[:1])
    yield between((Step(date.min, None),), first, min(named, default=None))
    for period, _amounts, _concessions in track:
        if value_on(otherwise, period.since) != period.price.billing:
            yield between((Step(date.min, period.price.billing),), period.since, period.until and period.until + DAY)


def corrections(ledger: Ledger, present: Plan) -> tuple[Correction, ...]:
    """Each is the difference between what was told before it and after it, so a notice cannot say anything else."""
    runs = list(_correcting_runs(ledger.records))
    # For the time before a plan was recorded, the first one that was is the best witness.
    earliest_known = present
    for record in reversed(ledger.records) if runs else ():
        earliest_known = laid_over(earliest_known, record.plan)
    return tuple(_correction(ledger.records[:end], start, earliest_known) for start, end in runs)


def _correction(records: Sequence[Record], start: int, otherwise: Plan) -> Correction:
    before, after = ledger_of(records[:start], 0), ledger_of(records, 0)
    found = differences(told(before, otherwise), told(after, otherwise))
    # A change of plan for days to come is no correction, even where a correction records it.
    breaches = tuple(each for each in found if breach_of(each, after.newest_day))
    keys = frozenset(key for record in records[start:] for key in record.keys)
    return Correction(records[start].on, records[start].reason or "", breaches, keys)


def _correcting_runs(records: Sequence[Record]) -> Iterator[tuple[int, int]]:
    """One run of `correct` writes several records with one day and reason, and records nothing twice."""
    start, touched = None, set[Key | Subject]()
    for index, record in enumerate([*records, None]):
        own: set[Key | Subject] = {*record.keys, *record.amendments, *record.plan} if record else set()
        if start is not None:
            first = records[start]
            goes_on = record and (record.action, record.on, record.reason) == (first.action, first.on, first.reason)
            if not goes_on or own & touched:
                yield start, index
                start = None
        if record and record.action == "correct":
            start, touched = (index, own) if start is None else (start, touched | own)
