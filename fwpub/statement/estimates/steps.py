"""Amounts as a list of formula trees, each over the steps before it, for a reader who wants to try other values.

The browser and the spreadsheet then need to know nothing of chains, concessions or VAT: they only evaluate trees.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import NamedTuple

from fwpub.formula.evaluation import evaluate
from fwpub.model.derivations import Derivation, Result, Value
from fwpub.model.expressions import (
    Group,
    Name,
    Node,
    Number,
    Prev,
    Product,
    Rounded,
    Sum,
)
from fwpub.model.figures import Figure, Rounding, exact_places


class Step(NamedTuple):
    subject: str  # the price or case that first needed it
    label: str
    unit: str
    value: Fraction
    places: int | None
    tree: Node | None  # None for a plain figure. Its names are the numbers of earlier steps


class NetAndGross(NamedTuple):
    net: Name
    gross: Name | None  # a factor has none


def number(value: Fraction | int) -> Node:
    """Of a value that is not negative."""
    value = Fraction(value)
    if (places := exact_places(value)) is None:
        return Group(ratio([number(value.numerator)], [number(value.denominator)]))
    return Number(value, Figure(value, places))


def added(terms: Iterable[Node], less: Iterable[Node] = ()) -> Node:
    first, *others = terms
    signed = Sum((("+", first), *(("+", each) for each in others), *(("-", each) for each in less)))
    return Group(signed) if len(signed.terms) > 1 else first


def ratio(above: Iterable[Node], below: Iterable[Node] = ()) -> Node:
    """Leaves out factors of one. A divisor must be a name, a number or in brackets."""
    one = number(1)
    first, *others = [each for each in above if each != one] or [one]
    product = Product(
        (("*", first), *(("*", each) for each in others), *(("/", each) for each in below if each != one))
    )
    return product if len(product.factors) > 1 else first


def rounded_by(node: Node, rule: Rounding) -> Node:
    if not rule.is_decimal:
        node = ratio([Rounded("round", ratio([node], [number(rule.step)]), 0), number(rule.step)])
    return Rounded("round", node, rule.places)


class Steps(ABC):
    """A subclass says which figures the reader may change."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._names: dict[Hashable, Name] = {}

    @abstractmethod
    def follows(self, derivation: Derivation) -> bool:
        """Whether another price takes this one's steps, and not its figure."""

    @abstractmethod
    def observed(
        self, subject: str, derivation: Derivation, symbol: str, value: Value, is_previous: bool
    ) -> Node | None:
        """A value from a series or `given`, before its rounding. None where it stays as it is."""

    def given(self, derivation: Derivation, result: Result) -> Node | None:
        """The same for the amount of a price that is not computed."""
        return None

    def value_of(self, name: Name | Prev) -> Fraction:
        return self.steps[int(name.name)].value

    def figure(
        self, subject: str, label: str, unit: str, value: Fraction, places: int | None, key: Hashable = None
    ) -> Name:
        return self._step(key or (label, unit, value), Step(subject, label, unit, value, places, None))

    def computed(self, subject: str, label: str, unit: str, tree: Node, places: int | None = None) -> Name:
        tree = tree.inner if isinstance(tree, Group) else tree
        if isinstance(tree, Name):
            return tree
        return self._names.get(tree) or self._step(
            tree, Step(subject, label, unit, evaluate(tree, self.value_of), places, tree)
        )

    def _step(self, key: Hashable, step: Step) -> Name:
        if key not in self._names:
            self._names[key] = Name(str(len(self.steps)))
            self.steps.append(step)
        return self._names[key]
