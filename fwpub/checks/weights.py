"""Whether a formula gives its base price when every input stands at its base value.

Only the part that scales the base price is looked at. What is added to that part (a levy) or multiplies it as a
whole (a phase-in factor, a change of unit) may have any size.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from fwpub.checks.scope import TariffScope
from fwpub.formula.evaluation import evaluate
from fwpub.formula.text import as_text
from fwpub.model.clauses import BASE_SUFFIX, Band, Clause
from fwpub.model.expressions import Group, Name, Node, Number, Prev, Product, Rounded, Sum, children, walk
from fwpub.model.figures import rounded, unrounded
from fwpub.model.findings import Finding, shortened
from fwpub.model.language import _

_PLACES = 8
_NEAR_ONE = Fraction(1, 2)


def weights(scope: TariffScope) -> Iterator[Finding]:
    for clauses in scope.clauses.values():
        for symbol, clause in clauses.items():
            seasons = [replace(clause, season=each) for each in clause.price.seasons] or [clause]
            variants = [(each, row) for each in seasons for row in clause.price.rows]
            wrong = dict(each for variant, row in variants for each in _wrong_factors(variant, row, clauses))
            for base, factor in wrong.items():
                message = _(
                    "With every input at its base value, {price} is {factor} times {base}, and not that amount itself. "
                    "Check that the weights add up to 1, and that each input is divided by its own base."
                ).format(price=symbol, factor=unrounded(factor, 0), base=shortened(as_text(base)))
                yield scope.warning("weights-not-one", message, clause.price.formula_location)


@dataclass
class _AtBase:
    """The value of each name when all inputs stand at their bases. Raises LookupError for one that has none."""

    clause: Clause
    band: Band | None
    clauses: Mapping[str, Clause]
    guessed: bool = False  # a base was taken from a typed divisor, which might be a conversion instead
    known: dict[str, Fraction] = field(default_factory=dict)

    def value(self, node: Name | Prev) -> Fraction:
        if node.name not in self.known:
            self.known[node.name] = self._value(node.name)
        return self.known[node.name]

    def is_fixed(self, node: Node) -> bool:
        names = (each for each in walk(node) if isinstance(each, Name | Prev))
        return all(self._fixed(each.name) is not None for each in names)

    def holds_ratio(self, node: Node) -> bool:
        """Whether the node divides an input by something, itself or in the formula of a name that it uses."""
        for each in walk(node):
            if isinstance(each, Product) and "/" in dict(each.factors) and not self.is_fixed(each):
                return True
            inner = self._definition(each.name) if isinstance(each, Name) else None
            if inner and any(isinstance(part, Product) and "/" in dict(part.factors) for part in walk(inner)):
                return True
        return False

    def _value(self, name: str) -> Fraction:
        for symbol in (name, name + BASE_SUFFIX):
            if (value := self._fixed(symbol)) is not None:
                return value
        if name in self.clause.price.previous_names:
            return Fraction(1)  # a chain compares a value with itself, so any will do
        if (divisor := self._typed_divisor(name)) is not None:
            self.guessed = True
            return divisor
        if inner := self._definition(name):
            other = _AtBase(self.clauses[name], None, self.clauses, known=self.known) if name in self.clauses else self
            value = evaluate(inner, other.value)
            self.guessed |= other.guessed
            return value
        raise LookupError(name)

    def _fixed(self, name: str) -> Fraction | None:
        figure = self.clause.fixed(name, self.band)
        return figure.value if figure else None

    def _definition(self, name: str) -> Node | None:
        entry = self.clause.inputs.get(name)
        if entry and entry.formula and entry.base is None:
            return entry.formula.tree
        is_factor = name in self.clause.named and not self.clauses[name].price.billed
        formula = self.clauses[name].price.formula if is_factor else None
        return formula.tree if formula else None

    def _typed_divisor(self, name: str) -> Fraction | None:
        formulas = [self.clause.price.formula, *(entry.formula for entry in self.clause.inputs.values())]
        products = (node for each in formulas if each for node in walk(each.tree) if isinstance(node, Product))
        for product in products:
            for (_operator, above), (operator, below) in pairwise(product.factors):
                if above == Name(name) and operator == "/" and self.is_fixed(below):
                    return evaluate(below, self.value)
        return None


def _wrong_factors(clause: Clause, band: Band | None, clauses: Mapping[str, Clause]) -> Iterator[tuple[Node, Fraction]]:
    """The base price and the factor that the formula puts on it at the base values, if that factor is not 1."""
    if clause.price.formula is None:
        return
    tree = clause.price.formula.tree
    at_base = _AtBase(clause, band, clauses)
    named = _named_base_price(clause)
    base = named or _leading_amount(tree, at_base)
    if base is None:
        return
    for part in _scaling_parts(tree, base, at_base):
        try:
            factor = rounded(evaluate(part, at_base.value) / evaluate(base, at_base.value), _PLACES).value
        except (LookupError, ArithmeticError):
            continue
        # Where base price or bases are only inferred, a factor far from 1 shows another kind of formula.
        if factor != 1 and ((named and not at_base.guessed) or abs(factor - 1) < _NEAR_ONE):
            yield base, factor


def _named_base_price(clause: Clause) -> Node | None:
    price = clause.price
    if price.symbol in price.previous_names:
        return Prev(price.symbol)
    names = (name for name in (price.symbol + BASE_SUFFIX, price.symbol + "0") if name in price.names)
    return next(map(Name, names), None)


def _leading_amount(tree: Node, at_base: _AtBase) -> Node | None:
    """The 42.29 of 42.29 * (0.3 + 0.7 * I/I_0)."""
    for node in walk(tree):
        if isinstance(node, Product):
            first, (operator, second) = node.factors[0][1], node.factors[1]
            is_amount = isinstance(first, Number | Name) and at_base.is_fixed(first)
            if is_amount and operator == "*" and at_base.holds_ratio(second):
                return first
    return None


def _scaling_parts(node: Node, base: Node, at_base: _AtBase) -> Iterator[Node]:
    with_base = [child for child in children(node) if base in walk(child)]
    if isinstance(node, Sum) and len(with_base) > 1 and not isinstance(base, Number):
        whole = Sum(tuple(_terms_with(node, base)))
        if not at_base.is_fixed(whole):
            yield whole
    elif isinstance(node, Product) and ("*", base) in node.factors:
        if ratios := tuple(_ratios(node, base, at_base)):
            yield Product((("*", base), *ratios))
    else:
        for child in with_base:
            yield from _scaling_parts(child, base, at_base)


def _terms_with(node: Sum, base: Node) -> Iterator[tuple[Literal["+", "-"], Node]]:
    for sign, term in node.terms:
        while isinstance(term, Group | Rounded):
            term = children(term)[0]
        if base in walk(term):
            yield sign, term


def _ratios(product: Product, base: Node, at_base: _AtBase) -> Iterator[tuple[Literal["*", "/"], Node]]:
    """The factors that set inputs against their bases."""
    factors = [factor for factor in product.factors if factor != ("*", base)]
    above = [index for index, (operator, node) in enumerate(factors) if operator == "*" and not at_base.is_fixed(node)]
    kept: set[int] = set()
    for index in above:
        node = factors[index][1]
        own_bases = [("/", Name(node.name + BASE_SUFFIX)), ("/", Prev(node.name))] if isinstance(node, Name) else []
        if below := [place for place, factor in enumerate(factors) if factor in own_bases]:
            kept |= {index, below[0]}
        elif at_base.holds_ratio(node):
            kept.add(index)
        elif index + 1 < len(factors) and factors[index + 1][0] == "/":
            kept |= {index, index + 1}
    return (factors[index] for index in sorted(kept))
