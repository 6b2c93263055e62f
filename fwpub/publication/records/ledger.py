"""Lays a tariff's records over each other, in the order in which they were written."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from fwpub.model.derivations import Kept, Publication
from fwpub.model.findings import Location
from fwpub.model.periods import DAY
from fwpub.model.plans import UNKNOWN, Plan, laid_over
from fwpub.model.records import Key, Ledger, Published, PublishedFees, Record, RecordedPeriod
from fwpub.model.sheets import Withdrawal
from fwpub.model.tariffs import Concession, Listing


def ledger_of(records: Sequence[Record], last_number: int) -> Ledger:
    pile = _Pile()
    for record in records:
        pile.lay(record)
    return Ledger(
        periods=pile.periods,
        fees=pile.fees,
        withdrawal=pile.withdrawal,
        records=tuple(records),
        last_number=last_number,
        plan=pile.plan,
        announced=pile.announced,
        turns=frozenset(pile.turns | _turns(pile.plan)),
        clashes=pile.clashes,
        listing=pile.listing,
        was_public=pile.was_public,
    )


@dataclass
class _Pile:
    periods: dict[Key, Published] = field(default_factory=dict)
    fees: dict[date, PublishedFees] = field(default_factory=dict)
    withdrawal: Withdrawal | None = None
    plan: Plan = field(default_factory=dict)
    announced: dict[date, date] = field(default_factory=dict)
    turns: set[date] = field(default_factory=set)
    clashes: dict[Key, Location] = field(default_factory=dict)
    listing: Listing = "public"
    was_public: bool = False

    def lay(self, record: Record) -> None:
        self.listing = record.listing or self.listing
        self.was_public |= self.listing != "internal"
        if record.plan:
            self._lay_plan(record)
        for key in record.supersedes:
            self.clashes.pop(key, None)
            self.periods.pop(key, None)
            if key.price is None:
                self.fees.pop(key.since, None)
        self._lay_periods(record)
        for key, (until, concessions) in record.amendments.items():
            if key.price is None and (listed := self.fees.get(key.since)):
                self.fees[key.since] = listed._replace(fees=replace(listed.fees, until=until))
            elif published := self.periods.get(key):
                self._announce(record, published.recorded.concessions, concessions)
                period = replace(published.recorded.period, until=until)
                recorded = replace(published.recorded, period=period, concessions=concessions)
                self.periods[key] = published._replace(recorded=recorded)
        for key in record.kept.keys() & self.periods.keys():
            publication = self.periods[key].publication
            kept = (*publication.kept, Kept(record.on, record.reason or "", record.kept[key]))
            self.periods[key] = self.periods[key]._replace(publication=replace(publication, kept=kept))
        if record.action == "withdraw":
            self.withdrawal = Withdrawal(record.tariff, record.name, record.on, record.reason or "", record.aliases)

    def _lay_periods(self, record: Record) -> None:
        for recorded in record.periods:
            key, earlier = recorded.key, self.periods.get(recorded.key)
            is_other_kind = earlier and earlier.recorded.period.is_advance != recorded.period.is_advance
            if earlier and is_other_kind and (record.action == "publish" or recorded.period.is_advance):
                self._settle(record, recorded, earlier)
                continue
            publication = Publication(record.on)
            if earlier:
                self._note_clash(record, key, earlier.recorded.amounts != recorded.amounts, earlier.location)
                kept = () if record.action == "correct" else earlier.publication.kept
                publication = replace(earlier.publication, on=min(record.on, earlier.publication.on), kept=kept)
            self._announce(record, earlier.recorded.concessions if earlier else (), recorded.concessions)
            self.periods[key] = Published(
                recorded, publication, record.location, record.format, earlier and earlier.advance
            )
        if record.fees:
            since, listed = record.fees.since, self.fees.get(record.fees.since)
            if listed:
                self._note_clash(record, Key(None, since), listed.fees.fees != record.fees.fees, listed.location)
            publication = (listed and listed.fees.publication) or Publication(record.on)
            self.fees[since] = PublishedFees(replace(record.fees, publication=publication), record.location)

    def _settle(self, record: Record, recorded: RecordedPeriod, earlier: Published) -> None:
        """After a merge the advance, or its correction, may come second. The final price stands either way."""
        first, last = sorted((earlier.publication.on, record.on))
        publication = replace(earlier.publication, on=first, settled_on=earlier.publication.settled_on or last)
        if recorded.period.is_advance:
            advance = recorded if record.action == "correct" else earlier.advance or recorded
            self.periods[recorded.key] = earlier._replace(publication=publication, advance=advance)
        else:
            self._announce(record, earlier.recorded.concessions, recorded.concessions)
            self.periods[recorded.key] = Published(
                recorded, publication, record.location, record.format, earlier.recorded
            )

    def _note_clash(self, record: Record, key: Key, differs: bool, earlier: Location) -> None:
        """Two branches may each publish the same period. That does no harm as long as they agree."""
        if record.action == "correct":
            self.clashes.pop(key, None)
        elif differs:
            self.clashes[key] = earlier

    def _announce(self, record: Record, earlier: Iterable[Concession], present: Iterable[Concession]) -> None:
        old, new = set(_edges(earlier)), set(_edges(present))
        self.announced |= {day: record.on for day, _edge in new - old}

    def _lay_plan(self, record: Record) -> None:
        # A turn that is called off before its day never had a page.
        self.turns.update(day for day in _turns(self.plan) if day < record.on)
        plan = laid_over(self.plan, record.plan)
        for subject in record.plan:
            earlier = self.plan.get(subject, ())
            # What is adopted from the files, after records of format 1, was public before, on a day that is not known.
            if earlier or not (self.periods or self.fees):
                news = (step for step in plan[subject] if step not in earlier and step.value is not UNKNOWN)
                self.announced |= {step.since: record.on for step in news}
        self.plan = plan


def _edges(concessions: Iterable[Concession]) -> Iterable[tuple[date, Hashable]]:
    for each in concessions:
        yield each.since, (each.price, each.band, each.kind, each.amount)
        if each.until:
            yield each.until + DAY, (each.price, each.band)


def _turns(plan: Plan) -> set[date]:
    """Other rates than that on heat start a sheet only where something bears them, which a plan does not tell."""
    courses = (steps for (kind, name), steps in plan.items() if kind in ("price", "rules") or name == "heat")
    return {step.since for steps in courses for step in steps[1:] if step.value is not UNKNOWN}
