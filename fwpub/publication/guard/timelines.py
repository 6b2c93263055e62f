"""Walks a tariff's periods forward, taking each from its record or deriving it."""

from dataclasses import dataclass, field, replace
from datetime import date
from itertools import groupby

from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod, Revision
from fwpub.model.findings import DataError, Finding
from fwpub.model.periods import DAY
from fwpub.model.records import Key, Ledger, Published
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Tariff
from fwpub.pricing.clauses import in_computing_order
from fwpub.pricing.concessions import touching
from fwpub.pricing.deriving import derive
from fwpub.pricing.fees import fee_lists
from fwpub.pricing.given import given_faults, given_horizon
from fwpub.pricing.old_values import with_reviewed_old_values
from fwpub.pricing.schedule import chain_faults, schedule
from fwpub.pricing.timeline import Timeline, outcome_on
from fwpub.pricing.vat import Vat
from fwpub.pricing.windows import Sampler
from fwpub.pricing.workload import refuse_excess
from fwpub.publication.guard import verifying
from fwpub.publication.guard.restoring import restored
from fwpub.publication.guard.revisions import open_revisions, revision_findings


@dataclass(frozen=True)
class Conditions:
    """What all tariffs of a project are priced under."""

    today: date
    sampler: Sampler
    vat: Vat
    is_example: bool
    cautious: Sampler | None = None  # if set, new periods use this one, and a backdated change stays pending


def walk(tariff: Tariff, ledger: Ledger, conditions: Conditions, through: date) -> Timeline:
    last_start = max([through, *(key.since for key in ledger.periods), *ledger.fees])
    horizon = max(last_start, given_horizon(tariff))
    refuse_excess(tariff, horizon, conditions.sampler.series)
    periods = schedule(tariff, horizon)
    walker = _Walker(tariff, ledger, conditions, {symbol: [] for symbol in periods})
    walker.findings += given_faults(tariff, periods)
    walker.findings += (fault for track in periods.values() for fault in chain_faults(tariff, track))
    due = [period for track in periods.values() for period in track if period.since <= last_start]
    for _day, starting in groupby(sorted(due, key=lambda period: period.since), lambda period: period.since):
        by_symbol = {period.price.symbol: period for period in starting}
        for symbol in in_computing_order({symbol: period.price for symbol, period in by_symbol.items()}):
            walker.outcomes[symbol].append(walker.outcome(by_symbol[symbol]))
    fees = tuple(walker.fees(present) for present in fee_lists(tariff))
    locations = {key: each.location for key, each in ledger.periods.items()}
    locations |= {Key(None, since): each.location for since, each in ledger.fees.items()}
    orphans = tuple(key for key in locations if key not in walker.matched)
    findings = (
        *dict.fromkeys(walker.findings),
        *(verifying.orphaned(tariff.id, key, locations[key]) for key in orphans),
        *revision_findings(tariff.id, walker.revisions, conditions.sampler.series),
    )
    outcomes = {symbol: tuple(track) for symbol, track in walker.outcomes.items()}
    return Timeline(tariff, through, outcomes, fees, conditions.vat, ledger, findings, walker.revisions, orphans)


