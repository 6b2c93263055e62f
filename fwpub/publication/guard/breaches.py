"""Which differences break the promise that what was told never changes in silence, and what each one holds back."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from fwpub.model.differences import Difference
from fwpub.model.plans import FEES, Subject
from fwpub.model.records import Ledger

# repriced   another amount, unit or band for a recorded period or list of fees, even before it begins
# edited     another concession on a past day, or another way of billing from a past period's first day
# backdated  anything else on a past day
Breach = Literal["repriced", "edited", "backdated"]


def first_open_day(ledger: Ledger, today: date) -> date:
    """The days before it are past. Records count too, so that an earlier `--on` cannot launder an edit."""
    return max(today, ledger.newest_day)


def breach_of(difference: Difference, open_from: date) -> Breach | None:
    """None for a change of plan, which concerns only days from `open_from` on."""
    old, new = difference.prices
    is_past = difference.since < open_from
    if old and new and old.period_start == new.period_start:
        if old.by_clause != new.by_clause:
            return "repriced"
        if is_past and (
            is_concession(difference) or (old.billing != new.billing and difference.since == old.period_start)
        ):
            return "edited"
    if (fees := difference.fees) and fees[0].list_start == fees[1].list_start and fees[0].fee != fees[1].fee:
        return "repriced"
    return "backdated" if is_past else None


def is_concession(difference: Difference) -> bool:
    old, new = difference.prices
    if not (old and new and old.period_start == new.period_start and old.by_clause == new.by_clause):
        return False
    return [row.amount for row in old.rows] != [row.amount for row in new.rows]


def needs_new_amounts(difference: Difference) -> bool:
    """Whether confirming it records a period or a list of fees, and not only an end, a concession or the plan."""
    old, new = difference.prices
    if difference.fees:
        return not difference.is_only_vat
    return new is not None and (old is None or (old.period_start, old.by_clause) != (new.period_start, new.by_clause))


def first_days(differences: Iterable[Difference]) -> dict[Subject, date]:
    """For each part of the plan, and for the fees, the first day on which these differences touch it."""
    days: dict[Subject, date] = {}
    for difference in sorted(differences, key=lambda each: each.since):
        if difference.vat_rates and (kind := _shared_vat_kind(difference)):
            days.setdefault(Subject("vat", kind), difference.since)
        if not difference.is_only_vat:
            days.setdefault(FEES if difference.fees else difference.subject, difference.since)
    return days


def _shared_vat_kind(difference: Difference) -> str | None:
    """None where the rate differs because the price now bears another kind of VAT."""
    if difference.fees:
        return difference.fees[0].fee.vat if difference.fees[0].fee else None
    old, new = difference.prices
    return old.vat_kind if old and new and old.vat_kind == new.vat_kind else None
