"""The tree of a formula. Equal trees compute the same, however they were spelt."""

from collections.abc import Callable, Iterator
from dataclasses import field, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.immutable import immutable


@immutable(slots=True)
class Number:
    """`figure` is what was typed: 30 for 30%."""

    value: Fraction
    figure: Figure = field(compare=False)
    percent: bool = field(default=False, compare=False)


@immutable(slots=True)
class Name:
    name: str


@immutable(slots=True)
class Prev:
    name: str


@immutable(slots=True)
class Negation:
    operand: "Node"


@immutable(slots=True)
class Group:
    """Brackets as the contract sets them."""

    inner: "Node"
    square: bool = field(default=False, compare=False)


@immutable(slots=True)
class Sum:
    """The first term's sign is always +."""

    terms: tuple[tuple[Literal["+", "-"], "Node"], ...]


@immutable(slots=True)
class Product:
    """The first factor's operator is always *."""

    factors: tuple[tuple[Literal["*", "/"], "Node"], ...]


@immutable(slots=True)
class Extreme:
    function: Literal["min", "max"]
    arguments: tuple["Node", ...]


@immutable(slots=True)
class Rounded:
    function: Literal["round", "trunc"]
    operand: "Node"
    places: int


Node = Number | Name | Prev | Negation | Group | Sum | Product | Extreme | Rounded


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum(parts) | Product(parts):
            return tuple(part for _, part in parts)
        case Negation(inner) | Group(inner) | Rounded(_, inner):
            return (inner,)
        case Extreme(_, arguments):
            return arguments
    return ()


def walk(node: Node) -> Iterator[Node]:
    """Every node, in reading order."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(children(node)))


def with_replaced(node: Node, substitute: Callable[[Node], Node | None]) -> Node:
    """A copy of the tree in which each node for which `substitute` gives another is that one."""
    if (other := substitute(node)) is not None:
        return other
    match node:
        case Sum(terms):
            return Sum(tuple((sign, with_replaced(term, substitute)) for sign, term in terms))
        case Product(factors):
            return Product(tuple((operator, with_replaced(factor, substitute)) for operator, factor in factors))
        case Extreme(_, arguments):
            return replace(node, arguments=tuple(with_replaced(argument, substitute) for argument in arguments))
        case Group(inner):
            return replace(node, inner=with_replaced(inner, substitute))
        case Negation(operand) | Rounded(_, operand):
            return replace(node, operand=with_replaced(operand, substitute))
    return node


@immutable()
class Formula:
    tree: Node
    location: Location = field(default=NOWHERE, compare=False)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names outside prev(…), each once, in reading order."""
        return tuple(dict.fromkeys(node.name for node in walk(self.tree) if isinstance(node, Name)))

    @cached_property
    def leaves(self) -> tuple[Name | Prev, ...]:
        return (*map(Name, self.names), *map(Prev, self.previous_names))

    @cached_property
    def all_names(self) -> tuple[str, ...]:
        return (*self.names, *self.previous_names)

    @cached_property
    def size(self) -> int:
        return sum(1 for _node in walk(self.tree))

    @cached_property
    def previous_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in walk(self.tree) if isinstance(node, Prev)))
