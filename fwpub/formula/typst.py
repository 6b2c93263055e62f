"""A formula tree as plain data for the Typst template. It is never markup, so no name can become a command."""

from collections.abc import Callable

from fwpub.formula.layout import FUNCTIONS, SIGNS, factors, subscripted
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum

Pieces = list[dict[str, object]]
Leaf = Callable[[Number | Name | Prev], Pieces]


def as_pieces(node: Node, leaf: Leaf) -> Pieces:
    """`leaf` gives the pieces of a number or a name."""
    match node:
        case Name() | Number() | Prev():
            return leaf(node)
        case Sum(terms):
            return [piece for mark, term in terms for piece in (*sign(SIGNS[mark]), *as_pieces(term, leaf))][1:]
        case Product():
            return _product(node, leaf)
        case Group(inner):
            return _bracketed(as_pieces(inner, leaf), "[]" if node.square else "()")
        case Negation(operand):
            return _text(SIGNS["-"]) + as_pieces(operand, leaf)
        case Extreme(function, arguments):
            return _call(function, [as_pieces(argument, leaf) for argument in arguments])
        case Rounded(function, operand, places):
            return _call(function, [as_pieces(operand, leaf), _text(f"{places}\u00a0Stellen")])


def symbol(name: str, remark: str = "") -> Pieces:
    stem, below = subscripted(name, remark)
    return [{"text": stem, "below": below}]


def numeral(text: str) -> Pieces:
    """A printed number. A negative one gets brackets, and "122/3" a fraction bar."""
    if "/" in text:
        return _bracketed(_fraction(*map(_text, text.split("/"))))
    return _bracketed(_text(text)) if text[0] == SIGNS["-"] else _text(text)


def sign(mark: str) -> Pieces:
    return [{"sign": mark}]


def _product(node: Product, leaf: Leaf) -> Pieces:
    pieces: Pieces = []
    for at, (mark, top, bottom) in enumerate(factors(node)):
        if at == 1 and isinstance(node.factors[0][1], Number):
            pieces.append({"sticks": SIGNS[mark]})  # a weight stays on one line with what it weighs
        elif at:
            pieces += sign(SIGNS[mark])
        above = as_pieces(top, leaf)
        pieces += _fraction(above, as_pieces(bottom, leaf)) if bottom else above
    return pieces


def _text(text: str) -> Pieces:
    return [{"text": text}]


def _fraction(top: Pieces, bottom: Pieces) -> Pieces:
    return [{"top": top, "bottom": bottom}]


def _bracketed(inner: Pieces, pair: str = "()") -> Pieces:
    return [{"inner": inner, "brackets": pair}]


def _call(function: str, arguments: list[Pieces]) -> Pieces:
    listed = [piece for argument in arguments for piece in (*sign(";"), *argument)][1:]
    return _text(FUNCTIONS[function]) + _bracketed(listed)
