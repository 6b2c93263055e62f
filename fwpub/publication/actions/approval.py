"""Which parts of new records need a second person's approval, and the code that stands for them.

Ends and VAT rates need none. Holding one back would leave a price on the site that no longer holds.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property

from fwpub.model.differences import Difference
from fwpub.model.findings import DataError, error
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.plans import UNKNOWN, Steps, Subject, value_on
from fwpub.model.records import Amendment, Key, Ledger, Record
from fwpub.model.sheets import FeeList, Quote
from fwpub.pricing.concessions import touching
from fwpub.pricing.previous import price_before
from fwpub.pricing.rows import all_quotes
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.publication.actions.recording import Recording, with_records
from fwpub.publication.guard.charges import differences, plan_of
from fwpub.publication.guard.timelines import walk
from fwpub.publication.guard.told import told
from fwpub.publication.records.files import record_text

_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's: no two look alike on paper
_MISREAD = str.maketrans("OIL", "011")
_CODE_LENGTH = 8


def without_approval(records: Sequence[Record], ledger: Ledger) -> list[Record]:
    """What may be recorded of them all the same: one record, or none."""
    if not records:
        return []
    steps = (pair for record in records for pair in record.plan.items())
    ends = ((key, _only_the_end(key, each, ledger)) for record in records for key, each in record.amendments.items())
    rest = replace(
        _bare(records[0]),
        plan={subject: each for subject, each in steps if not _rebills(subject, each, ledger)},
        amendments={key: each for key, each in ends if each != ledger.as_amended(key)},
        supersedes=tuple(key for record in records for key in record.supersedes),
        listing=None if ledger.listing == "internal" else records[0].listing,
    )
    return [rest] if rest != _bare(rest) else []


def needing_approval(records: Sequence[Record], ledger: Ledger) -> list[Record]:
    """The rest of them. It stays the same when a nightly run has recorded what needs no approval."""
    parts = (record if record.action != "publish" else _amounts(record, ledger) for record in records)
    return [part for part in parts if part != _bare(part)]


def _bare(record: Record) -> Record:
    return Record(record.tariff, record.name, record.action, record.on, record.reason)


def _amounts(record: Record, ledger: Ledger) -> Record:
    fees = record.fees if record.fees and (record.fees.fees or ledger.fees) else None
    # The code also stands for whether a tariff comes onto the site: with its first amounts, or after being internal.
    decides_listing = ledger.listing == "internal" or (not ledger.records and (record.periods or fees))
    return replace(
        record,
        fees=fees,
        plan={subject: steps for subject, steps in record.plan.items() if _rebills(subject, steps, ledger)},
        amendments={key: each for key, each in record.amendments.items() if each != _only_the_end(key, each, ledger)},
        supersedes=(),
        pending=(),
        listing=record.listing if decides_listing else None,
    )


def _rebills(subject: Subject, steps: Steps, ledger: Ledger) -> bool:
    """Whether it changes a recorded way of billing. Records of format 1 hold none, so adopting one changes nothing."""
    recorded = ledger.plan.get(subject, ()) if subject.kind in ("rules", "price") else ()
    pairs = ((value_on(recorded, step.since), value_on(steps, step.since)) for step in (*recorded, *steps))
    return any(old != new and not {old, new} & {None, UNKNOWN} for old, new in pairs)


def _only_the_end(key: Key, amendment: Amendment, ledger: Ledger) -> Amendment:
    if key.price is None or key not in ledger.periods:
        return amendment
    recorded = ledger.periods[key].recorded
    return Amendment(amendment.until, touching(replace(recorded.period, until=amendment.until), recorded.concessions))


@immutable(eq=False)
class Proposal:
    """What waits for approval in one tariff."""

    ledger: Ledger  # as it is
    timeline: Timeline  # as it will be
    records: Sequence[Record]

    @cached_property
    def quotes(self) -> list[Quote]:
        """Of the new periods."""
        new = {key for record in self.records for key in record.keys}
        return [quote for quote in all_quotes(self.timeline) if Key.of(quote.derivation.period) in new]

    def before(self, quote: Quote) -> Quote | None:
        """What a new amount is set against: the advance that it settles, or else the price of the day before."""
        if (advance := quote.derivation.settles) is None:
            return price_before(self.timeline, quote)
        advances = self.timeline.quotes_of(advance, quote.since)
        return next((each for each in advances if each.band_number == quote.band_number), None)

    @property
    def fee_lists(self) -> list[FeeList]:
        return [record.fees for record in self.records if record.fees]

    @property
    def goes_public(self) -> bool:
        """Whether it puts a tariff on the site that was internal, with all that was recorded for it."""
        return self.ledger.listing == "internal" and any(record.listing for record in self.records)

    @cached_property
    def changes(self) -> list[Difference]:
        """To what customers were told already: concessions, billing rules and corrections."""
        plan = plan_of(self.timeline.tariff, self.timeline.vat)
        named = {
            Subject("price", key.price) for record in self.records for key in record.amendments if key.price
        }.union(*(record.plan for record in self.records))
        is_correction = any(record.action == "correct" for record in self.records)
        found = differences(told(self.ledger, plan), told(self.timeline.ledger, plan)) if self.ledger.records else []
        new = {Key.of(quote.derivation.period) for quote in self.quotes if quote.derivation.settles}
        found = [
            each for each in found if (each.subject.name, each.prices[1] and each.prices[1].period_start) not in new
        ]
        return [each for each in found if is_correction or (each.subject in named and not each.is_only_vat)]

    @property
    def starts(self) -> list[date]:
        """The first day of each thing in it."""
        days = {key.since for record in self.records for key in record.keys} | {each.since for each in self.changes}
        steps = (steps[0].since for record in self.records for steps in record.plan.values())
        days = days or {*steps, *(key.since for record in self.records for key in record.amendments)}
        return sorted(days or {self.records[0].on})

    def figures(self) -> Iterator[str]:
        """All that the code stands for. VAT is not in these records, so the gross amounts come besides."""
        yield from (record_text(replace(record, on=date.min, name=""), 0) for record in self.records)
        yield from (f"{quote.since} {quote.until} {quote.net} {quote.gross}" for quote in self.quotes)
        for listed in self.fee_lists:
            yield from (f"{quote.net} {quote.gross}" for quote in self.timeline.sheet(listed.since).fees)


def proposals(project: Project, recording: Recording, through: date) -> list[Proposal]:
    found = []
    for tariff_id, ledger in sorted(recording.ledgers.items()):
        records = [record for record in recording.records if record.tariff == tariff_id]
        if waiting := needing_approval(records, ledger):
            after = walk(project.tariffs[tariff_id], with_records(ledger, records), project.conditions, through)
            found.append(Proposal(ledger, after, waiting))
    return found


def code_of(waiting: Sequence[Proposal]) -> str | None:
    """Such as 7KQ2-M9XD. None where nothing waits."""
    if not waiting:
        return None
    digest = hashlib.sha256("\n".join(text for each in waiting for text in each.figures()).encode()).digest()
    return _grouped("".join(_ALPHABET[byte % len(_ALPHABET)] for byte in digest[:_CODE_LENGTH]))


def fitting_code(typed: str, waiting: Sequence[Proposal]) -> str:
    """Raises DataError unless it is theirs. The message never gives the right one: that stands on the sheet."""
    code = code_of(waiting)
    if code is None:
        message = _(
            "Nothing waits for approval, so this code fits nothing. Either it was used already, or a value is gone, "
            "or the day (--through) is not the one on the approval sheet."
        )
    elif code != _grouped("".join(filter(str.isalnum, typed)).upper().translate(_MISREAD)):
        message = _(
            "This code does not fit the figures that would be recorded. Check it, and give the day and the tariffs "
            "that the approval sheet names. If they are right, a figure has changed since: make a new sheet."
        )
    else:
        return code
    raise DataError(error("code-mismatch", message))


def _grouped(code: str) -> str:
    return f"{code[: _CODE_LENGTH // 2]}-{code[_CODE_LENGTH // 2 :]}"
