"""Exact evaluation of a formula tree."""

from collections.abc import Callable
from fractions import Fraction

from fwpub.model import limits
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.figures import rounded, truncated

Lookup = Callable[[Name | Prev], Fraction]
_TOO_LARGE = 10**limits.RESULT_DIGITS


class ZeroDivisorError(ZeroDivisionError):
    def __init__(self, divisor: Node) -> None:
        super().__init__(divisor)
        self.divisor = divisor


def evaluate(node: Node, lookup: Lookup) -> Fraction:
    """Raises ZeroDivisorError, or OverflowError where the digits pass their limit."""
    return Fraction(*_ratio(node, lookup))


def _ratio(node: Node, lookup: Lookup) -> tuple[int, int]:
    # Numerator and denominator stay unreduced integers: reducing at every step is most of what Fraction costs.
    match node:
        case Name() | Prev():
            return lookup(node).as_integer_ratio()
        case Number():
            return node.value.as_integer_ratio()
        case Product():
            top, bottom = 1, 1
            for operator, factor in node.factors:
                above, below = _ratio(factor, lookup)
                if operator == "/":
                    if not above:
                        raise ZeroDivisorError(factor)
                    above, below = below, above
                top, bottom = _bounded(top * above, bottom * below)
            return top, bottom
        case Sum():
            top, bottom = 0, 1
            for sign, term in node.terms:
                above, below = _ratio(term, lookup)
                top, bottom = _bounded(top * below + (above if sign == "+" else -above) * bottom, bottom * below)
            return top, bottom
        case Group():
            return _ratio(node.inner, lookup)
        case Negation(operand):
            top, bottom = _ratio(operand, lookup)
            return -top, bottom
        case Extreme(function, arguments):
            pick = min if function == "min" else max
            return pick(evaluate(argument, lookup) for argument in arguments).as_integer_ratio()
        case Rounded(function, operand, places):
            cut = rounded if function == "round" else truncated
            return cut(evaluate(operand, lookup), places).value.as_integer_ratio()


def _bounded(top: int, bottom: int) -> tuple[int, int]:
    if abs(top) >= _TOO_LARGE or abs(bottom) >= _TOO_LARGE:
        top, bottom = Fraction(top, bottom).as_integer_ratio()
        if max(abs(top), bottom) >= _TOO_LARGE:
            raise OverflowError
    return top, bottom
