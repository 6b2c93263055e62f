"""The forecast of a tariff: its amounts and standard cases, stage by stage."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from datetime import date
from functools import cached_property

from fwpub.checks.ended import ended_series
from fwpub.checks.waivers import waived
from fwpub.forecasting.assumptions import Assumption
from fwpub.forecasting.grounds import Grounds
from fwpub.forecasting.overlay import overlaid
from fwpub.forecasting.sampling import AssumingSampler, RaisingSampler
from fwpub.forecasting.workload import refuse_excess
from fwpub.model.derivations import Derivation, Outcome, Pending
from fwpub.model.findings import DataError, Finding, Location, in_order, stop_on_errors
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote, Sheet
from fwpub.pricing.absence import not_in_force
from fwpub.pricing.previous import price_before
from fwpub.pricing.rows import period_quotes
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.publication.guard.findings import BACKDATED
from fwpub.publication.guard.timelines import held_days
from fwpub.statement.estimates.forecasts import CaseEstimate, Estimate, Forecast, Stage
from fwpub.statement.sections.standard_cases import Case, standard_cases, usage_of


@immutable(eq=False)
class Forecaster:
    """Tariffs share its samplers."""

    project: Project
    assumptions: Mapping[str, Assumption] = field(default_factory=dict)
    _samplers: dict[frozenset[Location], AssumingSampler] = field(default_factory=dict)

    def forecasts(self, tariff_ids: Sequence[str], through: date) -> tuple[list[Forecast], tuple[Finding, ...]]:
        """Of some tariffs, or of all that are in force on one of the days, with warnings. Raises DataError."""
        project = self.project
        forecasts, findings = [], []
        for tariff_id in tariff_ids or project.tariffs:
            try:
                tariff = project.require_tariff(tariff_id)
                day = min(max(project.today, tariff.valid_from), through)
                if tariff.in_force(day):
                    timeline = project.timeline(tariff_id, through)
                    overlay = self.overlay(timeline)
                    forecasts.append(overlay.forecast(day, through))
                    findings += overlay.doubts(forecasts[-1])
                    findings += (each for each in timeline.findings if each.code == BACKDATED)
                    findings += waived(ended_series(tariff, project.series, project.today), project.utility.waivers)
                elif tariff_ids:
                    findings.append(not_in_force(tariff, day, tariff.location))
            except DataError as fault:
                findings += fault.findings
        stop_on_errors(findings)
        return forecasts, in_order(findings)

    def public_stage(self, tariff_id: str, day: date) -> Stage | None:
        """For customers. None where it cannot be estimated, or would give away what is held back or not announced."""
        today = self.project.today
        day = max(day, today)
        tariff = self.project.tariffs[tariff_id]
        changes = (terms.change for terms in tariff.history if today < terms.since <= day)
        # The files may end a tariff that the site, going by the records, still shows.
        if not tariff.in_force(day) or any(each and each.announced and each.announced > today for each in changes):
            return None
        try:
            timeline = self.project.timeline(tariff_id, day)
            return None if held_days(timeline, today) else self.overlay(timeline).forecast(day, day).stages[0]
        except DataError:
            return None

    def overlay(self, timeline: Timeline) -> "Overlay":
        """Raises DataError with the faults of the tariff's terms and records."""
        stop_on_errors(timeline.findings)
        refuse_excess(timeline, self.project.utility.cases)
        inputs = (entry for terms in timeline.tariff.history for entry in terms.inputs.values())
        doubts = self.project.holdback.doubts(sorted({entry.window.series for entry in inputs if entry.window}))
        doubtful = frozenset(each.location for each in doubts)
        if doubtful not in self._samplers:
            self._samplers[doubtful] = AssumingSampler(self.project.series, doubtful, assumptions=self.assumptions)
        sampler = self._samplers[doubtful]

        def is_open(outcome: Outcome) -> bool:
            return (
                isinstance(outcome, Pending) or outcome.period.is_advance or bool(doubtful and not outcome.publication)
            )

        return Overlay(self.project, timeline, overlaid(timeline, sampler, is_open), sampler, doubts)


