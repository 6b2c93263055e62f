"""What a utility with `approval: true` may not show or bill before a second person has approved it."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from fwpub.model.derivations import Derivation
from fwpub.model.differences import Difference
from fwpub.model.findings import Finding, Level
from fwpub.model.language import _
from fwpub.model.tariffs import Tariff
from fwpub.pricing.timeline import Timeline
from fwpub.publication.guard.breaches import breach_of, first_open_day, is_concession
from fwpub.publication.guard.findings import PRICE_CHANGED

NOT_APPROVED = "not-approved"


def unapproved(timeline: Timeline, level: Level, since: date = date.min, until: date | None = None) -> list[Finding]:
    """One finding, if anything on these days waits for approval."""
    last = until or date.max
    days = [first for first, end in _waiting(timeline) if first <= last and since <= (end or date.max)]
    return [not_approved(timeline.tariff, min(days), level)] if days else []


def not_approved(tariff: Tariff, since: date, level: Level) -> Finding:
    message = _(
        'What {tariff} charges from {day} is not approved yet. "fwpub approval" sets it out and gives a code, with '
        'which a second person runs "fwpub publish --approved-by NAME --code CODE".'
    )
    return Finding(level, NOT_APPROVED, message.format(tariff=tariff.id, day=since), tariff.location)


def with_overdue_waiting(timeline: Timeline, today: date) -> Timeline:
    """A concession that nobody approved by its first day is an edit of the past, and must not stop the nightly run.

    Only for those who record or show nothing of it.
    """
    breaches = {breach_of(each, first_open_day(timeline.ledger, today)) for each in timeline.differences}
    if "edited" not in breaches or "repriced" in breaches:
        return timeline
    findings = (replace(each, level="warning") if each.code == PRICE_CHANGED else each for each in timeline.findings)
    return replace(timeline, findings=tuple(findings))


def _waiting(timeline: Timeline) -> Iterator[tuple[date, date | None]]:
    for outcome in timeline.all_outcomes():
        if isinstance(outcome, Derivation) and not outcome.publication and outcome.period.since <= timeline.through:
            yield outcome.period.since, outcome.period.until
    for listed in timeline.fee_lists:
        if not listed.publication and listed.since <= timeline.through and (listed.fees or timeline.ledger.fees):
            yield listed.since, listed.until
    yield from ((each.since, each.until) for each in timeline.differences if _moves_a_bill(each))


def _moves_a_bill(difference: Difference) -> bool:
    """Without a new period or list of fees: by a concession or a billing rule."""
    old, new = difference.prices
    return is_concession(difference) or bool(difference.rules) or bool(old and new and old.billing != new.billing)
