"""A formula tree as MathML, in pieces that a line may break between."""

from collections.abc import Callable
from html import escape

from fwpub.formula.layout import FUNCTIONS, SIGNS, factors, subscripted
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum

Leaf = Callable[[Number | Name | Prev], str]

_BREAK = "</mrow></math> <math><mrow>"  # browsers break no line inside one <math>


def as_mathml(node: Node, leaf: Leaf, start: str = "") -> str:
    """`leaf` gives the MathML of a number or a name. `start` is MathML to stand before an equals sign."""
    return f"<math><mrow>{start}{_operator('=') if start else ''}{_layout(node, leaf, _BREAK)}</mrow></math>"


def symbol(name: str, remark: str = "") -> str:
    stem, below = subscripted(name, remark)
    upright = f'<mi mathvariant="normal">{escape(stem)}</mi>' if len(stem) == 1 else f"<mi>{escape(stem)}</mi>"
    return f"<msub>{upright}<mtext>{escape(below)}</mtext></msub>" if below else upright


def numeral(text: str) -> str:
    """A printed number. A negative one gets brackets, and "122/3" a fraction bar."""
    if "/" in text:
        top, bottom = text.split("/")
        return f"<mrow><mo>(</mo><mfrac><mn>{top}</mn><mn>{bottom}</mn></mfrac><mo>)</mo></mrow>"
    return f"<mrow><mo>(</mo><mn>{text}</mn><mo>)</mo></mrow>" if text[0] == "−" else f"<mn>{text}</mn>"


def _operator(sign: str) -> str:
    return f'<mo form="infix">{sign}</mo>'


def _layout(node: Node, leaf: Leaf, gap: str) -> str:
    match node:
        case Name() | Number() | Prev():
            return leaf(node)
        case Sum(terms):
            rest = (gap + _operator(SIGNS[sign]) + _layout(term, leaf, gap) for sign, term in terms[1:])
            return _layout(terms[0][1], leaf, gap) + "".join(rest)
        case Product():
            return _product(node, leaf, gap)
        case Group(inner):
            return _bracketed(_layout(inner, leaf, gap), "[]" if node.square else "()")
        case Negation(operand):
            return '<mo form="prefix">−</mo>' + _layout(operand, leaf, gap)
        case Extreme(function, arguments):
            listed = f"<mo>;</mo>{gap}".join(_layout(argument, leaf, gap) for argument in arguments)
            return f"<mi>{FUNCTIONS[function]}</mi>{_bracketed(listed)}"
        case Rounded(function, operand, places):
            listed = f"{_layout(operand, leaf, gap)}<mo>;</mo>{gap}<mtext>{places}\u00a0Stellen</mtext>"
            return f"<mi>{FUNCTIONS[function]}</mi>{_bracketed(listed)}"


def _product(node: Product, leaf: Leaf, gap: str) -> str:
    parts: list[str] = []
    for sign, factor, divisor in factors(node):
        if divisor:
            top, bottom = (_layout(part, leaf, "") for part in (factor, divisor))
            text = f"<mfrac><mrow>{top}</mrow><mrow>{bottom}</mrow></mfrac>"
        else:
            text = _layout(factor, leaf, gap)
        # A weight stays on one line with its ratio.
        stays = len(parts) == 1 and isinstance(node.factors[0][1], Number) and not isinstance(factor, Group)
        parts.append(("" if stays else gap) + _operator(SIGNS[sign]) + text if parts else text)
    return "".join(parts)


def _bracketed(inner: str, pair: str = "()") -> str:
    # The two brackets may end up in different <math> elements, where they cannot stretch: a class sizes them.
    size = ' class="tall"' if "<mfrac>" in inner else ""
    opening, closing = (f'<mo stretchy="false"{size}>{mark}</mo>' for mark in pair)
    return opening + inner + closing
