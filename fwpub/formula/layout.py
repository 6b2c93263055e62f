"""What the page and the PDF agree on when they set a formula: signs, subscripts and fraction bars."""

from collections.abc import Iterator
from typing import NamedTuple

from fwpub.model.expressions import Group, Name, Node, Number, Prev, Product, walk

SIGNS = {"+": "+", "-": "−", "*": "×", "/": "÷"}
FUNCTIONS = {"min": "min", "max": "max", "round": "runden", "trunc": "abschneiden"}
PREVIOUS = "bisher"
_LEAVES_OVER_A_BAR = 4  # a longer numerator would be wider than a phone


class Factor(NamedTuple):
    sign: str
    top: Node
    bottom: Node | None  # under a fraction bar


def subscripted(name: str, remark: str = "") -> tuple[str, str]:
    """AP_CO2_0 becomes AP with the subscript CO2,0."""
    stem, *indices = name.split("_")
    return stem, ",".join(filter(None, [*indices, remark]))


def factors(product: Product) -> Iterator[Factor]:
    """A short factor and the short divisor after it share a fraction bar, which replaces their brackets."""
    rest = list(product.factors)
    while rest:
        sign, factor = rest.pop(0)
        if sign == "*" and rest and rest[0][0] == "/" and _is_short(factor) and _is_short(rest[0][1]):
            yield Factor(sign, _bare(factor), _bare(rest.pop(0)[1]))
        else:
            yield Factor(sign, factor, None)


def _is_short(node: Node) -> bool:
    if isinstance(node, Name | Number | Prev):
        return True
    return sum(isinstance(part, Name | Number | Prev) for part in walk(node)) <= _LEAVES_OVER_A_BAR


def _bare(node: Node) -> Node:
    return node.inner if isinstance(node, Group) else node
