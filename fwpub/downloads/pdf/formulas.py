"""Formulas for the PDF, each with the words that a screen reader says for it."""

from fwpub.formula import typst
from fwpub.formula.layout import PREVIOUS
from fwpub.formula.text import as_text
from fwpub.model.expressions import Name, Number, Prev
from fwpub.statement.words.digits import Equation, number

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


def set_equation(equation: Equation) -> dict[str, object]:
    tree, figures = equation.formula.tree, equation.figures
    remark = PREVIOUS if equation.is_previous else ""

    def words(leaf: Number | Name | Prev) -> str:
        if isinstance(leaf, Number):
            return number(leaf)
        return figures[leaf] if figures else f"{leaf.name} {PREVIOUS}" if isinstance(leaf, Prev) else leaf.name

    def pieces(leaf: Number | Name | Prev) -> typst.Pieces:
        if figures or isinstance(leaf, Number):
            return typst.numeral(words(leaf))
        return typst.symbol(leaf.name, PREVIOUS if isinstance(leaf, Prev) else "")

    spoken = f"{equation.name} {remark} gleich {as_text(tree, words)}"
    for mark, word in _SPOKEN.items():
        spoken = spoken.replace(mark, word)
    return {
        "pieces": typst.symbol(equation.name, remark) + typst.sign("=") + typst.as_pieces(tree, pieces),
        "alt": " ".join(spoken.split()),
    }
