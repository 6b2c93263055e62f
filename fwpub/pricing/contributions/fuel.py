"""Which names count as fuel. The account of a change and the checks both ask here."""

from collections.abc import Callable

from fwpub.formula.reach import reached
from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation
from fwpub.model.language import _
from fwpub.pricing.clauses import is_opened


def is_fuel(name: str, clause: Clause) -> bool:
    entry = clause.inputs.get(name) or clause.named.get(name)
    return entry is not None and "fuel" in entry.roles


def moves_with_fuel(clause: Clause, clause_of: Callable[[str], Clause | None]) -> bool:
    """Whether any change of the price can have a share of fuel. `clause_of` gives that of a price which it names."""

    def clause_for(symbol: str) -> Clause | None:
        return clause if symbol == clause.price.symbol else clause_of(symbol)

    def parts(symbol: str) -> list[str]:
        return opened_prices(found) if (found := clause_for(symbol)) else []

    clauses = filter(None, map(clause_for, reached([clause.price.symbol], parts)))
    return any(_leads_to_fuel(name, each) for each in clauses for name in each.price.names)


def opened_prices(clause: Clause) -> list[str]:
    """The named prices without a role. Each is fuel as far as its own change is."""
    return [name for name in clause.price.names if name in clause.named and not clause.named[name].roles]


def hidden_fuel(derivation: Derivation) -> tuple[str, ...]:
    """Formula inputs with fuel in them that moved from or to a given value, so that the fuel's part is unknown."""
    clause = derivation.period.clause
    return tuple(
        name
        for name, old in (derivation.old or {}).items()
        if is_opened(clause.inputs.get(name)) and old != derivation.values[name].value and _leads_to_fuel(name, clause)
    )


def how_to_reveal(name: str, clause: Clause) -> str:
    if name in clause.named:
        message = _(
            'The change of {price} has no share of fuel of its own. Add "role: fuel" to {price} if all of it is fuel.'
        )
        return message.format(price=name)
    message = _(
        "{input} is given for this adjustment or the one before, which hides the fuel in its formula. "
        'Give the values of its own inputs instead, or add "role: fuel" to {input} if all of it is fuel.'
    )
    return message.format(input=name)


def _leads_to_fuel(name: str, clause: Clause) -> bool:
    def parts(name: str) -> tuple[str, ...]:
        entry = clause.inputs.get(name)
        return entry.formula.names if entry and entry.formula and is_opened(entry) else ()

    return any(is_fuel(each, clause) for each in reached([name], parts))
