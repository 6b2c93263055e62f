"""What a price follows: the names behind its formula, through inputs and other prices."""

from collections.abc import Iterable, Iterator, Mapping

from fwpub.formula.reach import reached
from fwpub.model.clauses import Clause, Input, NamedPrice
from fwpub.model.tariffs import Terms
from fwpub.pricing.clauses import clause_of


def clauses_of(terms: Terms) -> dict[str, Clause]:
    return {symbol: clause for symbol, price in terms.prices.items() if (clause := clause_of(price, terms, {}))}


def names_behind(clause: Clause, start: Iterable[str] | None = None) -> list[str]:
    """The names in a price's formula, also in prev(…), or those in `start`; then those in their own formulas."""

    def parts(name: str) -> tuple[str, ...]:
        entry = clause.inputs.get(name)
        return entry.formula.names if entry and entry.formula else ()

    return reached((*clause.price.names, *clause.price.previous_names) if start is None else start, parts)


def moving_names(clause: Clause) -> list[str]:
    """The inputs and other prices that a price follows, directly or through inputs."""
    return [name for name in names_behind(clause) if name in clause.inputs or name in clause.named]


def followed(clause: Clause, clauses: Mapping[str, Clause]) -> Iterator[Input | NamedPrice]:
    """All that a price follows, also through the other prices that it names."""

    def named_prices(symbol: str) -> list[str]:
        return [name for name in moving_names(clauses[symbol]) if name in clauses]

    for symbol in reached([clause.price.symbol], named_prices):
        for name in moving_names(clauses[symbol]):
            yield clauses[symbol].inputs.get(name) or clauses[symbol].named[name]


def is_indexed(clause: Clause, clauses: Mapping[str, Clause]) -> bool:
    """A price that follows no input is a fixed amount, and has no clause in the sense of the law."""
    return any(isinstance(each, Input) for each in followed(clause, clauses))