@immutable(eq=False)
class Overlay:
    """A tariff's timeline with the assumed values in it."""

    _project: Project
    _charged: Timeline  # without them
    _timeline: Timeline
    _sampler: AssumingSampler
    _doubts: list[Finding]
    _raised: dict[str, Timeline] = field(default_factory=dict)
    _estimates: dict[tuple[str, int | None, date], Estimate] = field(default_factory=dict)

    def forecast(self, since: date, through: date) -> Forecast:
        """Raises DataError where even assumed values give no amount."""
        tariff = self._timeline.tariff
        day: date | None = max(since, tariff.valid_from)
        stages = []
        while day and day <= through and tariff.in_force(day):
            stages.append(self._stage(self._timeline.sheet(day)))
            day = stages[-1].until and stages[-1].until + DAY
        name, unsettled = tariff.terms_on(self._first_day).name, tuple(self._unsettled(since))
        return Forecast(name, self._first_day, unsettled, tuple(stages), self._timeline)

    def doubts(self, forecast: Forecast) -> list[Finding]:
        """The warnings about values that it has left aside."""
        grounds = (ground for estimate in forecast.estimates for ground in estimate.grounds if ground.assumed)
        series = {ground.series for ground in grounds}
        return [each for each in self._doubts if each.subject in series]

    @property
    def _first_day(self) -> date:
        return max(self._project.today, self._timeline.tariff.valid_from)

    @cached_property
    def _grounds(self) -> Grounds:
        return Grounds(self._timeline, self._project.series)

    def _unsettled(self, before: date) -> Iterator[Estimate]:
        for period in (each.period for each in self._charged.all_outcomes()):
            if period.is_advance and period.until and period.until < before:
                final = self._timeline.on(period.price.symbol, period.since)
                yield from map(
                    self._estimate, period_quotes(self._timeline, final) if isinstance(final, Derivation) else ()
                )

    def _stage(self, sheet: Sheet) -> Stage:
        stop_on_errors(finding for each in sheet.awaited for finding in each.pending.findings)
        estimates = tuple(map(self._estimate, sheet.quotes))
        assumed = dict.fromkeys(series for each in estimates for series in each.raised)
        raised = {series: self._cases(self._with_raised(series), sheet) for series in assumed}
        usages = {each.name: usage_of(each) for each in self._project.utility.cases}
        cases = tuple(
            CaseEstimate(
                case, usages[name], {series: each[name].bill for series, each in raised.items() if name in each}
            )
            for name, case in self._cases(self._timeline, sheet).items()
        )
        return Stage(sheet, estimates, cases)

    def _cases(self, timeline: Timeline, sheet: Sheet) -> dict[str, Case]:
        project = self._project
        return {each.name: each for each in standard_cases(timeline, sheet, project.today, project.utility.cases)}

    def _estimate(self, quote: Quote) -> Estimate:
        symbol, row = quote.price.symbol, (quote.band_number or 1) - 1
        key = symbol, quote.band_number, quote.since
        if key not in self._estimates:
            grounds = self._grounds.of_quote(quote)
            rows = {
                each.series: self._with_raised(each.series).quotes(symbol, quote.since)
                for each in grounds
                if each.assumed
            }
            charged = self._charged.quotes(symbol, quote.since)
            self._estimates[key] = Estimate(
                quote,
                self._today(quote) if quote.since > self._first_day else None,
                charged[row] if charged and charged[row].derivation.period.is_advance else None,
                grounds,
                {series: quotes[row] for series, quotes in rows.items() if quotes},
                quote.status == "example" or self._grounds.is_example(quote.derivation),
            )
        return self._estimates[key]

    def _today(self, quote: Quote) -> Quote | None:
        """What is charged, or else its estimate."""
        tomorrow = self._first_day + DAY
        return price_before(self._charged, quote, tomorrow) or price_before(self._timeline, quote, tomorrow)

    def _with_raised(self, series: str) -> Timeline:
        def rests_on_it(outcome: Outcome) -> bool:
            is_assumed = isinstance(outcome, Derivation) and outcome.status == "assumed"
            grounds = self._grounds.of(outcome) if is_assumed and isinstance(outcome, Derivation) else ()
            return any(each.series == series and each.assumed for each in grounds)

        if series not in self._raised:
            sampler = RaisingSampler(self._sampler.series, base=self._sampler, raised=series)
            self._raised[series] = overlaid(self._timeline, sampler, rests_on_it)
        return self._raised[series]
