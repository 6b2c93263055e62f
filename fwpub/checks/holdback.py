"""What `publish --strict` holds back: backdated changes, and new prices that rest on doubtful values."""

from collections.abc import Iterable, Sequence
from dataclasses import field
from datetime import date

from fwpub.checks.approval import unapproved
from fwpub.checks.future_values import future_values
from fwpub.checks.plausibility import implausible_values
from fwpub.checks.waivers import waived
from fwpub.model.derivations import Derivation, Pending
from fwpub.model.findings import Finding
from fwpub.model.immutable import immutable
from fwpub.model.plans import LIFE, Subject
from fwpub.model.records import RecordedPeriod
from fwpub.model.sheets import Quote
from fwpub.model.utility import Waiver
from fwpub.pricing.inputs import final_of
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.windows import Sampler
from fwpub.publication.guard.breaches import breach_of, first_open_day
from fwpub.publication.guard.findings import BACKDATED
from fwpub.publication.guard.timelines import Conditions, held_days, strictly


@immutable(eq=False)
class Holdback:
    conditions: Conditions
    waivers: Sequence[Waiver]
    known_by: date  # values for later days are from the future
    needs_approval: bool = False
    _doubts: dict[str, list[Finding]] = field(default_factory=dict)
    _samplers: dict[frozenset[Finding], Sampler] = field(default_factory=dict)

    def doubts(self, series_ids: Iterable[str]) -> list[Finding]:
        """The warnings about single values of these series that no waiver accepts."""
        return [finding for series_id in series_ids for finding in self._doubts_in(series_id)]

    def doubts_behind(self, periods: Iterable[RecordedPeriod]) -> list[Finding]:
        values = (value for each in periods for value in (*each.values.values(), *each.previous.values()))
        rows = {(value.series.id, str(each.row.period)) for value in values if value.series for each in value.samples}
        return self._about(rows)

    def strictly(self, timeline: Timeline) -> Timeline:
        """With all that is held back pending."""
        new = (each for each in timeline.all_outcomes() if isinstance(each, Derivation) and not each.publication)
        clauses = {id(each.period.clause): each.period.clause for each in new}.values()
        doubts = frozenset(
            self.doubts({each.window.series for one in clauses for each in one.inputs.values() if each.window})
        )
        if doubts not in self._samplers:
            self._samplers[doubts] = Sampler(self.conditions.sampler.series, {each.location for each in doubts})
        return strictly(timeline, self.conditions, self._samplers[doubts])

    def warnings(self, timeline: Timeline, since: date = date.min, until: date | None = None) -> list[Finding]:
        """For whoever shows these days all the same."""
        return [
            *(each for each in timeline.findings if each.code == BACKDATED),
            *self.doubts_in(timeline, since, until),
            *(unapproved(timeline, "warning", since, until or timeline.through) if self.needs_approval else ()),
        ]

    def doubts_in(self, timeline: Timeline, since: date = date.min, until: date | None = None) -> list[Finding]:
        """The doubtful values on which prices of these days rest, also through other prices."""
        new = [
            each.period
            for each in timeline.all_outcomes()
            if isinstance(each, Derivation) and not each.publication
            if each.period.since <= (until or timeline.through) and (each.period.until or date.max) >= since
        ]
        strict = self.strictly(timeline) if new else timeline
        held = (strict.on(each.price.symbol, each.since) for each in new if not each.is_advance)
        if not any(each and isinstance(final_of(each), Pending) for each in held):
            return []
        pending = (each for each in map(final_of, strict.all_outcomes()) if isinstance(each, Pending))
        return self._about({(absent.series, str(absent.period)) for each in pending for absent in each.missing})

    def confirmed(self, timeline: Timeline, quotes: Iterable[Quote]) -> list[Quote]:
        """Without those that a backdated change touches which starts no period, such as a VAT rate."""
        today = self.conditions.today
        open_from, held = first_open_day(timeline.ledger, today), held_days(timeline, today)

        def is_touched(quote: Quote) -> bool:
            if not quote.derivation.publication and Subject("vat", quote.price.vat) in held:
                return True
            subjects = (LIFE, Subject("price", quote.price.symbol))
            touching = (each for each in timeline.differences if each.overlaps(quote.since, quote.until))
            return any(each.subject in subjects and breach_of(each, open_from) for each in touching)

        return [quote for quote in quotes if not is_touched(quote)]

    def _about(self, rows: set[tuple[str, str]]) -> list[Finding]:
        doubts = self.doubts(sorted({series_id for series_id, _period in rows}))
        return [each for each in doubts if (each.subject, each.period) in rows]

    def _doubts_in(self, series_id: str) -> list[Finding]:
        if series_id not in self._doubts:
            series = self.conditions.sampler.series.get(series_id)
            found = (
                [*implausible_values(series), *future_values(series, self.known_by)] if series and series.file else []
            )
            self._doubts[series_id] = [each for each in waived(found, self.waivers) if each.level == "warning"]
        return self._doubts[series_id]
