"""A project's files, read and ready to be priced. Commands, the site and the Python API all start here."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from datetime import date, datetime
from functools import cached_property
from pathlib import Path

from fwpub.checks.approval import unapproved, with_overdue_waiting
from fwpub.checks.future_values import future_values
from fwpub.checks.holdback import Holdback
from fwpub.checks.repeats import once_for_each_clause
from fwpub.model.findings import DataError, Finding, Location, error, in_order, stop_on_errors, suggestion
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import add_months, parse_date
from fwpub.model.records import Ledger
from fwpub.model.series import Series
from fwpub.model.sheets import Quote, Sheet, Withdrawal
from fwpub.model.tariffs import Tariff
from fwpub.model.utility import Utility
from fwpub.pricing.absence import MISSING_DATA, not_in_force
from fwpub.pricing.rows import all_quotes
from fwpub.pricing.timeline import Timeline, published_dates
from fwpub.pricing.vat import Vat
from fwpub.pricing.windows import Sampler
from fwpub.publication.guard.as_told import as_told
from fwpub.publication.guard.findings import ORPHANED
from fwpub.publication.guard.listing import Hidden, hidden_parts, no_longer_listed
from fwpub.publication.guard.remedies import withdraw_command
from fwpub.publication.guard.timelines import Conditions, walk
from fwpub.publication.records import folder as records
from fwpub.reading.folder import read_data
from fwpub.reading.own_files import read_own_files
from fwpub.reading.tariffs.inheritance import ClauseFile


@immutable(eq=False)
class Project:
    """A project's data as of one day. Prices are computed when asked for, one tariff at a time."""

    root: Path
    today: date
    utility: Utility
    series: Mapping[str, Series]
    tariffs: Mapping[str, Tariff]  # without the withdrawn ones
    withdrawn: Mapping[str, Withdrawal]
    findings: tuple[Finding, ...]  # from reading; with errors among them the rest may be incomplete
    by_clock: bool = False  # whether `today` is the machine's, and not a chosen day
    clauses: Mapping[str, ClauseFile | None] = field(default_factory=dict)  # None for one with faults
    hidden: Hidden = field(default_factory=Hidden)

    def require_sound(self) -> None:
        stop_on_errors(self.findings)

    def require_in_force(self, tariff_id: str) -> None:
        tariff = self.require_tariff(tariff_id)
        if not tariff.in_force(self.today):
            finding = not_in_force(tariff, self.today, tariff.location)
            raise DataError(replace(finding, message=finding.message + " " + _("Use --on for that.")))

    def require_tariff(self, tariff_id: str) -> Tariff:
        if tariff_id in self.withdrawn:
            message = _("{tariff} was withdrawn, and has no prices.").format(tariff=tariff_id)
            raise DataError(error("not-in-force", message, Location(f"{records.FOLDER}/{tariff_id}")))
        if tariff_id not in self.tariffs:
            message = _('There is no tariff "{name}".').format(name=tariff_id)
            raise DataError(*self.findings, error("unknown-tariff", f"{message} {suggestion(tariff_id, self.tariffs)}"))
        return self.tariffs[tariff_id]

    def with_series(self, series: Mapping[str, Series]) -> "Project":
        return replace(self, series={**self.series, **series})

    def without_internal(self) -> "Project":
        """All that the site may know."""
        tariffs = self.hidden.tariffs
        return replace(
            self,
            tariffs={name: each for name, each in self.tariffs.items() if name not in tariffs},
            withdrawn={name: each for name, each in self.withdrawn.items() if name not in tariffs},
            series={name: each for name, each in self.series.items() if name not in self.hidden.series},
            clauses={},
        )

    @cached_property
    def conditions(self) -> Conditions:
        return Conditions(self.today, Sampler(self.series), Vat.of(self.series), self.utility.example)

    @cached_property
    def holdback(self) -> Holdback:
        return Holdback(self.conditions, self.utility.waivers, self._known_by, self.utility.approval)

    @cached_property
    def _known_by(self) -> date:
        """Looking back with --on turns no value into a future one that was there when the newest record was made."""
        is_ahead = any(next(future_values(series, self.today), None) for series in self.series.values())
        return max(self.today, records.newest_day(self.root)) if is_ahead else self.today

    def clock_warnings(self) -> list[Finding]:
        """With a clock that is far behind, old prices would pass for today's."""
        newest = records.newest_day(self.root) if self.by_clock else self.today
        if newest <= add_months(self.today, 1):
            return []
        message = _(
            "This computer's date is {today}, but the newest record is of {day}. Set its clock. "
            "To look back on purpose, use --on."
        ).format(today=self.today, day=newest)
        return [Finding("warning", "clock-behind", message, Location(records.FOLDER))]

    def ledger(self, tariff_id: str) -> Ledger:
        return records.read_ledger(self.root, tariff_id)

    def timeline(self, tariff_id: str, through: date | None = None) -> Timeline:
        """Every period that starts by `through`, or by today. Damaged records are among its findings."""
        tariff = self.tariffs[tariff_id]
        ledger = Ledger()
        # A tariff with errors is only partly read. Comparing it with its records would report changes that nobody made.
        if not self._has_faults(tariff):
            try:
                ledger = self.ledger(tariff_id)
            except DataError as fault:
                return replace(walk(tariff, ledger, self.conditions, through or self.today), findings=fault.findings)
        return walk(tariff, ledger, self.conditions, through or self.today)

    def visible_timeline(self, tariff_id: str, allow_pending: bool = False, published_only: bool = False) -> Timeline:
        """What the site may show. Raises DataError with all that stands in the way."""
        timeline = self.timeline(tariff_id)
        tolerated = MISSING_DATA if allow_pending or published_only else None
        obstacles = [finding for finding in timeline.obstacles() if finding.code != tolerated]
        if self.utility.approval and tolerated:
            timeline = with_overdue_waiting(timeline, self.today)
        elif self.utility.approval:
            obstacles += unapproved(timeline, "error")
        stop_on_errors([*timeline.findings, *obstacles, *timeline.vat_gaps()])
        if published_only or self.utility.approval:
            return as_told(timeline, self.today)
        return timeline.as_published(only_recorded=False)

    def final_quotes(
        self, tariff_id: str, allow_pending: bool, published_only: bool = False
    ) -> tuple[Timeline, list[Quote], list[Finding]]:
        """Every price that billing may use, and warnings for what is left out. What is held back lacks data."""
        timeline = self.visible_timeline(tariff_id, allow_pending, published_only)
        if published_only or self.utility.approval:
            present = self.timeline(tariff_id)
            causes = [*present.obstacles(), *self.holdback.warnings(present, until=date.max)]
            if not (allow_pending or published_only):
                stop_on_errors(replace(each, level="error") for each in causes)
            return timeline, list(all_quotes(timeline)), [replace(each, level="warning") for each in causes]
        causes, strict = self.holdback.warnings(timeline), self.holdback.strictly(timeline).as_published(False)
        if not allow_pending:
            stop_on_errors([*strict.obstacles(), *(replace(each, level="error") for each in causes)])
        quotes = self.holdback.confirmed(strict, all_quotes(strict)) if causes else list(all_quotes(strict))
        return strict, quotes, [replace(each, level="warning") for each in (*strict.obstacles(), *causes)]

    def sheets(self, tariff_ids: Iterable[str] | None = None) -> tuple[list[Sheet], tuple[Finding, ...]]:
        """Today's prices and fees of some tariffs, or of all in force, and why any of it would be held back.

        Raises DataError unless all are known.
        """
        if tariff_ids is None:
            tariff_ids = [tariff.id for tariff in self.tariffs.values() if tariff.in_force(self.today)]
        findings, sheets, warnings = list(self.findings), [], []
        for tariff_id in tariff_ids:
            try:
                timeline = self._priced_today(tariff_id)
                sheets.append(timeline.sheet(self.today))
                warnings += self.holdback.warnings(timeline, self.today)
            except DataError as fault:
                findings += fault.findings
        stop_on_errors(findings)
        return sheets, in_order(warnings)

    def former_dates(self, tariff_id: str) -> list[date]:
        """The days on which a withdrawn tariff had a page."""
        return sorted(published_dates(self.ledger(tariff_id), self.conditions.vat, self.withdrawn[tariff_id].on))

    def check(self) -> tuple[Finding, ...]:
        """The findings of reading, of pricing all periods so far, and of the rules."""
        from fwpub.checks.rules import apply_rules
        from fwpub.checks.scope import Scope

        own_files = read_own_files(self.root)
        scope = Scope(
            self.today,
            self.utility,
            self.tariffs,
            self.conditions.sampler,
            own_files,
            self.findings,
            self._known_by,
            tuple(self.clauses),
        )
        return in_order(once_for_each_clause(apply_rules(scope, map(self.timeline, self.tariffs))))

    def _priced_today(self, tariff_id: str) -> Timeline:
        self.require_in_force(tariff_id)
        timeline = self.timeline(tariff_id)
        sheet = timeline.sheet(self.today)
        stop_on_errors([*timeline.findings, *(each for price in sheet.awaited for each in price.pending.findings)])
        return timeline

    def _has_faults(self, tariff: Tariff) -> bool:
        files = (*tariff.files, "data/series/")
        return any(each.level == "error" and each.location.file.startswith(files) for each in self.findings)


