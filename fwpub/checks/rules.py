"""Every rule of `fwpub check`, and the order of work."""

from collections.abc import Callable, Iterable, Iterator

from fwpub.checks import (
    amounts,
    bases,
    changes,
    clause_files,
    elements,
    ended,
    inputs,
    legal_pages,
    links,
    networks,
    overrides,
    rebased_given,
    sources,
    weights,
)
from fwpub.checks.file_names import reserved_ids
from fwpub.checks.future_values import future_values
from fwpub.checks.placeholders import placeholders
from fwpub.checks.plausibility import check_series
from fwpub.checks.scope import Scope, TariffScope
from fwpub.checks.waivers import unused_waivers, waived
from fwpub.model.findings import Finding, in_order
from fwpub.model.series import Series
from fwpub.pricing.timeline import Timeline

UTILITY_RULES: tuple[Callable[[Scope], Iterable[Finding]], ...] = (
    legal_pages.imprint,
    legal_pages.privacy_notice,
    legal_pages.supply_terms,
    legal_pages.dispute_notice,
    legal_pages.price_in_force,
    placeholders,
    reserved_ids,
    networks.losses,
    networks.recent_losses,
    networks.primary_energy_factor,
    networks.renewable_share,
    networks.plausible_facts,
    networks.roadmap,
    links.utility_links,
)
SERIES_RULES: tuple[Callable[[Scope, Series], Iterable[Finding]], ...] = (
    lambda scope, series: check_series(series),
    lambda scope, series: future_values(series, scope.known_by),
    links.series_links,
)
TARIFF_RULES: tuple[Callable[[TariffScope], Iterable[Finding]], ...] = (
    networks.named_network,
    sources.stated_sources,
    sources.unambiguous_sources,
    elements.cost_element,
    elements.market_element,
    elements.explained_factors,
    elements.fuel_input,
    elements.fuel_share,
    changes.stated_basis,
    changes.timely_notice,
    overrides.replaced_overrides,
    weights.weights,
    bases.base_means,
    bases.formula_bases,
    rebased_given.outdated_given,
    inputs.timely_windows,
    inputs.unused_names,
    lambda scope: ended.ended_series(scope.tariff, scope.project.series, scope.project.today),
    amounts.negative_prices,
    amounts.placeholder_formulas,
    amounts.excessive_concessions,
    amounts.price_jumps,
    lambda scope: links.document_links(scope.project, scope.tariff),
)


def apply_rules(scope: Scope, timelines: Iterable[Timeline]) -> tuple[Finding, ...]:
    """All findings, with waivers applied. No timeline is kept, so a project of any size fits in memory."""
    findings = clause_files.without_false_alarms(list(dict.fromkeys(_findings(scope, timelines))), scope)
    if not scope.faulty_files:
        findings += list(unused_waivers(findings, scope.utility.waivers))
    return in_order(waived(findings, scope.utility.waivers))


def _findings(scope: Scope, timelines: Iterable[Timeline]) -> Iterator[Finding]:
    # The rules skip a file with errors: it is only partly read, and would draw warnings that are not true.
    yield from scope.findings
    if scope.utility.location.file and scope.utility.location.file not in scope.faulty_files:
        yield from (finding for rule in UTILITY_RULES for finding in rule(scope))
    yield from clause_files.unused_files(scope)
    for series in scope.series.values():
        yield from (finding for rule in SERIES_RULES for finding in rule(scope, series))
    for timeline in timelines:
        found = (*timeline.findings, *timeline.obstacles(), *timeline.vat_gaps())
        yield from (clause_files.with_tariff(each, timeline.tariff) for each in found)
        if scope.series_are_whole and scope.faulty_files.isdisjoint(timeline.tariff.files):
            tariff_scope = TariffScope(scope, timeline)
            yield from (finding for rule in TARIFF_RULES for finding in rule(tariff_scope))
