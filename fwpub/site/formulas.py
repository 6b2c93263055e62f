"""Formulas for pages: with their symbols, and with the figures put in."""

from functools import lru_cache

from markupsafe import Markup

from fwpub.documents.steps import Steps, number
from fwpub.formula import mathml
from fwpub.model.derivations import Result
from fwpub.model.expressions import Formula, Name, Number, Prev

_PREVIOUS = "bisher"


@lru_cache(maxsize=1024)
def symbol(name: str, is_previous: bool = False) -> Markup:
    return Markup(f"<math>{mathml.symbol(name, _PREVIOUS if is_previous else '')}</math>")


def with_symbols(name: str, formula: Formula) -> Markup:
    return Markup(mathml.as_mathml(formula.tree, _symbolic, mathml.symbol(name)))


def with_figures(name: str, formula: Formula, steps: Steps, result: Result, earlier: bool = False) -> Markup:
    def figure(leaf: Number | Name | Prev) -> str:
        return mathml.numeral(steps.put_in(leaf, result, earlier))

    return Markup(mathml.as_mathml(formula.tree, figure, mathml.symbol(name, _PREVIOUS if earlier else "")))


def _symbolic(leaf: Number | Name | Prev) -> str:
    if isinstance(leaf, Number):
        return mathml.numeral(number(leaf))
    return mathml.symbol(leaf.name, _PREVIOUS if isinstance(leaf, Prev) else "")