def load_project(root: str | os.PathLike[str] = ".", on: date | None = None) -> Project:
    """Reads a project. Faults in its files do not raise: they are in `findings`."""
    root = Path(root)
    data = read_data(root)
    findings, withdrawn, ledgers = list(data.findings), {}, {}
    internal = {tariff.id: tariff for tariff in data.tariffs.values() if tariff.is_internal}
    for tariff_id in records.recorded_tariffs(root):
        may_be_hidden = tariff_id in internal or (data.utility.approval and records.began_internal(root, tariff_id))
        if tariff_id in data.tariff_files and not may_be_hidden and not records.has_withdrawal(root, tariff_id):
            continue
        try:
            ledger = records.read_ledger(root, tariff_id)
        except DataError as fault:
            findings += fault.findings
            continue
        ledgers[tariff_id] = ledger
        if ledger.withdrawal:
            withdrawn[tariff_id] = ledger.withdrawal
        elif tariff_id in internal:
            findings += [no_longer_listed(internal[tariff_id])] if ledger.was_public else ()
        elif tariff_id not in data.tariff_files:
            message = _(
                "{tariff} was published, but data/tariffs/{tariff}.yaml is gone. Restore the file, and end the tariff "
                'with "valid_until". If it was published in error, run "{command}".'
            ).format(tariff=tariff_id, command=withdraw_command(tariff_id))
            findings.append(error(ORPHANED, message, ledger.records[0].location))
    tariffs = {tariff_id: tariff for tariff_id, tariff in data.tariffs.items() if tariff_id not in withdrawn}
    chosen = on or _chosen_day(data.utility)
    today = chosen or _clock()
    hidden = hidden_parts(data.utility, data.series, data.tariffs, ledgers)
    found = in_order(once_for_each_clause(in_order(findings)))
    return Project(
        root, today, data.utility, data.series, tariffs, withdrawn, found, chosen is None, data.clauses, hidden
    )


def _chosen_day(utility: Utility) -> date | None:
    if text := os.environ.get("FWPUB_TODAY"):
        try:
            return parse_date(text)
        except ValueError as fault:
            raise DataError(error("invalid-date", f"FWPUB_TODAY: {fault}")) from None
    return utility.as_of


def _clock() -> date:
    from zoneinfo import ZoneInfo

    return datetime.now(ZoneInfo("Europe/Berlin")).date()
