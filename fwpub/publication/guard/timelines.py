"""Walks a tariff's periods, taking each from its record or deriving it, and holds the outcome to the records."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import groupby

from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod, Revision
from fwpub.model.differences import Difference
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY
from fwpub.model.plans import FEES, LIFE, UNKNOWN, Subject, value_on
from fwpub.model.records import Key, Ledger, Published, RecordedPeriod
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Concession, Tariff
from fwpub.pricing.advances import derive_advance, lacks_only_data, or_advance
from fwpub.pricing.clauses import in_computing_order
from fwpub.pricing.concessions import touching
from fwpub.pricing.deriving import derive
from fwpub.pricing.fees import by_id, fee_lists
from fwpub.pricing.given import given_faults, given_horizon
from fwpub.pricing.old_values import with_reviewed_old_values
from fwpub.pricing.schedule import chain_faults, schedule
from fwpub.pricing.timeline import Timeline, outcome_on
from fwpub.pricing.vat import Vat
from fwpub.pricing.windows import Sampler
from fwpub.pricing.workload import refuse_excess
from fwpub.publication.guard.breaches import breach_of, first_days, first_open_day, is_concession
from fwpub.publication.guard.charges import Charges, Priced, charges_of, differences
from fwpub.publication.guard.findings import BACKDATED, judged, published_as_example
from fwpub.publication.guard.repricing import present_amounts
from fwpub.publication.guard.restoring import restored
from fwpub.publication.guard.revisions import open_revisions, revision_findings
from fwpub.publication.guard.told import corrections, told


@immutable()
class Conditions:
    """What all tariffs of a project are priced under."""

    today: date
    sampler: Sampler
    vat: Vat
    is_example: bool


def walk(tariff: Tariff, ledger: Ledger, conditions: Conditions, through: date) -> Timeline:
    """A recorded period keeps its amounts whatever the files say now. All else is as the files have it."""
    walker = _Walker(tariff, ledger, conditions, conditions.sampler)
    timeline = walker.timeline(through)
    if not ledger.records:
        return timeline
    present, open_from = walker.present(timeline), first_open_day(ledger, conditions.today)
    found = tuple(differences(told(ledger, present.plan), present))
    timeline = replace(timeline, differences=found, corrections=corrections(ledger, present.plan))
    findings = (
        *timeline.findings,
        *dict.fromkeys(judged(timeline, {key: each.period for key, each in walker.repriced.items()}, open_from)),
        *revision_findings(tariff.id, walker.revisions, conditions.sampler.series),
    )
    return replace(_with_past_concessions_as_told(timeline, open_from), findings=findings)


def held_days(timeline: Timeline, today: date) -> dict[Subject, date]:
    """From which day on each part of the tariff is backdated, and waits for a correction."""
    open_from = first_open_day(timeline.ledger, today)
    backdated = [each for each in timeline.differences if breach_of(each, open_from) == "backdated"]
    held = first_days(backdated)
    for subject, day in _hidden_rates(timeline, backdated, open_from):
        held[subject] = min(day, held.get(subject, day))
    return held


def _hidden_rates(timeline: Timeline, backdated: list[Difference], open_from: date) -> Iterator[tuple[Subject, date]]:
    """Past days with another VAT rate. A difference hides that where the price or fee itself differs or is gone."""
    for name, rates in timeline.vat._asdict().items() if backdated else ():
        subject = Subject("vat", name)
        recorded, present = timeline.ledger.plan.get(subject, ()), rates.steps()
        days = {step.since for step in (*recorded, *present)} | {each.since for each in backdated}
        for day in (day for day in days if day < open_from):
            is_other = value_on(recorded, day) not in (UNKNOWN, value_on(present, day))
            if is_other and any(each.overlaps(day, day) for each in backdated):
                yield subject, day


def strictly(timeline: Timeline, conditions: Conditions, cautious: Sampler) -> Timeline:
    """As `publish --strict` sees it: what is backdated stays pending, and new periods take their values cautiously."""
    held = held_days(timeline, conditions.today)
    if not held and not cautious.doubtful:
        return timeline
    causes = tuple(replace(each, level="error") for each in timeline.findings if each.code == BACKDATED)
    strict = _Walker(timeline.tariff, timeline.ledger, conditions, cautious, held, causes).timeline(timeline.through)
    return replace(timeline, outcomes=strict.outcomes, fee_lists=strict.fee_lists)


def _with_past_concessions_as_told(timeline: Timeline, open_from: date) -> Timeline:
    edited = (each for each in timeline.differences if each.since < open_from and is_concession(each))
    keys = {Key(each.subject.name, old.period_start) for each in edited if (old := each.prices[0]) and old.period_start}

    def as_told(outcome: Outcome) -> Outcome:
        if isinstance(outcome, Pending) or (key := Key.of(outcome.period)) not in keys:
            return outcome
        return replace(outcome, concessions=timeline.ledger.periods[key].recorded.concessions)

    if not keys:
        return timeline
    return replace(timeline, outcomes={symbol: tuple(map(as_told, each)) for symbol, each in timeline.outcomes.items()})


@dataclass
class _Walker:
    tariff: Tariff
    ledger: Ledger
    conditions: Conditions
    sampler: Sampler  # for periods without a record
    held: Mapping[Subject, date] = field(default_factory=dict)
    why_held: tuple[Finding, ...] = ()
    outcomes: dict[str, list[Outcome]] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    revisions: dict[Key, tuple[Revision, ...]] = field(default_factory=dict)
    repriced: dict[Key, Priced] = field(default_factory=dict)  # the recorded periods under the present terms

    def timeline(self, through: date) -> Timeline:
        tariff, ledger = self.tariff, self.ledger
        recorded = ledger.locations()
        open_from = first_open_day(ledger, self.conditions.today) if recorded else through
        last_start = max([through, open_from, *(key.since for key in recorded)])
        horizon = max(last_start, given_horizon(tariff))
        refuse_excess(tariff, horizon, self.sampler.series)
        periods = schedule(tariff, horizon)
        self.outcomes = {symbol: [] for symbol in periods}
        self.findings += given_faults(tariff, periods)
        self.findings += (fault for track in periods.values() for fault in chain_faults(tariff, track))
        parts = (part for track in periods.values() for each in track for part in self._parts(each))
        due = sorted((part for part in parts if part[0].since <= last_start), key=lambda part: part[0].since)
        for _day, starting in groupby(due, lambda part: part[0].since):
            by_symbol = {period.price.symbol: (period, whole) for period, whole in starting}
            for symbol in in_computing_order({symbol: period.price for symbol, (period, _) in by_symbol.items()}):
                self.outcomes[symbol].append(self._outcome(*by_symbol[symbol]))
        fees = tuple(map(self._fees, self._fee_lists()))
        matched = {*self.repriced, *(Key(None, each.since) for each in fees)}
        return Timeline(
            tariff,
            through,
            {symbol: tuple(track) for symbol, track in self.outcomes.items()},
            fees,
            self.conditions.vat,
            ledger,
            findings=tuple(dict.fromkeys(self.findings)),
            revisions=self.revisions,
            unmatched=tuple(key for key in recorded if key not in matched),
        )

    def present(self, timeline: Timeline) -> Charges:
        """What today's terms give, on the recorded observations."""
        charges = charges_of(timeline)
        periods = {
            symbol: [self.repriced.get(Key.of(each.period), each) for each in track]
            for symbol, track in charges.periods.items()
        }
        # A further zero in a fee's amount is no other fee, so the list as recorded stands for one that equals it.
        pairs = zip(self._fee_lists(), timeline.fee_lists, strict=True)
        fees = [shown if by_id(shown) == by_id(present) else present for present, shown in pairs]
        return Charges(periods, fees, charges.plan)

    @cached_property
    def _openings(self) -> list[date]:
        """The days once recorded as the tariff's first, on which a list of fees starts even if it is empty."""
        days: list[date] = []
        for record in self.ledger.records:
            if record.fees and (not days or record.fees.since < days[0]):
                days.insert(0, record.fees.since)
        return days

    @cached_property
    def _opened(self) -> dict[Key, RecordedPeriod | None]:
        """Going by the records and not by what stands of them, since `correct` lifts those that it computes anew."""
        found: dict[Key, RecordedPeriod | None] = {}
        for record in self.ledger.records:
            for key in record.supersedes:
                found.pop(key, None)
            found |= {key: None for key in record.keys if key.price is None}
            for each in record.periods:
                earlier = found.get(each.key)
                # After a merge an advance may follow its final price, which stands.
                if not (each.period.is_advance and earlier and not earlier.period.is_advance):
                    found[each.key] = each
        return found

    def price_on(self, symbol: str, day: date) -> Outcome | None:
        return outcome_on(self.outcomes.get(symbol, ()), day)

    def _parts(self, whole: PricePeriod) -> Iterator[tuple[PricePeriod, PricePeriod]]:
        """A period, cut where its record began before earlier years were added. Each part comes with the whole."""
        part = whole
        for day in self._openings:
            if part.since < day and part.holds_on(day) and Key(whole.price.symbol, day) in self._opened:
                yield replace(part, until=day - DAY), whole
                part = replace(part, since=day)
        yield part, whole

    def _fee_lists(self) -> Iterator[FeeList]:
        for fees in fee_lists(self.tariff):
            for day in self._openings:
                if fees.since < day <= (fees.until or date.max) and Key(None, day) in self._opened:
                    yield replace(fees, until=day - DAY)
                    fees = replace(fees, since=day)
            yield fees

    def _outcome(self, period: PricePeriod, whole: PricePeriod) -> Outcome:
        symbol = period.price.symbol
        before = self.price_on(symbol, whole.since - DAY)
        concessions = touching(period, self.tariff.concessions)
        published = self.ledger.periods.get(Key(symbol, period.since))
        is_held = self._is_held(Subject("price", symbol), period.since)
        # A later part reads other prices on the same day as the whole, to which its record will be held.
        anew = period if period.since == whole.since else replace(period, cut_from=whole.names_read_on)
        if not (published and published.recorded.period.price.adjusts == period.price.adjusts):
            return Pending(period, findings=self.why_held) if is_held else self._derived(anew, before, concessions)
        recorded = published.recorded
        own, own_whole = (
            replace(each, is_advance=True) if recorded.period.is_advance else each for each in (period, whole)
        )
        amounts = present_amounts(recorded, own_whole, before, self.price_on, self.conditions.sampler)
        self.repriced[Key.of(period)] = Priced(_as_rounded(own, amounts, recorded), amounts, concessions)
        outcome = self._from_record(published, own, before)
        if isinstance(outcome, Derivation) and (concessions or outcome.concessions):
            outcome = replace(outcome, concessions=concessions)
        if isinstance(outcome, Derivation) and own.is_advance and not is_held:
            final = derive(anew, before, self.price_on, self.sampler, concessions)
            if isinstance(final, Derivation):
                return replace(final, settles=outcome)
            self.findings += () if lacks_only_data(final) else final.findings
            return replace(outcome, awaited=final)
        return outcome

    def _derived(self, period: PricePeriod, before: Outcome | None, concessions: tuple[Concession, ...]) -> Outcome:
        last = self._opened.get(Key.of(period)) if period.price.advance else None
        if last and last.period.is_advance:  # `correct` mends an advance, and leaves it to `publish` to settle it
            return derive_advance(period, before, concessions, last.chained_from)
        outcome = derive(period, before, self.price_on, self.sampler, concessions)
        return outcome if last else or_advance(outcome, before, concessions)

    def _fees(self, present: FeeList) -> FeeList:
        if published := self.ledger.fees.get(present.since):
            return replace(published.fees, until=present.until)
        return replace(present, fees=(), pending=True) if self._is_held(FEES, present.since) else present

    def _is_held(self, subject: Subject, day: date) -> bool:
        return any(self.held.get(each, date.max) <= day for each in (subject, LIFE))

    def _from_record(self, published: Published, period: PricePeriod, before: Outcome | None) -> Outcome:
        recorded, sampler = published.recorded, self.conditions.sampler
        try:
            derivation = restored(published, period, sampler.series)
            if published.advance:
                advance = restored(published._replace(recorded=published.advance), period, sampler.series)
                derivation = replace(derivation, settles=advance)
        except DataError as fault:
            self.findings += fault.findings
            return Pending(period, findings=fault.findings)
        if recorded.status == "example" and not self.conditions.is_example:
            self.findings.append(published_as_example(self.tariff.id))
        if revisions := open_revisions(derivation, sampler):
            self.revisions[recorded.key] = revisions
        return with_reviewed_old_values(derivation, period, before, self.price_on, sampler)


def _as_rounded(period: PricePeriod, amounts: tuple[Figure, ...], recorded: RecordedPeriod) -> PricePeriod:
    """Another rounding that gives the same amounts leaves the record standing, and that rounds the concessions."""
    rounding = recorded.period.price.rounding
    if rounding == period.price.rounding or list(map(str, amounts)) != list(map(str, recorded.amounts)):
        return period
    return replace(period, clause=replace(period.clause, price=replace(period.price, rounding=rounding)))
