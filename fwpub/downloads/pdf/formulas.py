"""Formulas for the PDF, each with the words that a screen reader says for it."""

from collections.abc import Callable

from fwpub.formula import typst
from fwpub.formula.layout import PREVIOUS
from fwpub.formula.text import as_text
from fwpub.model.derivations import Result
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.statement.steps import Steps, number

Equation = dict[str, object]
_SPOKEN = {
    " * ": " mal ",
    " / ": " geteilt durch ",
    " + ": " plus ",
    "-": " minus ",
    "−": " minus ",
    "_": " ",
    "round(": "runden(",
    "trunc(": "abschneiden(",
    "(": " Klammer auf ",
    "[": " Klammer auf ",
    ")": " Klammer zu ",
    "]": " Klammer zu ",
}


def with_symbols(name: str, formula: Formula) -> Equation:
    def pieces(leaf: Number | Name | Prev) -> typst.Pieces:
        if isinstance(leaf, Number):
            return typst.numeral(number(leaf))
        return typst.symbol(leaf.name, PREVIOUS if isinstance(leaf, Prev) else "")

    def words(leaf: Number | Name | Prev) -> str:
        if isinstance(leaf, Number):
            return number(leaf)
        return f"{leaf.name} {PREVIOUS}" if isinstance(leaf, Prev) else leaf.name

    return _equation(name, "", formula, pieces, words)


def with_figures(name: str, formula: Formula, steps: Steps, result: Result, earlier: bool = False) -> Equation:
    def figure(leaf: Number | Name | Prev) -> str:
        return steps.put_in(leaf, result, earlier)

    return _equation(name, PREVIOUS if earlier else "", formula, lambda leaf: typst.numeral(figure(leaf)), figure)


def _equation(
    name: str, remark: str, formula: Formula, pieces: typst.Leaf, words: Callable[[Number | Name | Prev], str]
) -> Equation:
    spoken = f"{name} {remark} gleich {as_text(formula.tree, words)}"
    for mark, word in _SPOKEN.items():
        spoken = spoken.replace(mark, word)
    return {
        "pieces": typst.symbol(name, remark) + typst.sign("=") + typst.as_pieces(formula.tree, pieces),
        "alt": " ".join(spoken.split()),
    }
