"""What new observations do to a project: the prices that they move or complete, and the warnings that they raise."""

from typing import NamedTuple

from fwpub.checks.plausibility import check_series
from fwpub.checks.waivers import waived
from fwpub.model.findings import Finding, errors_in, in_order, new_findings
from fwpub.model.tariffs import Tariff
from fwpub.operations.diff.prices import PriceChange, timeline_ahead
from fwpub.operations.diff.tariffs import RateChange, charged_changes
from fwpub.operations.imports.files import ImportPlan
from fwpub.project import Project
from fwpub.reading.series.vat import BUILT_IN


class Effects(NamedTuple):
    prices: list[PriceChange] | None  # None where faults in the project's files prevent a comparison
    findings: tuple[Finding, ...]  # no errors
    rates: list[RateChange]


def effects_of(plan: ImportPlan, project: Project) -> Effects:
    after = plan.applied_to(project)
    findings: list[Finding] = []
    for series_id, series in plan.series.items():
        before = check_series(project.series[series_id]) if series_id in project.series else ()
        findings += new_findings(before, check_series(series))
    prices: list[PriceChange] | None = None
    rates: list[RateChange] = []
    if not errors_in(project.findings):
        prices = []
        for tariff in after.tariffs.values():
            if plan.receipt or (_series_of(tariff) | BUILT_IN.keys()) & plan.series.keys():
                old, new = timeline_ahead(project, tariff.id), timeline_ahead(after, tariff.id)
                assert new
                changes = charged_changes(old, new, project.today)
                prices += changes.prices
                rates += changes.rates
                known = old.findings if old else ()
                findings += [each for each in new_findings(known, new.findings) if each.level != "error"]
    return Effects(prices, in_order(waived([*plan.findings, *plan.untold(findings)], after.utility.waivers)), rates)


def _series_of(tariff: Tariff) -> set[str]:
    return {used.window.series for terms in tariff.history for used in terms.inputs.values() if used.window}
