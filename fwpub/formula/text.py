"""A formula tree as one line of text."""

from collections.abc import Callable

from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum

Leaf = Callable[[Number | Name | Prev], str]


def spelt(leaf: Number | Name | Prev) -> str:
    match leaf:
        case Number():
            return f"{leaf.figure}%" if leaf.percent else str(leaf.figure)
        case Name(name):
            return name
        case Prev(name):
            return f"prev({name})"


def as_text(node: Node, leaf: Leaf = spelt) -> str:
    """With the default `leaf`, text that parses to the same tree. Pass another to put figures in."""
    match node:
        case Number() | Name() | Prev():
            return leaf(node)
        case Sum(parts) | Product(parts):
            return as_text(parts[0][1], leaf) + "".join(f" {mark} {as_text(part, leaf)}" for mark, part in parts[1:])
        case Negation(operand):
            return "-" + as_text(operand, leaf)
        case Group(inner):
            return f"[{as_text(inner, leaf)}]" if node.square else f"({as_text(inner, leaf)})"
        case Extreme(function, arguments):
            return f"{function}({'; '.join(as_text(argument, leaf) for argument in arguments)})"
        case Rounded(function, operand, places):
            return f"{function}({as_text(operand, leaf)}; {places})"
