"""Why a price changed: what each name contributed, and the share of fuel. Needs nothing but the derivation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from fwpub.model.derivations import Derivation, Result
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.figures import Figure, added, percent_of
from fwpub.model.immutable import immutable
from fwpub.pricing.clauses import movers
from fwpub.pricing.contributions import mixes
from fwpub.pricing.contributions.fuel import hidden_fuel, is_fuel
from fwpub.pricing.contributions.mixes import Mix, TooComplexError
from fwpub.pricing.contributions.solving import shapley_values

Gap = Literal["given", "initial", "advance", "no-old-values", "zero-divisor", "too-complex"]
_NOTHING = Fraction(0)


@immutable(slots=True)
class Account:
    """How much of one change of price each name of the formula caused, and how much of it is fuel.

    Take 10 · (0.8 · G/100 + 0.2 · W/100), where the gas index G goes from 100 to 150 and the heat index W from 100 to
    110. G contributes 4 and W 0.2, so the total is 4.2 and the fuel share, which § 24 (4) AVBFernwärmeV demands, is
    4 / 4.2 = 95.2 %. The contributions add up exactly to the formula at the new values minus the formula at the old
    ones. Rounding, concessions and changed terms are not in it, so the total may differ from the change of the net.
    """

    contributions: Mapping[str, Fraction] = field(default_factory=dict)  # in the formula's order, zeros too
    total: Fraction = _NOTHING
    fuel: tuple[str, ...] = ()  # the names that count as fuel
    gap: Gap | None = None  # why there is no account; a first period has no old values
    hidden_fuel: tuple[str, ...] = ()  # given names that stand for fuel inputs, whose part of the change is unknown
    lacking: tuple[str, ...] = ()  # with "no-old-values": inputs whose old value was given on another base
    fuel_within: Mapping[str, Fraction] = field(default_factory=dict)  # the part of a named price's contribution

    @property
    def fuel_total(self) -> Fraction:
        return added([*(self.contributions[name] for name in self.fuel), *self.fuel_within.values()])

    @property
    def fuel_share(self) -> Figure | None:
        """In per cent. It may be negative or above 100."""
        if not self.total or self.hidden_fuel:
            return None
        return percent_of(self.fuel_total, self.total, 1)


def account(derivation: Derivation, result: Result) -> Account:
    period, old = derivation.period, derivation.old
    if (basis := period.basis) != "formula":
        return Account(gap=basis)
    assert period.formula is not None
    names = movers(period.clause, derivation.values, whole=old or ())
    if old is None or not all(name in old for name in names):
        return Account(gap="no-old-values", lacking=derivation.lacking)
    known: dict[str, Mix] = {name: mixes.switch(name, old[name], derivation.values[name].value) for name in names}
    try:
        values = shapley_values(_MixBuilder(derivation, result, known).mix(period.formula.tree))
    except ZeroDivisionError:
        return Account(gap="zero-divisor")
    except (TooComplexError, RecursionError):
        return Account(gap="too-complex")
    fuel = tuple(name for name in names if is_fuel(name, period.clause))
    contributions = {name: values.get(name, _NOTHING) for name in names}
    return Account(contributions, added(values.values()), fuel, hidden_fuel=hidden_fuel(derivation))


@dataclass(slots=True)
class _MixBuilder:
    derivation: Derivation
    result: Result
    known: dict[str, Mix]

    def mix(self, node: Node) -> Mix:
        match node:
            case Name():
                return self.known.get(node.name) or self._named(node)
            case Number():
                return mixes.constant(node.value)
            case Product():
                return mixes.multiplied(
                    [self.mix(part) if mark == "*" else mixes.inverted(self.mix(part)) for mark, part in node.factors]
                )
            case Sum():
                return mixes.added(
                    [self.mix(part) if mark == "+" else mixes.negated(self.mix(part)) for mark, part in node.terms]
                )
            case Group():
                return self.mix(node.inner)
            case Prev():
                return mixes.constant(self.derivation.lookup(node, self.result).value)
            case Negation(operand):
                return mixes.negated(self.mix(operand))
            case Extreme(function, arguments):
                return mixes.extreme(function, [self.mix(argument) for argument in arguments])
            case Rounded(function, operand, places):
                return mixes.stepped(function, self.mix(operand), Fraction(1, 10**places))

    def _named(self, node: Name) -> Mix:
        """A fixed figure, or a formula input that stands for its own inputs."""
        found = self.derivation.lookup(node, self.result)
        if isinstance(found, Figure):
            return mixes.constant(found.value)
        entry = self.derivation.period.clause.inputs[node.name]
        assert entry.formula is not None, "every other name is a mover"
        mix = self.mix(entry.formula.tree)
        self.known[node.name] = mixes.stepped("round", mix, entry.rounding.step) if entry.rounding else mix
        return self.known[node.name]
