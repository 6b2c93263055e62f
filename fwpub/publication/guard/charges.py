"""What a tariff charges on each day, and the one comparison of two such accounts."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property, partial
from typing import Any, NamedTuple

from fwpub.model.clauses import Clause, Price, VatKind
from fwpub.model.derivations import Derivation, PricePeriod
from fwpub.model.differences import Difference, FeeCharge, PriceCharge, RowCharge
from fwpub.model.figures import Figure
from fwpub.model.immutable import immutable
from fwpub.model.keys import with_billing
from fwpub.model.periods import DAY
from fwpub.model.plans import LIFE, RULES, UNKNOWN, Plan, Subject, as_steps, value_on
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Concession, Tariff
from fwpub.pricing.concessions import boundaries, charged
from fwpub.pricing.fees import by_id, taxed
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import NO_VAT, Vat, borne_in, net_and_gross


class Priced(NamedTuple):
    period: PricePeriod
    amounts: tuple[Figure, ...]  # by the clause, net or gross; none where the period has no price
    concessions: tuple[Concession, ...] = ()


@immutable(eq=False)
class Charges:
    """An account of what a tariff charges, day by day. The records give one, and the present files another.

    `told_days` are the first and the last day that the records speak of. Where it is set, this account says nothing
    of other days, nor of a price on a day on which it was pending. An end that it knows of holds for good.
    """

    periods: Mapping[str, Sequence[Priced]]  # in date order, without overlaps
    fee_lists: Sequence[FeeList]
    plan: Plan
    told_days: tuple[date, date] | None = None

    def planned(self, subject: Subject, day: date) -> Any:
        value = value_on(self.plan.get(subject, ()), day)
        return None if value is UNKNOWN else value

    def priced(self, symbol: str, day: date) -> Priced | None:
        periods = self.periods.get(symbol, ())
        index = bisect_right(periods, day, key=lambda each: each.period.since)
        return periods[index - 1] if index and periods[index - 1].period.holds_on(day) else None

    def in_force(self, day: date) -> bool:
        return bool(self.planned(LIFE, day)) or any(self.priced(symbol, day) for symbol in self.periods)

    def rules(self, day: date) -> Any:
        return self.planned(RULES, day) or frozenset()

    def price(self, symbol: str, day: date) -> PriceCharge | None:
        priced, billing = self.priced(symbol, day), self.planned(Subject("price", symbol), day)
        if priced is None:
            return None if billing is None else PriceCharge(None, (), billing, None)
        price = priced.period.price
        billed = price if billing is None else with_billing(price, billing)
        vat = self.rate(billed.vat, day) if any(price.unit_of(row).is_money for row in price.rows) else None
        rows = tuple(_rows(priced, vat, billed.gross_places, day))
        return PriceCharge(priced.period.since, rows, billed.billing, vat, price, _settled_by(priced.period))

    def rate(self, kind: VatKind, day: date) -> Figure | None:
        return NO_VAT if kind == "none" else self.planned(Subject("vat", kind), day)

    def fee_list(self, day: date) -> FeeList | None:
        lists = (each for each in self.fee_lists if each.since <= day <= (each.until or date.max))
        return next((each for each in lists if not each.pending), None)

    def fee(self, fee_id: str, day: date) -> FeeCharge:
        listed = self.fee_list(day)
        fee = by_id(listed).get(fee_id) if listed else None
        rate = (NO_VAT if fee.text else self.rate(fee.vat, day)) if fee else None
        quote = taxed(fee, rate) if fee and rate else None
        amounts = (quote.net, quote.vat, quote.gross) if quote else (None, None, None)
        return FeeCharge(fee, *amounts, listed.since if listed else None)

    def tells(self, subject: Subject, day: date) -> bool:
        if self.told_days is None:
            return True
        first, last = self.told_days
        if subject.kind == "price":
            periods = self.periods.get(subject.name)
            has_ended = bool(periods and periods[0].period.since < day)
            is_absent = self.planned(subject, day) is None and first <= day and (day <= last or has_ended)
            return is_absent or self.priced(subject.name, day) is not None
        if subject == LIFE and first <= day and not self.in_force(day):
            return True
        return first <= day <= last and (subject.kind != "fee" or self.fee_list(day) is not None)

    def turning_days(self, subject: Subject) -> set[date]:
        """Every day on which the answer about `subject` may change."""
        days = {
            step.since for each, steps in self.plan.items() if each == subject or each.kind == "vat" for step in steps
        }
        spans: list[tuple[date, date | None]] = []
        if subject.kind == "fee":
            spans += ((each.since, each.until) for each in self.fee_lists)
        for priced in self.periods.get(subject.name, ()) if subject.kind == "price" else ():
            spans.append((priced.period.since, priced.period.until))
            days.update(boundaries(priced.period, priced.concessions) if priced.concessions else ())
        return days | self._life_days | _edges(spans)

    @cached_property
    def _life_days(self) -> set[date]:
        days = {step.since for step in self.plan.get(LIFE, ())}
        outer = [(each[0].period.since, each[-1].period.until) for each in self.periods.values() if each]
        return days | _edges([*outer, *filter(None, [self.told_days])])


def plan_of(tariff: Tariff, vat: Vat) -> Plan:
    """As the files have it."""
    first, last, history = tariff.valid_from, tariff.valid_until, tariff.history
    plan = {
        LIFE: as_steps([(date.min, False), (first, True), *([(last + DAY, False)] if last else [])]),
        RULES: as_steps([(date.min, history[0].rules), *((terms.since, terms.rules) for terms in history)]),
    }
    kinds = {"heat", "standard", *(kind for terms in history for kind in borne_in(terms))}
    for name, rates in ((name, rates) for name, rates in vat._asdict().items() if name in kinds):
        plan[Subject("vat", name)] = tuple(step for step in rates.steps() if step.since <= (last or date.max))
    for symbol in dict.fromkeys(symbol for terms in history for symbol in terms.prices):
        ways = ((terms.since, terms.prices[symbol].billing if symbol in terms.prices else None) for terms in history)
        plan[Subject("price", symbol)] = as_steps([(date.min, None), *ways])
    return plan


def charges_of(timeline: Timeline) -> Charges:
    """What `prices` and `cost` would give. A price has no amount on days beyond the timeline's reach."""
    periods = {
        symbol: [
            Priced(each.period, tuple(result.amount for result in each.results), each.concessions)
            if isinstance(each, Derivation)
            else Priced(each.period, ())
            for each in outcomes
        ]
        for symbol, outcomes in timeline.outcomes.items()
    }
    return Charges(periods, timeline.fee_lists, plan_of(timeline.tariff, timeline.vat))


