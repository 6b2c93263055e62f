"""Picks out of a tariff's terms what one price uses."""

from collections.abc import Collection, Iterator, Mapping
from graphlib import TopologicalSorter

from fwpub.model.clauses import BASE_SUFFIX, Clause, Constant, Input, NamedPrice, Price
from fwpub.model.derivations import Value
from fwpub.model.expressions import Formula
from fwpub.model.tariffs import Terms

Definitions = Mapping[str, Input | Constant | None]


def clause_of(price: Price, terms: Terms, instead: Definitions) -> Clause | None:
    """`instead` replaces inputs and constants of the terms. Gives None if the price needs one that is None there."""
    inputs, constants, named = {}, {}, {}
    owners = [[row.constants for row in price.rows if row], list(price.seasons.values())]
    waiting = [name for formula in price.formulas for name in formula.all_names]
    seen = {price.symbol}
    for name in waiting:
        if name in seen or any(own and all(name in each for each in own) for own in owners):
            continue
        seen.add(name)
        entry = _definition(name, terms, instead)
        if isinstance(entry, Constant):
            constants[name] = entry
        elif entry is not None:
            inputs[name] = entry
            waiting.extend(entry.formula.names if entry.formula else ())
        elif name in terms.prices:
            other = terms.prices[name]
            named[name] = NamedPrice(
                other.name, other.unit, other.roles, other.stated_as, other.vat, other.gross_places
            )
        elif isinstance(owner := _definition(name.removesuffix(BASE_SUFFIX), terms, instead), Input) and owner.base:
            inputs.setdefault(owner.symbol, owner)
        else:
            return None
    return Clause(price, inputs, constants, named)


def present_clause(price: Price, terms: Terms) -> Clause:
    clause = clause_of(price, terms, {})
    assert clause is not None, "reading drops a price with an unknown name"
    return clause


def _definition(name: str, terms: Terms, instead: Definitions) -> Input | Constant | None:
    return instead[name] if name in instead else terms.inputs.get(name) or terms.constants.get(name)


def in_computing_order(prices: Mapping[str, Price]) -> list[str]:
    """Each price after those that it names."""
    uses = {symbol: prices.keys() & price.names for symbol, price in prices.items()}
    return list(TopologicalSorter(uses).static_order()) if any(uses.values()) else list(prices)


def is_opened(entry: Input | None) -> bool:
    """Whether a change is attributed to the input's own inputs: true of one that has a formula and no role."""
    return entry is not None and entry.formula is not None and not entry.roles


def movers(clause: Clause, values: Mapping[str, Value], whole: Collection[str] = ()) -> list[str]:
    """The names that a change of price is attributed to. An input that is given, or in `whole`, is never opened."""
    opened: set[str] = set()

    def names_in(formula: Formula) -> Iterator[str]:
        for name in formula.names:
            entry = clause.inputs.get(name)
            if entry and entry.formula and is_opened(entry) and values[name].origin == "formula" and name not in whole:
                if name not in opened:
                    opened.add(name)
                    yield from names_in(entry.formula)
            elif name in values:
                yield name

    return list(dict.fromkeys(names_in(clause.price.formula))) if clause.price.formula else []
