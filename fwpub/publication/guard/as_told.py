"""The timeline for a site that shows only what is published, while the files say something else."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from fwpub.model.clauses import Price
from fwpub.model.derivations import Derivation, Outcome, Pending, PricePeriod
from fwpub.model.keys import with_billing
from fwpub.model.periods import DAY, earliest
from fwpub.model.plans import LIFE, Subject
from fwpub.model.records import Key
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Change, Tariff, Terms
from fwpub.pricing.fees import by_id, charges_the_same
from fwpub.pricing.schedule import next_adjustment
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import Vat
from fwpub.publication.guard.breaches import first_open_day, needs_new_amounts
from fwpub.publication.guard.charges import Charges, plan_of
from fwpub.publication.guard.restoring import restored
from fwpub.publication.guard.told import told


def as_told(timeline: Timeline, today: date) -> Timeline:
    """Amounts, ends, rules and VAT as last published, with the present names. What has no record is pending.

    One thing that is not published shows: new amounts that are dated today or later end the ones before them, so that
    those are never passed off as current. The timeline must have no errors.
    """
    if not (timeline.differences or _outlasts_a_record(timeline)):
        return timeline.as_published(only_recorded=True)
    charges = told(timeline.ledger, plan_of(timeline.tariff, timeline.vat))
    shown = _Shown(timeline, charges, first_open_day(timeline.ledger, today))
    fee_lists = tuple(shown.fee_lists())
    tariff = replace(timeline.tariff, history=tuple(shown.history(fee_lists)))
    symbols = dict.fromkeys(symbol for terms in tariff.history for symbol in terms.prices)
    rates = {
        name: each.with_steps(charges.plan.get(Subject("vat", name), each.steps()))
        for name, each in timeline.vat._asdict().items()
    }
    outcomes = {symbol: tuple(shown.outcomes(symbol, tariff)) for symbol in symbols}
    return replace(timeline, tariff=tariff, outcomes=outcomes, fee_lists=fee_lists, vat=Vat(**rates))


def _outlasts_a_record(timeline: Timeline) -> bool:
    """Whether a period goes on into days that were published as pending. Format 1 did not record that."""
    ledger = timeline.ledger
    ends = {Key.of(each.period): each.period.until for each in timeline.all_outcomes()}
    ends |= {Key(None, each.since): each.until for each in timeline.fee_lists}
    return bool(ledger.plan) and any(ends.get(key) != ledger.until(key) for key in ledger.locations())


class _Shown:
    def __init__(self, timeline: Timeline, charges: Charges, open_from: date) -> None:
        self._timeline, self._told = timeline, charges
        coming = [each for each in timeline.differences if each.since >= open_from and each.old]
        past = {each.subject.name for each in timeline.differences if each.since < open_from and not each.is_only_vat}
        self._cuts = [each for each in coming if needs_new_amounts(each) and each.subject.name not in past]
        days = sorted(charges.turning_days(LIFE))
        ends = (day for day in days if day > timeline.tariff.valid_from and charges.tells(LIFE, day))
        self._last_day = next((day - DAY for day in ends if not charges.in_force(day)), None)

    def history(self, fee_lists: tuple[FeeList, ...]) -> Iterator[Terms]:
        tariff, told = self._timeline.tariff, self._told
        unpublished = {each.since for each in self._timeline.differences if not each.is_only_vat}
        steps = {
            step.since for subject, steps in told.plan.items() if subject.kind in ("price", "rules") for step in steps
        }
        own = steps | {each.since for each in fee_lists}
        days = {terms.since for terms in tariff.history if terms.since not in unpublished} | own | {tariff.valid_from}
        for day in sorted(day for day in days if tariff.valid_from <= day <= (self._last_day or date.max)):
            terms = tariff.terms_on(day)
            is_told = terms.since == day and (day not in unpublished or day == tariff.valid_from)
            listed = next(each for each in reversed(fee_lists) if each.since <= day)
            yield replace(
                terms.with_rules(told.rules(day)),
                since=day,
                change=terms.change if is_told else Change(),
                valid_until=self._last_day,
                prices=dict(self._prices(terms, day)),
                fees=terms.fees if listed.pending or charges_the_same(terms.fees, listed) else by_id(listed),
            )

    def outcomes(self, symbol: str, tariff: Tariff) -> Iterator[Outcome]:
        """The recorded periods, and between and after them what is pending."""
        recorded = self._told.periods.get(symbol, ())
        turns = sorted({terms.since for terms in tariff.history} | {each.period.since for each in recorded})
        reach = max([self._timeline.through, *(each.period.since for each in self._timeline.all_outcomes())])
        day: date | None = tariff.valid_from
        while day and day <= min(
            max(reach, recorded[-1].period.since if recorded else reach), self._last_day or date.max
        ):
            price, later = tariff.terms_on(day).prices.get(symbol), [each for each in turns if each > day]
            if price is None:
                day = next(iter(later), None)
                continue
            gone = next((each for each in later if symbol not in tariff.terms_on(each).prices), None)
            following = next((each.period.since for each in recorded if each.period.since > day), None)
            outcome = self._outcome(
                price, day, earliest(self._last_day, *(each - DAY for each in (gone, following) if each))
            )
            yield from [outcome] if outcome else ()
            until = outcome.period.until if outcome else None
            day = until + DAY if until else None

    def fee_lists(self) -> Iterator[FeeList]:
        day: date | None = self._timeline.tariff.valid_from
        while day and day <= (self._last_day or date.max):
            listed = self._told.fee_list(day)
            following = next((each.since - DAY for each in self._told.fee_lists if each.since > day), None)
            if listed and listed.since == day:
                listed = replace(listed, until=earliest(listed.until, self._cut("fee", day), self._last_day))
            else:
                listed = FeeList(day, earliest(following, self._last_day), (), pending=True)
            yield listed
            day = listed.until + DAY if listed.until else None

    def _outcome(self, price: Price, day: date, last: date | None) -> Outcome | None:
        priced, present = self._told.priced(price.symbol, day), self._timeline.on(price.symbol, day)
        if priced and priced.period.since == day:
            until = earliest(priced.period.until, self._cut("price", day, price.symbol), last)
            if isinstance(present, Derivation) and present.publication:
                return replace(present, period=replace(present.period, until=until), concessions=priced.concessions)
            # Published ahead, and called off in the files.
            derivation = restored(self._timeline.ledger.periods[Key.of(priced.period)], priced.period, {})
            return replace(derivation, period=replace(derivation.period, until=until))
        earlier = [each.period for each in self._told.periods.get(price.symbol, ()) if each.period.since < day]
        if (model := present.period if present else earlier[-1] if earlier else None) is None:
            return None
        adjustment = next_adjustment(model.price, day)
        until = earliest(model.until if present else adjustment and adjustment - DAY, last)
        period = PricePeriod(day, until, model.adjusted_on if present else day, model.clause, model.is_initial)
        return replace(present, period=period) if isinstance(present, Pending) else Pending(period)

    def _cut(self, kind: str, since: date, name: str | None = None) -> date | None:
        cuts = (each for each in self._cuts if each.subject.kind == kind and name in (None, each.subject.name))
        return min((each.since - DAY for each in cuts if each.since > since), default=None)

    def _prices(self, terms: Terms, day: date) -> Iterator[tuple[str, Price]]:
        history = self._timeline.tariff.history
        for symbol in dict.fromkeys([*(each for terms in history for each in terms.prices), *self._told.periods]):
            if charge := self._told.price(symbol, day):
                elsewhere = (each.prices[symbol] for each in history if symbol in each.prices)
                price = terms.prices.get(symbol) or charge.price or next(elsewhere, None)
                recorded = charge.price
                # The bands of the day may belong to a change that is not published.
                price = recorded if recorded and price and recorded.bands != price.bands else price
                yield from [(symbol, with_billing(price, charge.billing))] if price else ()