def differences(old: Charges, new: Charges) -> list[Difference]:
    """On all days that `old` tells of. Where only one of them has the tariff in force, that is all that differs."""
    sides = (old, new)
    symbols = dict.fromkeys(each.name for side in sides[::-1] for each in side.plan if each.kind == "price")
    symbols |= dict.fromkeys(old.periods)
    fees = dict.fromkeys(fee.id for side in sides for each in side.fee_lists for fee in each.fees)
    found = [*_compared(LIFE, old, new, Charges.in_force)]
    if old.plan.get(RULES) != new.plan.get(RULES):
        found += _compared(RULES, old, new, Charges.rules)
    same_rates = all(old.plan.get(each) == steps for each, steps in new.plan.items() if each.kind == "vat")
    for subject in (Subject("price", symbol) for symbol in symbols):
        settled = _settled_before(subject, old, new) if same_rates else date.min
        found += _compared(subject, old, new, partial(_ask, Charges.price, subject.name), settled)
    if not same_rates or _bare(old.fee_lists) != _bare(new.fee_lists):
        for fee_id in fees:
            found += _compared(Subject("fee", fee_id), old, new, partial(_ask, Charges.fee, fee_id))
    return sorted(found, key=lambda each: each.since)


def _ask(question: Callable[[Charges, str, date], Any], name: str, side: Charges, day: date) -> Any:
    return question(side, name, day)


def _compared(
    subject: Subject, old: Charges, new: Charges, ask: Callable[[Charges, date], Any], start: date = date.min
) -> list[Difference]:
    days = sorted(day for day in old.turning_days(subject) | new.turning_days(subject) if day >= start)
    found: list[Difference] = []
    for day, following in zip(days, [*days[1:], None], strict=False):
        if not old.tells(subject, day) or not (subject == LIFE or (old.in_force(day) and new.in_force(day))):
            continue
        was, now, until = ask(old, day), ask(new, day), following and following - DAY
        if was == now:
            continue
        last = found[-1] if found else None
        if last and last.until == day - DAY and (last.old, last.new) == (was, now) and _same_lists(last, was, now):
            found[-1] = replace(last, until=until)
        else:
            found.append(Difference(subject, day, until, was, now))
    return found


def _same_lists(last: Difference, *charges: Any) -> bool:
    return not last.fees or [each.list_start for each in last.fees] == [each.list_start for each in charges]


def _settled_before(subject: Subject, old: Charges, new: Charges) -> date:
    """A day before which the two cannot differ. It spares pricing every day of a long, unchanged history."""
    day = date.min
    if old.plan.get(subject) == new.plan.get(subject):
        for was, now in zip(old.periods.get(subject.name, ()), new.periods.get(subject.name, ()), strict=False):
            day = min(was.period.since, now.period.since)
            if _essence(was) != _essence(now):
                break
    return day


def _essence(priced: Priced) -> object:
    period, places = priced.period, [each.places for each in priced.amounts]
    bands = period.price.bands
    shape = period.price.unit, bands and (bands.mode, bands.by, [(row.up_to, row.unit) for row in bands.rows])
    return (
        period.since,
        period.until,
        priced.amounts,
        places,
        priced.concessions,
        shape,
        period.price.rounding,
        period.price.stated_as,
        _settled_by(period),
    )


def _settled_by(period: PricePeriod) -> Clause | None:
    """Without given values, which is how the awaited ones may arrive."""
    if not period.is_advance:
        return None
    inputs = {name: replace(entry, given={}) for name, entry in period.clause.inputs.items()}
    return replace(period.clause, price=replace(period.price, advance=None), inputs=inputs)


def _bare(lists: Sequence[FeeList]) -> object:
    return [(each.since, each.until, each.fees, each.pending) for each in lists]


def _rows(priced: Priced, vat: Figure | None, gross_places: int | None, day: date) -> Iterator[RowCharge]:
    price = priced.period.price
    for band, full in zip(price.rows, priced.amounts, strict=False):
        number, unit = band.number if band else None, price.unit_of(band)
        amount = charged(full, priced.period, number, priced.concessions, day)[0]
        both = net_and_gross(amount, vat, price.is_gross, gross_places) if vat and unit.is_money else (amount, None)
        yield RowCharge(number, _scope(price, number), unit, full, both[0], amount.places, both[1], price.is_gross)


def _scope(price: Price, number: int | None) -> tuple[str, str, Figure | None, Figure | None] | None:
    if price.bands is None or number is None:
        return None
    limits = [None, *(row.up_to for row in price.bands.rows)]
    return price.bands.mode, price.bands.by, limits[number - 1], limits[number]


def _edges(spans: Iterable[tuple[date, date | None]]) -> set[date]:
    return {day for since, until in spans for day in (since, until + DAY if until and until < date.max else since)}
