"""How two states of one tariff differ, sorted into prices, fees, VAT rates and all else that a bill depends on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from fwpub.model.derivations import Pending, PricePeriod
from fwpub.model.differences import Difference
from fwpub.model.figures import Figure
from fwpub.model.plans import LIFE, Step
from fwpub.model.records import Ledger
from fwpub.operations.diff.prices import PriceChange, of_interest, price_changes, with_inputs
from fwpub.pricing.concessions import touching
from fwpub.pricing.previous import price_before
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import borne_in
from fwpub.publication.guard.charges import Charges, charges_of, differences, plan_of
from fwpub.publication.guard.told import told

_NO_TARIFF = Charges({}, (), {LIFE: (Step(date.min, False),)})


class FeeChange(NamedTuple):
    """`old` and `new` are what the file states: an amount with "net" or "gross", or a text."""

    tariff: str
    fee: str
    since: date
    old: dict[str, Figure | str] | None
    new: dict[str, Figure | str] | None
    old_gross: Figure | None
    new_gross: Figure | None


class RateChange(NamedTuple):
    tariff: str
    rate: str  # heat or standard
    since: date
    old: Figure | None
    new: Figure | None


class Unpriced(NamedTuple):
    """The first period of a price that has another clause or other concessions, and in one state or both no amount."""

    tariff: str
    price: str
    since: date


@dataclass
class Changes:
    prices: list[PriceChange] = field(default_factory=list)
    steps: dict[PriceChange, PriceChange] = field(default_factory=dict)  # a new price against the period before it
    fees: list[FeeChange] = field(default_factory=list)
    rates: list[RateChange] = field(default_factory=list)
    terms: list[tuple[str, Difference]] = field(default_factory=list)  # ends, billing rules and band limits
    unpriced: list[Unpriced] = field(default_factory=list)

    @property
    def only_adds_prices(self) -> bool:
        others = self.fees or self.rates or self.terms or self.unpriced
        return not others and all(change.kind == "completed" for change in self.prices)

    def __bool__(self) -> bool:
        return bool(self.prices) or not self.only_adds_prices

    def add(self, other: "Changes") -> None:
        self.prices += other.prices
        self.steps |= other.steps
        self.fees += other.fees
        self.rates += other.rates
        self.terms += other.terms
        self.unpriced += other.unpriced

    def without(self, known: "Changes") -> "Changes":
        """New prices stay: that they can be computed and that they go out are two pieces of news."""
        moved = {change._replace(inputs=()) for change in known.prices if change.kind != "completed"}
        return replace(
            self,
            prices=[each for each in self.prices if each._replace(inputs=()) not in moved],
            fees=[each for each in self.fees if each not in known.fees],
            rates=[each for each in self.rates if each not in known.rates],
            terms=[each for each in self.terms if each not in known.terms],
        )


def charged_changes(before: Timeline | None, after: Timeline | None, today: date) -> Changes:
    """In what `prices` and `cost` give."""
    sides = [side for side in (after, before) if side]
    found = _between(sides[0], *(charges_of(side) if side else _NO_TARIFF for side in (before, after)))
    found.prices = [with_inputs(change, before, after) for change in of_interest(found.prices, sides, today)]
    if after:
        found.steps = _steps(found.prices, after)
        found.unpriced += _unpriced(before, after) if before else ()
    return found


def released_changes(before: Timeline, after: Timeline, known: Changes, today: date) -> Changes:
    """Of timelines without what is held back: the prices that may go out now, say because a waiver confirms a value."""
    found = charged_changes(before, after, today)
    listed = {(each.price, each.since) for each in known.prices}
    prices = [each for each in found.prices if each.kind == "completed" and (each.price, each.since) not in listed]
    return Changes(prices, found.steps)


def recorded_changes(before: Timeline | None, after: Timeline) -> Changes:
    """In what the records tell customers."""
    ledger = before.ledger if before else Ledger()
    if len(ledger.records) >= len(after.ledger.records):
        return Changes()
    plan = plan_of(after.tariff, after.vat)
    # Days that only the later records speak of are the very news.
    old, new = (replace(told(each, plan), told_days=None) for each in (ledger, after.ledger))
    found = _between(after, old, new)
    found.steps = _steps(found.prices, after)
    return found


def _between(timeline: Timeline, old: Charges, new: Charges) -> Changes:
    tariff = timeline.tariff.id
    found = amounts = differences(old, new)
    if any(each.subject == LIFE for each in found):
        # Of days on which only one side has the tariff, `differences` says just that. Here their amounts count too.
        amounts = differences(
            *(replace(side, plan={**side.plan, LIFE: (Step(date.min, True),)}) for side in (old, new))
        )
    return Changes(
        prices=price_changes(tariff, amounts),
        fees=list(_fee_changes(tariff, amounts)),
        rates=list(_rate_changes(timeline, old, new)),
        terms=[(tariff, each) for each in found if old is not _NO_TARIFF and _is_more_than_amounts(each)],
    )


def _is_more_than_amounts(difference: Difference) -> bool:
    if difference.subject.kind != "price":
        return difference.subject.kind != "fee"
    old, new = difference.prices
    if old is None or new is None:
        return not any(difference.moved_rows())
    if old.billing != new.billing:
        return True
    moved = list(difference.moved_rows())
    if not (old.rows and new.rows) or difference.is_only_vat:
        return False
    return not moved or any(was and now and (was.scope, was.places) != (now.scope, now.places) for was, now in moved)


def _fee_changes(tariff: str, found: Iterable[Difference]) -> Iterator[FeeChange]:
    """Each on the day on which it first differs in this way."""
    last: dict[str, Difference] = {}
    for difference in found:
        if not difference.fees:
            continue
        (old, new), earlier = difference.fees, last.get(difference.subject.name)
        last[difference.subject.name] = difference
        goes_on = earlier is not None and earlier.until is not None and (difference.since - earlier.until).days == 1
        if not (goes_on and earlier and earlier.fees and [each.fee for each in earlier.fees] == [old.fee, new.fee]):
            was, now = (each.fee.stated if each.fee else None for each in (old, new))
            yield FeeChange(tariff, difference.subject.name, difference.since, was, now, old.gross, new.gross)


def _rate_changes(timeline: Timeline, old: Charges, new: Charges) -> Iterator[RateChange]:
    """From the plans, since a rate may change on a day for which no price is known yet."""
    tariff = timeline.tariff
    borne = {kind for terms in tariff.history for kind in borne_in(terms)}
    for subject in (each for each in new.plan if each.kind == "vat" and each.name in borne):
        last = None
        days = {max(step.since, tariff.valid_from) for side in (old, new) for step in side.plan.get(subject, ())}
        for day in sorted(day for day in days if old.in_force(day) and new.in_force(day)):
            rates = (old.planned(subject, day), new.planned(subject, day))
            if rates[0] != rates[1] and rates != last:
                yield RateChange(tariff.id, subject.name, day, *rates)
            last = rates


def _unpriced(before: Timeline, after: Timeline) -> Iterator[Unpriced]:
    for symbol in (each for each in after.outcomes if each in before.outcomes):
        starts = sorted({each.period.since for side in (before, after) for each in side.outcomes[symbol]})
        for day in starts:
            old, new = before.on(symbol, day), after.on(symbol, day)
            is_pending = isinstance(old, Pending) or isinstance(new, Pending)
            if old and new and is_pending and _agreed(old.period, before) != _agreed(new.period, after):
                yield Unpriced(after.tariff.id, symbol, day)
                break


def _agreed(period: PricePeriod, timeline: Timeline) -> object:
    """All that the tariff file says of a period's amount."""
    given = period.price.given.get(period.since)
    return period.clause, period.since, given and given.figures, touching(period, timeline.tariff.concessions)


def _steps(changes: Iterable[PriceChange], timeline: Timeline) -> dict[PriceChange, PriceChange]:
    steps = {}
    for change in (each for each in changes if each.kind == "completed"):
        quotes = [quote for quote in timeline.quotes(change.price, change.since) if quote.band_number == change.band]
        if quotes and (before := price_before(timeline, quotes[0], change.since)):
            steps[change] = change._replace(
                old=before.net, gross=(change.gross[0]._replace(old=before.gross), *change.gross[1:])
            )
    return steps