@dataclass
class _Walker:
    tariff: Tariff
    ledger: Ledger
    conditions: Conditions
    outcomes: dict[str, list[Outcome]]
    findings: list[Finding] = field(default_factory=list)
    revisions: dict[Key, tuple[Revision, ...]] = field(default_factory=dict)
    matched: set[Key] = field(default_factory=set)
    slipped_in: dict[str, Finding] = field(default_factory=dict)  # prices that were added for days already published

    def price_on(self, symbol: str, day: date) -> Outcome | None:
        return outcome_on(self.outcomes.get(symbol, ()), day)

    def outcome(self, period: PricePeriod) -> Outcome:
        key = Key.of(period)
        before = self.price_on(period.price.symbol, period.since - DAY)
        published = self.ledger.periods.get(key)
        if published and verifying.fits(published.recorded, period):
            self.matched.add(key)
            return self._from_record(published, period, before)
        if not published and (warning := self._too_late(period, before)):
            self.findings.append(warning)
            if self.conditions.cautious:
                return Pending(period, findings=(replace(warning, level="error"),))
        sampler = self.conditions.cautious or self.conditions.sampler
        return derive(period, before, self.price_on, sampler, touching(period, self.tariff.concessions))

    def fees(self, present: FeeList) -> FeeList:
        if published := self.ledger.fees.get(present.since):
            self.matched.add(Key(None, present.since))
            self.findings += verifying.changed_fees(self.tariff, published.fees, present)
            return replace(published.fees, until=present.until)
        earlier = max((since for since in self.ledger.fees if since < present.since), default=None)
        cuts = earlier and present.since <= (self.ledger.fees[earlier].fees.until or date.max)
        if cuts and (warning := self._backdated(present.since)):
            self.findings.append(warning)
            if self.conditions.cautious:
                return replace(present, fees=(), pending=True)
        return present

    def _from_record(self, published: Published, period: PricePeriod, before: Outcome | None) -> Outcome:
        recorded, sampler = published.recorded, self.conditions.sampler
        try:
            derivation = restored(published, period, sampler.series)
        except DataError as fault:
            self.findings += fault.findings
            return Pending(period, findings=fault.findings)
        if recorded.status == "example" and not self.conditions.is_example:
            self.findings.append(verifying.published_as_example(self.tariff.id))
        if changed := verifying.changed_price(self.tariff.id, recorded, period, before, self.price_on, sampler):
            self.findings.append(changed)
        if (day := verifying.dropped_on(self.tariff, recorded, period)) and day < self.conditions.today:
            self.findings.append(verifying.backdated(self.tariff, day, day - DAY))
        if revisions := open_revisions(derivation, sampler):
            self.revisions[recorded.key] = revisions
        derivation = with_reviewed_old_values(derivation, period, before, self.price_on, sampler)
        return self._with_present_concessions(derivation)

    def _with_present_concessions(self, derivation: Derivation) -> Derivation:
        """Concessions may be edited for days that are still to come."""
        present = touching(derivation.period, self.tariff.concessions)
        if not (present or derivation.concessions):
            return derivation
        if day := verifying.first_day_apart(derivation, present):
            self.findings.append(verifying.changed_concessions(self.tariff, derivation, day, self.conditions.today))
            if day < self.conditions.today:
                return derivation
        return replace(derivation, concessions=present)

    def _too_late(self, period: PricePeriod, before: Outcome | None) -> Finding | None:
        """The warning for a period without a record that alters what customers were told about days that are past."""
        symbol, day = period.price.symbol, period.since
        warning = self._backdated(day) if self._is_by_change(period, before) else None
        if before is None and day < self.conditions.today:
            if not warning and verifying.was_published_without(Key(symbol, day), self.ledger):
                warning = verifying.added_afterwards(self.tariff.id, period)
            if warning:
                self.slipped_in[symbol] = warning
        return warning or self.slipped_in.get(symbol)

    def _is_by_change(self, period: PricePeriod, before: Outcome | None) -> bool:
        """Whether it is a new price, or starts within what the record of the period before covers."""
        if before is None:
            return True
        published = self.ledger.periods.get(Key(period.price.symbol, before.period.since))
        return published.recorded.period.holds_on(period.since) if published else not period.is_adjustment

    def _backdated(self, day: date) -> Finding | None:
        """A warning if `day` has a change, is past, and lies within a period that was published before it was known."""
        terms = self.tariff.terms_on(day)
        if day >= self.conditions.today or terms.since != day or terms.change is None:
            return None
        periods = (each.recorded.period for each in self.ledger.periods.values())
        cuts = any(period.since < day and period.holds_on(day) for period in periods)
        return verifying.backdated(self.tariff, day, day) if cuts else None
