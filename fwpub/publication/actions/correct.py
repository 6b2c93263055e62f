"""Decides what `correct` records: the periods computed anew, and each figure that moves."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from fwpub.formula.reach import with_users
from fwpub.model.derivations import Derivation, Pending
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Location, error, stop_on_errors
from fwpub.model.language import _
from fwpub.model.records import Key, Ledger, Move, Record, RecordedPeriod
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Tariff
from fwpub.pricing.concessions import boundaries, charged
from fwpub.pricing.fees import by_id, fee_quote
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.vat import Vat
from fwpub.project import Project
from fwpub.publication.actions.publish import Plan
from fwpub.publication.guard.restoring import as_recorded
from fwpub.publication.guard.timelines import walk
from fwpub.publication.guard.verifying import BACKDATED, ORPHANED, PRICE_CHANGED
from fwpub.publication.records.folder import FOLDER
from fwpub.publication.records.ledger import ledger_of
from fwpub.publication.records.periods import period_json


def plan_correction(project: Project, tariff_id: str, start: date, reason: str, price: str | None = None) -> Plan:
    project.require_sound()
    tariff, ledger = project.require_tariff(tariff_id), project.ledger(tariff_id)
    if not ledger.records:
        message = _('{tariff} was never published, so there is nothing to correct. Run "fwpub publish".')
        raise DataError(error("not-published", message.format(tariff=tariff_id), Location(f"{FOLDER}/{tariff_id}")))
    before = walk(tariff, ledger, project.conditions, project.today)
    stop_on_errors(each for each in before.findings if each.code not in (PRICE_CHANGED, ORPHANED))
    symbols = {key.price for key in ledger.periods} | {*before.outcomes, None}
    starts = {symbol: _first_start(before, symbol, start) for symbol in (_naming(price, tariff) if price else symbols)}
    lifted = _records_from(starts, before)
    last_day = max([project.today, *(key.since for key in lifted)])
    after = walk(tariff, _without(lifted, ledger), project.conditions, last_day)
    backdated = {each.period for each in before.findings if each.code == BACKDATED}
    firsts = (Key.of(track[0].period) for track in before.outcomes.values() if track)
    added = {key.price for key in firsts if str(key.since) in backdated and key not in ledger.periods}

    def replaces_a_record(key: Key, until: date | None) -> bool:
        if key.price not in starts or key.since < starts[key.price]:
            return False
        if key.price in added and key.since <= project.today:
            return True
        overlapping = (old for old in lifted if old.price == key.price and _overlaps(old, ledger, key.since, until))
        return str(key.since) in backdated or any(key.since <= max(project.today, old.since) for old in overlapping)

    outcomes = [each for each in after.all_outcomes() if replaces_a_record(Key.of(each.period), each.period.until)]
    stop_on_errors(finding for each in outcomes if isinstance(each, Pending) for finding in each.findings)
    periods = [as_recorded(each) for each in outcomes if isinstance(each, Derivation) and not each.publication]
    fee_lists = [each for each in after.fee_lists if replaces_a_record(Key(None, each.since), each.until)]
    template = Record(tariff_id, tariff.terms_on(project.today).name, "correct", project.today, reason)
    records = list(_records(template, periods, fee_lists, lifted, ledger, project.conditions.vat))
    corrected = walk(tariff, ledger_of([*ledger.records, *records], 0), project.conditions, project.today)
    # What is left is not this correction's failure, so it does not stop it.
    return Plan(findings=list(corrected.findings)).add(ledger, records)


def _naming(price: str, tariff: Tariff) -> set[str]:
    """The price, and all that are computed from it."""
    prices = (each for terms in tariff.history for each in terms.prices.values())
    return with_users([price], ((each.symbol, each.formula.all_names) for each in prices))


def _first_start(timeline: Timeline, symbol: str | None, day: date) -> date:
    """The start of the period that is in force on `day`."""
    if symbol is None:
        return max((fees.since for fees in timeline.fee_lists if fees.since <= day), default=day)
    outcome = timeline.on(symbol, day)
    return outcome.period.since if outcome else day


def _records_from(starts: dict[str | None, date], timeline: Timeline) -> list[Key]:
    ledger = timeline.ledger
    keys = [key for key in (*ledger.periods, *(Key(None, since) for since in ledger.fees)) if key.price in starts]
    return [
        key
        for key in keys
        if key.since >= starts[key.price]
        or (key in timeline.orphans and _overlaps(key, ledger, starts[key.price], None))
    ]


def _overlaps(key: Key, ledger: Ledger, since: date, until: date | None) -> bool:
    end = ledger.periods[key].recorded.period.until if key.price else ledger.fees[key.since].fees.until
    return key.since <= (until or date.max) and since <= (end or date.max)


def _without(keys: list[Key], ledger: Ledger) -> Ledger:
    lifted = set(keys)
    periods = {key: published for key, published in ledger.periods.items() if key not in lifted}
    fees = {since: published for since, published in ledger.fees.items() if Key(None, since) not in lifted}
    return replace(ledger, periods=periods, fees=fees)


def _records(
    template: Record,
    periods: list[RecordedPeriod],
    fee_lists: list[FeeList],
    lifted: list[Key],
    ledger: Ledger,
    vat: Vat,
) -> Iterator[Record]:
    """Skips what is recorded just so already, which lets a second run finish an interrupted one."""
    replaced = {recorded.key for recorded in periods} | {Key(None, fees.since) for fees in fee_lists}
    new_periods = [each for each in periods if each.key not in ledger.periods or _differs(each, ledger)]
    new_fees = {
        fees.since: fees
        for fees in fee_lists
        if fees.since not in ledger.fees or by_id(fees) != by_id(ledger.fees[fees.since].fees)
    }
    for day in sorted({each.period.since for each in new_periods} | new_fees.keys()):
        starting = tuple(each for each in new_periods if each.period.since == day)
        moves = [move for each in starting for move in _price_moves(each, ledger)]
        moves += _fee_moves(new_fees[day], ledger, vat) if day in new_fees else ()
        yield replace(template, periods=starting, fees=new_fees.get(day), moves=tuple(moves))
    if orphans := tuple(key for key in lifted if key not in replaced):
        moves = [move for key in orphans if key.price for move in _orphan_moves(key, periods, ledger)]
        yield replace(template, supersedes=orphans, moves=tuple(moves))


def _differs(recorded: RecordedPeriod, ledger: Ledger) -> bool:
    return period_json(ledger.periods[recorded.key].recorded) != period_json(recorded)


def _price_moves(new: RecordedPeriod, ledger: Ledger) -> Iterator[Move]:
    published = [each.recorded for key, each in ledger.periods.items() if key.price == new.key.price]
    return _moves(new.key, _covering(new.period.since, published), new)


def _orphan_moves(key: Key, periods: list[RecordedPeriod], ledger: Ledger) -> Iterator[Move]:
    successor = _covering(key.since, [each for each in periods if each.key.price == key.price])
    return _moves(key, ledger.periods[key].recorded, successor)


def _covering(day: date, periods: list[RecordedPeriod]) -> RecordedPeriod | None:
    return max((each for each in periods if each.period.holds_on(day)), key=lambda each: each.key.since, default=None)


def _moves(key: Key, old: RecordedPeriod | None, new: RecordedPeriod | None) -> Iterator[Move]:
    """For each band the amounts as charged, on the first day on which they differ."""
    present = [each for each in (old, new) if each]
    concessions = [concession for each in present for concession in each.concessions]
    days = [day for day in boundaries(present[-1].period, concessions) if day > key.since]
    seen: set[int | None] = set()
    for day in (key.since, *days):
        was, now = _charged(old, day), _charged(new, day)
        for band in was | now:
            if band not in seen and str(was.get(band)) != str(now.get(band)):
                seen.add(band)
                yield Move(key, band, was.get(band), now.get(band))


def _charged(recorded: RecordedPeriod | None, day: date) -> dict[int | None, Figure]:
    if recorded is None:
        return {}
    period = recorded.period
    bands = [band.number if band else None for band in period.price.rows]
    nets = zip(bands, recorded.nets, strict=True)
    return {band: charged(net, period, band, recorded.concessions, day)[0] for band, net in nets}


def _fee_moves(new: FeeList, ledger: Ledger, vat: Vat) -> list[Move]:
    earlier = max((since for since in ledger.fees if since <= new.since), default=None)
    was, now = by_id(ledger.fees[earlier].fees) if earlier else {}, by_id(new)
    return [
        Move(
            Key(None, new.since),
            fee_id,
            *(fee_quote(fees[fee_id], vat, new.since).net if fee_id in fees else None for fees in (was, now)),
        )
        for fee_id in was | now
        if was.get(fee_id) != now.get(fee_id)
    ]
