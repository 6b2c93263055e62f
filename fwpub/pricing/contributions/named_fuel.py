"""The fuel in a price that a formula names, such as the F of AP_0 * F, where F follows gas and wages."""

from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction

from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation, Result
from fwpub.pricing.contributions.account import Account, account
from fwpub.pricing.contributions.fuel import moves_with_fuel, opened_prices
from fwpub.pricing.timeline import Timeline


def account_with_named_fuel(timeline: Timeline, derivation: Derivation, result: Result) -> Account:
    """The contribution of a named price is fuel in the proportion that its own change is."""
    return _Tracer(timeline).account(derivation, result)


@dataclass
class _Tracer:
    timeline: Timeline
    known: dict[tuple[str, date], Account] = field(default_factory=dict)

    def account(self, derivation: Derivation, result: Result) -> Account:
        found, before = account(derivation, result), self.timeline.before(derivation)
        opened = opened_prices(derivation.period.clause)
        if found.gap or before is None or not opened:
            return found
        since, day = before.period.names_read_on, derivation.period.names_read_on

        def clause_of(symbol: str) -> Clause | None:
            outcome = self.timeline.on(symbol, day)
            return outcome.period.clause if outcome else None

        within, hidden = {}, []
        for name in opened:
            if found.contributions.get(name) and (clause := clause_of(name)) and moves_with_fuel(clause, clause_of):
                if (proportion := self._proportion(name, since, day)) is None:
                    hidden.append(name)
                else:
                    within[name] = found.contributions[name] * proportion
        return replace(found, fuel_within=within, hidden_fuel=(*found.hidden_fuel, *hidden))

    def _proportion(self, symbol: str, since: date, until: date) -> Fraction | None:
        """Of fuel in the price's whole move between two days. None where one of its steps has no share."""
        first, last = self.timeline.on(symbol, since), self.timeline.on(symbol, until)
        if not (isinstance(first, Derivation) and isinstance(last, Derivation)):
            return None
        if first.period.price.unit != last.period.price.unit:
            return None
        fuel = Fraction(0)
        for step in (each for each in self.timeline.outcomes[symbol] if since < each.period.since <= until):
            if not isinstance(step, Derivation):
                return None
            key = symbol, step.period.since
            if key not in self.known:
                self.known[key] = self.account(step, step.results[0])
            if self.known[key].gap or self.known[key].hidden_fuel:
                return None
            fuel += self.known[key].fuel_total
        move = last.results[0].exact - first.results[0].exact
        return fuel / move if move else Fraction(0)
