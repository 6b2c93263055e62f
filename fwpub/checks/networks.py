"""The facts that must be published for each network."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from fwpub.checks.duties import duty
from fwpub.checks.links import is_empty_file
from fwpub.checks.scope import Scope, TariffScope
from fwpub.model.figures import rounded
from fwpub.model.findings import Finding, Level
from fwpub.model.language import _
from fwpub.model.utility import Network

ROADMAP_DUE = date(2026, 12, 31)
_LOSSES_LAST_YEARS = 2
_MOST_EMISSIONS = 2  # kg per kWh; lignite burnt with heavy losses stays below it


def losses(scope: Scope) -> Iterator[Finding]:
    for network in _networks(scope):
        if not scope.serves_consumers(network.id or None):
            continue
        if not network.losses:
            remedy = _("Add the heat fed in and delivered, in MWh, like {example}.")
            example = f"losses: {{{scope.today.year - 1}: {{feed_in: 18240, delivered: 16010}}}}"
            message = _("No network losses are stated.") + " " + remedy.format(example=example)
            yield _about(network, "network-losses-missing", message)
        for year, heat in network.losses.items():
            if heat.delivered.value > heat.feed_in.value:
                message = _(
                    "For {year} more heat is delivered ({delivered}) than fed in ({feed_in}), so no loss results. "
                    "Correct the figures; both are in MWh."
                ).format(year=year, delivered=heat.delivered, feed_in=heat.feed_in)
                yield duty("network-losses-missing", message, heat.location, network.id, year)


def recent_losses(scope: Scope) -> Iterator[Finding]:
    for network in scope.utility.networks.values():
        newest = max(network.losses, default=scope.today.year)
        if newest < scope.today.year - _LOSSES_LAST_YEARS and scope.serves_consumers(network.id):
            message = _('The newest network losses of {network} are those of {year}. Add a recent year to "losses".')
            message = message.format(network=network.id, year=newest)
            yield duty("network-losses-stale", message, network.losses[newest].location, network.id)


def primary_energy_factor(scope: Scope) -> Iterator[Finding]:
    for network in _networks(scope):
        if network.primary_energy_factor is None:
            message = _('No primary energy factor is stated. Add "primary_energy_factor".')
            yield _about(network, "primary-energy-factor-missing", message)


def renewable_share(scope: Scope) -> Iterator[Finding]:
    for network in _networks(scope):
        share = network.renewable_share
        if share is None:
            message = _('No share of renewable energy is stated. Add "renewable_share", in per cent.')
            yield _about(network, "renewable-share-missing", message)
        elif not 0 <= share.value <= 100:
            message = _('"renewable_share" is {share}. Write it in per cent, from 0 to 100.').format(share=share)
            yield _about(network, "renewable-share-missing", message)


def plausible_facts(scope: Scope) -> Iterator[Finding]:
    for network in scope.utility.networks.values():
        for year, shares in network.energy_mix.items():
            total = sum((share.value for share in shares.values()), Fraction(0))
            if abs(total - 100) > 1:  # rounded shares may miss it by a little
                message = _('The "energy_mix" of {network} for {year} adds up to {total} and not to 100 per cent.')
                message = message.format(network=network.id, year=year, total=rounded(total, 1))
                yield Finding("warning", "network-fact-implausible", message, network.location, network.id, str(year))
        for year, factor in network.emission_factor.items():
            if factor.value > _MOST_EMISSIONS:
                message = _('The "emission_factor" of {network} for {year} is {value}. Write kg per kWh, not grams.')
                message = message.format(network=network.id, year=year, value=factor)
                yield Finding("warning", "network-fact-implausible", message, network.location, network.id, str(year))


def roadmap(scope: Scope) -> Iterator[Finding]:
    # Before the roadmap is due, the finding is only a note, so that a strict check passes.
    level: Level = "warning" if scope.today > ROADMAP_DUE else "note"
    for network in _networks(scope):
        if network.roadmap is None or is_empty_file(scope, network.roadmap.target):
            message = _(
                "No expansion and decarbonisation roadmap is published; its deadline is {day}. Link it or your "
                'BEW transformation plan as "roadmap", or give your exemption as the reason of a waiver.'
            )
            yield _about(network, "roadmap-missing", message.format(day=ROADMAP_DUE), level)


def named_network(scope: TariffScope) -> Iterator[Finding]:
    networks = scope.project.utility.networks
    if len(networks) > 1 and any(terms.network is None for terms in scope.project.open_terms(scope.tariff)):
        message = _(
            '{tariff} names no network, so its customers cannot tell which figures are theirs. Add "network" '
            "with an id from data/utility.yaml."
        )
        yield duty("network-unnamed", message.format(tariff=scope.tariff.id), scope.tariff.location, scope.tariff.id)


def _networks(scope: Scope) -> list[Network]:
    """The networks to check. A project that lists none still has one, whose facts are then all missing."""
    return list(scope.utility.networks.values()) or [Network("", "", location=scope.utility.location)]


def _about(network: Network, code: str, message: str, level: Level = "warning") -> Finding:
    if network.id:
        message = _("Network {network}: {message}").format(network=network.id, message=message)
    else:
        message += " " + _('It belongs to a network under "networks", and none is listed yet.')
    return duty(code, message, network.location, network.id or None, level=level)
