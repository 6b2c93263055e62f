"""What a clause must follow and show: costs, the heat market, every factor, and the share of fuel."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from fwpub.checks.dependencies import followed, is_indexed, names_behind
from fwpub.checks.duties import duty
from fwpub.checks.scope import TariffScope
from fwpub.model.clauses import BASE_SUFFIX, Clause, Role
from fwpub.model.derivations import Derivation
from fwpub.model.findings import Finding, Location
from fwpub.model.language import _
from fwpub.model.tariffs import Terms
from fwpub.pricing.contributions.fuel import hidden_fuel, how_to_reveal, moves_with_fuel, opened_prices
from fwpub.pricing.contributions.named_fuel import account_with_named_fuel


def cost_element(scope: TariffScope) -> Iterator[Finding]:
    message = _(
        'No input of {price} is marked as a cost of the supplier. Add "role: cost" or "role: fuel" to those that are.'
    )
    for terms in scope.consumer_terms:
        clauses = scope.clauses[terms]
        charges = [[clause] for clause in _indexed(clauses) if not clause.price.bills_energy]
        for parts in filter(None, [_working_price(scope, terms), *charges]):
            if not _roles(parts, clauses) & {"cost", "fuel"}:
                yield _about(scope, parts, "cost-element-missing", message)


def market_element(scope: TariffScope) -> Iterator[Finding]:
    message = _(
        "No input of the working price {price} is marked as following the heat market. "
        'Add "role: market" to the one that does. If there is none, have the clause reviewed.'
    )
    for terms in scope.consumer_terms:
        parts = _working_price(scope, terms)
        if parts and "market" not in _roles(_energy_prices(scope, terms), scope.clauses[terms]):
            yield _about(scope, parts, "market-element-missing", message)


def fuel_input(scope: TariffScope) -> Iterator[Finding]:
    message = _(
        "No input of the working price {price} is marked as fuel, so the share of fuel in a price change cannot be "
        'shown. Add "role: fuel" to the input or price that stands for it in the formula.'
    )
    for terms in scope.consumer_terms:
        parts = [clause for clause in _working_price(scope, terms) if clause.price.adjusts]
        if parts and not any(moves_with_fuel(clause, scope.clauses[terms].get) for clause in parts):
            yield _about(scope, parts, "fuel-share-missing", message)


def fuel_share(scope: TariffScope) -> Iterator[Finding]:
    """Looks at the price in force and those published ahead, since customers have had the earlier ones."""
    message = _(
        "{price} changes on {day}, but no share of fuel results, because its amount is given or an earlier value of "
        'an input is absent. Give the values of the inputs for both dates, and no amount under "given".'
    )
    symbols = {
        clause.price.symbol: None
        for terms in scope.consumer_terms
        for clause in _working_price(scope, terms)
        if moves_with_fuel(clause, scope.clauses[terms].get)
    }
    for symbol in symbols:
        for before, after in pairwise(scope.timeline.outcomes[symbol]):
            period = after.period
            is_past = period.until is not None and period.until < scope.project.today
            if is_past or period.basis in ("initial", "advance") or not isinstance(before, Derivation):
                continue
            if not isinstance(after, Derivation) or _amounts(after) == _amounts(before):
                continue
            yield from _hidden_fuel(scope, after)
            if after.old is None:
                given = period.price.given.get(period.since)
                place = given.location if given else period.price.location
                text = message.format(price=symbol, day=period.since)
                yield duty("fuel-share-missing", text, place, scope.tariff.id, period.since)


def _hidden_fuel(scope: TariffScope, derivation: Derivation) -> Iterator[Finding]:
    period = derivation.period
    names = hidden_fuel(derivation)
    if opened_prices(period.clause):
        names = account_with_named_fuel(scope.timeline, derivation, derivation.results[0]).hidden_fuel or names
    for name in names:
        cause = _("{price} changes on {day}, but no share of fuel results.")
        parts = [cause.format(price=period.price.symbol, day=period.since), how_to_reveal(name, period.clause)]
        if derivation.publication:
            parts.append(_("This period is published and keeps its values, so that helps only later ones."))
        terms = scope.tariff.terms_on(period.since)
        entry = terms.inputs.get(name) or terms.prices.get(name) or period.price
        yield duty("fuel-share-missing", " ".join(parts), entry.location, scope.tariff.id, period.since)


def explained_factors(scope: TariffScope) -> Iterator[Finding]:
    for terms in scope.consumer_terms:
        for clause in scope.clauses[terms].values():
            for message, place in _unexplained(clause, terms):
                yield duty("factor-unexplained", message, place, scope.tariff.id)


def _unexplained(clause: Clause, terms: Terms) -> Iterator[tuple[str, Location]]:
    """The names without a label. An input with a series takes that series' name, and X_0 needs none."""
    for symbol in names_behind(clause):
        owner = symbol.removesuffix(BASE_SUFFIX)
        if entry := clause.inputs.get(symbol):
            if not (entry.window or entry.name):
                message = _('Customers are not told what {symbol} stands for. Add a "name" to the input.')
                yield message.format(symbol=symbol), entry.location
        elif owner not in terms.prices and owner not in terms.inputs:
            constant = terms.constants.get(symbol)
            if not (constant and (constant.name or constant.note)):
                message = _('Customers are not told what {symbol} stands for. Under "constants" write {example}.')
                example = f"{symbol}: {{value: {constant.figure}, name: …}}" if constant else f"{symbol}: {{name: …}}"
                yield message.format(symbol=symbol, example=example), (constant or clause.price).location


def _indexed(clauses: Mapping[str, Clause]) -> list[Clause]:
    return [clause for clause in clauses.values() if clause.price.billed and is_indexed(clause, clauses)]


def _energy_prices(scope: TariffScope, terms: Terms) -> list[Clause]:
    return [clause for clause in _indexed(scope.clauses[terms]) if clause.price.bills_energy]


def _working_price(scope: TariffScope, terms: Terms) -> list[Clause]:
    """The prices per kWh that together make the working price. Small surcharges, such as a levy, are left out."""
    return [clause for clause in _energy_prices(scope, terms) if clause.price.symbol not in scope.surcharges]


def _roles(parts: list[Clause], clauses: Mapping[str, Clause]) -> set[Role]:
    return {role for clause in parts for each in followed(clause, clauses) for role in each.roles}


def _amounts(derivation: Derivation) -> list[object]:
    return [result.amount for result in derivation.results]


def _about(scope: TariffScope, parts: list[Clause], code: str, message: str) -> Finding:
    text = message.format(price=" + ".join(clause.price.symbol for clause in parts))
    return duty(code, text, parts[0].price.formula_location, scope.tariff.id)
