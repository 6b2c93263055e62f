"""Formulas for pages: with their symbols, and with the figures put in."""

from functools import lru_cache

from markupsafe import Markup

from fwpub.formula import mathml
from fwpub.formula.layout import PREVIOUS
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.statement.words.digits import number


@lru_cache(maxsize=1024)
def symbol(name: str, is_previous: bool = False) -> Markup:
    return Markup(f"<math>{mathml.symbol(name, PREVIOUS if is_previous else '')}</math>")


def with_symbols(name: str, formula: Formula) -> Markup:
    return Markup(mathml.as_mathml(formula.tree, _symbolic, mathml.symbol(name)))


def with_gaps(name: str, formula: Formula, earlier: bool) -> tuple[str, list[Name | Prev]]:
    """MathML for `str.format`, and the name that each of its gaps stands for."""
    names: list[Name | Prev] = []

    def gap(leaf: Number | Name | Prev) -> str:
        if isinstance(leaf, Number):
            return _symbolic(leaf)
        names.append(leaf)
        return f"{{{len(names) - 1}}}"

    return mathml.as_mathml(formula.tree, gap, mathml.symbol(name, PREVIOUS if earlier else "")), names


def _symbolic(leaf: Number | Name | Prev) -> str:
    if isinstance(leaf, Number):
        return mathml.numeral(number(leaf))
    return mathml.symbol(leaf.name, PREVIOUS if isinstance(leaf, Prev) else "")
