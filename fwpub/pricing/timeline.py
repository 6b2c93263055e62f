"""All periods of one tariff, and what it charges on any day of them."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from fwpub.model.derivations import Derivation, Outcome, Pending, Result, Revision
from fwpub.model.differences import Correction, Difference
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY, earliest
from fwpub.model.plans import Subject
from fwpub.model.records import Key, Ledger
from fwpub.model.series import weakest
from fwpub.model.sheets import Awaited, FeeList, Quote, Sheet
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.concessions import biting, boundaries, charged
from fwpub.pricing.fees import charges_the_same, fee_quote
from fwpub.pricing.seasons import Season, in_season, seasons_of
from fwpub.pricing.vat import Vat, borne_in, net_and_gross

_SINCE = attrgetter("period.since")


def outcome_on(outcomes: Sequence[Outcome], day: date) -> Outcome | None:
    index = bisect_right(outcomes, day, key=_SINCE)
    return outcomes[index - 1] if index and outcomes[index - 1].period.holds_on(day) else None


@immutable()
class Timeline:
    """Holds the periods that start by `through`, and those up to the last one that is published ahead."""

    tariff: Tariff
    through: date
    outcomes: Mapping[str, tuple[Outcome, ...]]
    fee_lists: tuple[FeeList, ...]
    vat: Vat
    ledger: Ledger
    findings: tuple[Finding, ...] = ()  # of the terms and the records; see also `obstacles`
    revisions: Mapping[Key, tuple[Revision, ...]] = field(default_factory=dict)  # neither kept nor corrected yet
    unmatched: tuple[Key, ...] = ()  # records that fit no present period
    differences: tuple[Difference, ...] = ()  # between what was told and what the files give now
    corrections: tuple[Correction, ...] = ()
    _sheets: dict[tuple[int, Terms], Sheet] = field(default_factory=dict, init=False)
    _quotes: dict[tuple[str, int, Terms], tuple[Quote, ...]] = field(default_factory=dict, init=False)

    def on(self, price: str, day: date) -> Outcome | None:
        return outcome_on(self.outcomes.get(price, ()), day)

    def before(self, outcome: Outcome) -> Outcome | None:
        return self.on(outcome.period.price.symbol, outcome.period.since - DAY)

    def all_outcomes(self) -> Iterator[Outcome]:
        return (outcome for outcomes in self.outcomes.values() for outcome in outcomes)

    @cached_property
    def settled(self) -> list[Derivation]:
        """The final prices that took the place of an advance."""
        return [each for each in self.all_outcomes() if isinstance(each, Derivation) and each.settles]

    def obstacles(self) -> list[Finding]:
        """Why periods that start by `through` have no price."""
        due = (outcome for outcome in self.all_outcomes() if outcome.period.since <= self.through)
        return [finding for outcome in due if isinstance(outcome, Pending) for finding in outcome.findings]

    def vat_gaps(self) -> list[Finding]:
        """Days with a page and without a VAT rate."""
        findings: list[Finding] = []
        starts = (*(fees.since for fees in self.fee_lists), *(terms.since for terms in self.tariff.history))
        for day in self._vat_changes.union(starts).intersection(self.dates()):
            try:
                self.vat.heat.on(day, self.tariff.location)
                for price in self.tariff.terms_on(day).prices.values():
                    self.vat.rate(price.vat, day, self.tariff.location)
                for fee in self.tariff.terms_on(day).fees.values():
                    fee_quote(fee, self.vat, day)
            except DataError as fault:
                findings += fault.findings
        return sorted(set(findings), key=str)

    def dates(self) -> list[date]:
        """The days of the dated pages."""
        ahead = {key.since for key in self.ledger.periods} | self.ledger.fees.keys()
        return [day for day in self._boundaries if day <= self.through or day in ahead]

    def former_dates(self) -> list[date]:
        """Days that had a page, before a correction or an edit of the terms took it away."""
        return sorted(published_dates(self.ledger, self.vat, self.through).difference(self.dates(), self.idle_dates()))

    def idle_dates(self) -> list[date]:
        """Days on which only a concession starts or ends that lowers no price. They have an address, and no sheet."""
        derivations = (each for each in self.all_outcomes() if isinstance(each, Derivation) and each.concessions)
        days = {day for each in derivations for day in boundaries(each.period, each.concessions)}
        return sorted(day for day in days.difference(self._boundaries) if day <= self.through)

    def sheets(self) -> Iterator[Sheet]:
        return map(self.sheet, self.dates())

    def sheet(self, day: date) -> Sheet:
        """For a day outside the tariff's life, its first or its last sheet."""
        day = min(max(day, self.tariff.valid_from), self.tariff.valid_until or date.max)
        key = bisect_right(self._boundaries, day), self.tariff.terms_on(day)
        if key not in self._sheets:
            self._sheets[key] = self._sheet(day)
        return self._sheets[key]

    def quotes(self, price: str, day: date) -> tuple[Quote, ...]:
        """One for each band; none where the price is pending or not in force."""
        outcome = self.on(price, day)
        if not isinstance(outcome, Derivation):
            return ()
        key = price, bisect_right(self._boundaries, day), self.tariff.terms_on(day)
        if key not in self._quotes:
            self._quotes[key] = self.quotes_of(outcome, day)
        return self._quotes[key]

    def quotes_of(self, derivation: Derivation, day: date) -> tuple[Quote, ...]:
        """Also for one that is not the price of that day, such as the advance that it has settled."""
        return tuple(self._quote(derivation, result, day) for result in derivation.results)

    def season_quotes(self, price: str, day: date) -> list[tuple[Season, tuple[Quote, ...]]]:
        """What each season would cost with that day's values, concession and VAT. Raises DataError."""
        outcome = self.on(price, day)
        if not isinstance(outcome, Derivation):
            return []
        return [(each, self.quotes_of(in_season(outcome, each), day)) for each in seasons_of(outcome.period.price)]

    def corrections_of(self, subject: Subject, since: date, until: date | None) -> list[tuple[Correction, Difference]]:
        pairs = ((correction, each) for correction in self.corrections for each in correction.differences)
        return [pair for pair in pairs if pair[1].subject == subject and pair[1].overlaps(since, until)]

    def as_published(self, only_recorded: bool) -> "Timeline":
        """Hides what has no record and has not begun, or with `only_recorded` all that has no record."""

        def shown(outcome: Outcome) -> Outcome:
            period = outcome.period
            if isinstance(outcome, Derivation) and outcome.publication:
                return outcome
            hidden = only_recorded or period.since > self.through
            return (outcome.settles or Pending(period)) if hidden and isinstance(outcome, Derivation) else outcome

        fee_lists = tuple(
            replace(fees, fees=(), pending=True)
            if not fees.publication and (only_recorded or fees.since > self.through)
            else fees
            for fees in self.fee_lists
        )
        outcomes = {symbol: tuple(map(shown, periods)) for symbol, periods in self.outcomes.items()}
        return replace(self, outcomes=outcomes, fee_lists=fee_lists)

    def _sheet(self, day: date) -> Sheet:
        terms = self.tariff.terms_on(day)
        quotes: list[Quote] = []
        awaited = []
        for symbol, price in terms.prices.items():
            outcome = self.on(symbol, day)
            if isinstance(outcome, Pending):
                awaited.append(Awaited(price, outcome, self._last_known(outcome)))
            quotes += self.quotes(symbol, day)
        fee_list = next(fees for fees in reversed(self.fee_lists) if fees.since <= day)
        # The terms of the day have the names of the day. Where they differ in an amount, the record wins.
        fees = terms.fees.values() if charges_the_same(terms.fees, fee_list) else fee_list.fees
        index = bisect_right(self._boundaries, day)
        until = self._boundaries[index] - DAY if index < len(self._boundaries) else self.tariff.valid_until
        fee_quotes = tuple(fee_quote(fee, self.vat, day) for fee in fees)
        since = self._boundaries[index - 1]
        return Sheet(self.tariff, terms, since, until, tuple(quotes), tuple(awaited), fee_list, fee_quotes)

    def _quote(self, derivation: Derivation, result: Result, day: date) -> Quote:
        period = derivation.period
        price = self.tariff.terms_on(day).prices[period.price.symbol]
        number = result.band_number
        band = price.rows[number - 1] if number and len(price.rows) == len(derivation.results) else result.band
        rate = self.vat.rate(price.vat, day, self.tariff.location)
        since, until = max(period.since, rate.since), earliest(period.until, rate.until)
        amount, concession = result.amount, None
        cuts = self._rebilled_on.get(price.symbol, [])
        if derivation.concessions:
            amount, concession = charged(result.amount, period, number, derivation.concessions, day)
            cuts = [*cuts, *boundaries(period, biting(result.amount, period, number, derivation.concessions))]
        if cuts:
            since = max([since, *(each for each in cuts if each <= day)])
            until = earliest(until, *(each - DAY for each in cuts if each > day))
        status = weakest([derivation.status, self.vat.status(price.vat, day)])

        def both(figure: Figure) -> tuple[Figure, Figure | None]:
            if not period.price.unit_of(result.band).is_money:
                return figure, None
            return net_and_gross(figure, rate.percent, period.price.is_gross, price.gross_places)

        net, gross = both(amount)
        full = both(result.amount) if concession else (net, gross)
        quote = Quote(
            price, band, derivation, result, net, concession, rate.percent, gross, status, since, until, *full
        )
        corrected = self.corrections_of(Subject("price", price.symbol), since, until) if self.corrections else []
        # A final price is not corrected by what was done to its advance.
        own = ((each, moved) for each, moved in corrected if period.is_advance or not moved.is_of_advance)
        days = [each.on for each, moved in own if moved.moves_band(number)]
        return replace(quote, corrected_on=max(days)) if days else quote

    def _last_known(self, pending: Pending) -> tuple[Quote, ...]:
        outcome: Outcome | None = pending
        while outcome and not (quotes := self.quotes(pending.period.price.symbol, outcome.period.since - DAY)):
            outcome = self.before(outcome)
        return quotes

    @cached_property
    def _changed_terms(self) -> list[tuple[Terms, Terms]]:
        """The terms on the eve of each day that has a change, and those on that day."""
        return list(pairwise(self.tariff.lasting_terms))

    @cached_property
    def _rebilled_on(self) -> dict[str, list[date]]:
        """The days from which a price is billed in another way, whatever its amount does."""
        days: dict[str, list[date]] = {}
        for earlier, terms in self._changed_terms:
            for symbol in earlier.prices.keys() & terms.prices.keys():
                if earlier.prices[symbol].billing != terms.prices[symbol].billing:
                    days.setdefault(symbol, []).append(terms.since)
        return days

    @cached_property
    def _vat_changes(self) -> set[date]:
        days = self.vat.heat.changes()
        for kind, rates in self.vat._asdict().items():
            days.update(day for day in rates.changes() if kind in borne_in(self.tariff.terms_on(day)))
        return set(filter(self.tariff.in_force, days))

    @cached_property
    def _boundaries(self) -> list[date]:
        """Every known day on which something that a sheet shows changes."""
        days = self._vat_changes | {fees.since for fees in self.fee_lists}
        for outcome in self.all_outcomes():
            period = outcome.period
            days.add(period.since)
            if period.until:
                days.add(period.until + DAY)
            if isinstance(outcome, Derivation) and outcome.concessions:
                for result in outcome.results:
                    days.update(
                        boundaries(period, biting(result.amount, period, result.band_number, outcome.concessions))
                    )
        days.update(
            terms.since
            for earlier, terms in self._changed_terms
            if earlier.billing != terms.billing or earlier.prices.keys() != terms.prices.keys()
        )
        return sorted(filter(self.tariff.in_force, days))


def published_dates(ledger: Ledger, vat: Vat, through: date) -> set[date]:
    """The days that have had a page at any time, going by the records. `vat` stands in where they hold no rates."""
    days = {record.fees.since for record in ledger.records if record.fees}
    changes = set(ledger.turns) | (set() if Subject("vat", "heat") in ledger.plan else vat.heat.changes())
    amendments = [pair for record in ledger.records for pair in record.amendments.items()]
    for record in ledger.records:
        for recorded in record.periods:
            period = recorded.period
            later = (each for key, amendment in amendments if key == recorded.key for each in amendment.concessions)
            inner = [*boundaries(period, [*recorded.concessions, *later]), *filter(period.holds_on, changes)]
            days.update([period.since], (day for day in inner if day <= through))
    return days
