"""`given` values that a rebasing has left on the old base, where a price or its explanation needs them."""

from collections.abc import Iterator

from fwpub.checks.dependencies import names_behind
from fwpub.checks.scope import TariffScope
from fwpub.model.derivations import Derivation
from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.pricing.rebased_given import how_to_restate


def outdated_given(scope: TariffScope) -> Iterator[Finding]:
    for symbol, outcomes in scope.timeline.outcomes.items():
        for derivation in (each for each in outcomes if isinstance(each, Derivation)):
            period = derivation.period
            for name, day in ((each.name, each.day) for each in period.rebased_given if each.is_outdated):
                value = derivation.values.get(name)
                is_present = value is not None and (value.origin, value.counted_from) == ("given", day)
                if is_present or name in names_behind(period.clause, derivation.previous):
                    cause = _("{price} from {day} is computed from values on two bases, and is probably wrong.")
                elif name in derivation.lacking:
                    cause = _("The change of {price} on {day} cannot be explained, and has no share of fuel.")
                else:
                    continue
                message = f"{cause.format(price=symbol, day=period.since)} {how_to_restate(name, day)}"
                entry = scope.tariff.terms_on(period.since).inputs.get(name) or period.price
                yield scope.warning("given-on-old-base", message, entry.location, period.since)
