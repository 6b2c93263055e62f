"""Lays a tariff's records over each other, in the order in which they were written."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from fwpub.model.derivations import Correction, Kept, Publication
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.records import Key, Ledger, Published, PublishedFees, Record
from fwpub.model.sheets import Withdrawal
from fwpub.publication.records.files import DAMAGED


def ledger_of(records: Sequence[Record], last_number: int) -> Ledger:
    periods: dict[Key, Published] = {}
    fees: dict[date, PublishedFees] = {}
    withdrawal = None
    for record in records:
        for key in record.supersedes:
            if key.price is None:
                fees.pop(key.since, None)
            periods.pop(key, None)
        for recorded in record.periods:
            earlier = periods[recorded.key].publication if recorded.key in periods else None
            periods[recorded.key] = Published(recorded, _publication(record, recorded.key, earlier), record.location)
        if record.fees:
            since = record.fees.since
            publication = _publication(
                record, Key(None, since), fees[since].fees.publication if since in fees else None
            )
            fees[since] = PublishedFees(replace(record.fees, publication=publication), record.location)
        for key in record.amendments.keys() & periods.keys():
            recorded, (until, concessions) = periods[key].recorded, record.amendments[key]
            recorded = replace(recorded, period=replace(recorded.period, until=until), concessions=concessions)
            periods[key] = periods[key]._replace(recorded=recorded)
        for key in record.kept.keys() & periods.keys():
            kept = (*periods[key].publication.kept, Kept(record.on, record.reason or "", record.kept[key]))
            periods[key] = periods[key]._replace(publication=replace(periods[key].publication, kept=kept))
        if record.action == "withdraw":
            withdrawal = Withdrawal(record.tariff, record.name, record.on, record.reason or "")
    return Ledger(periods, fees, withdrawal, tuple(records), last_number)


def _publication(record: Record, key: Key, earlier: Publication | None) -> Publication:
    if record.action != "correct":
        if earlier:
            message = _("This record publishes a period a second time, as after a merge. Remove the later record.")
            raise DataError(error(DAMAGED, message, record.location))
        return Publication(record.on)
    moves = [move for move in record.moves if move.key == key]
    old = {move.part: move.old for move in moves if move.old}
    new = {move.part: move.new for move in moves if move.new}
    earlier = earlier or Publication(record.on)
    return Publication(earlier.on, (*earlier.corrections, Correction(record.on, record.reason or "", old, new)))
