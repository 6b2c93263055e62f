"""A formula tree as a spreadsheet's cell formula that rounds as the engine does.

A spreadsheet computes in binary: a mean of exactly 40.685 may arrive as 40.684999999999995 and be rounded down. So
each rounding first clears that noise, by rounding to a guard of several more places.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate

from fwpub.formula.evaluation import Lookup, evaluate
from fwpub.formula.text import spelt
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.figures import Figure, Rounding, rounded, truncated

_GUARD_PLACES = 6
_SOUND_DIGITS = 13  # of a double's 15 to 16, after a few operations
_ALL_DIGITS = 16
_EXCEL_LENGTH = 8192
_EXCEL_DEPTH = 64


def as_cell_formula(node: Node, address: Callable[[Name | Prev], str], lookup: Lookup) -> str:
    """In the file format's English, without the equals sign. `lookup` gives the exact value behind each address."""

    def text(node: Node) -> str:
        match node:
            case Number():
                return spelt(node)
            case Name() | Prev():
                return address(node)
            case Sum(parts) | Product(parts):
                return text(parts[0][1]) + "".join(mark + text(part) for mark, part in parts[1:])
            case Negation(operand):
                return "-" + text(operand)
            case Group(inner):
                return f"({text(inner)})"
            case Extreme(function, arguments):
                return f"{function.upper()}({','.join(map(text, arguments))})"
            case Rounded(function, operand, places):
                return _cut(function, text(operand), evaluate(operand, lookup), places)

    return text(node)


def rounding_formula(text: str, exact: Fraction, rule: Rounding) -> str:
    """Rounds the cell formula `text`, whose true value is `exact`."""
    if rule.is_decimal:
        return _cut("round", text, exact, rule.places)
    step = Figure(rule.step, rule.places)
    return f"ROUND({_cut('round', f'({text})/{step}', exact / rule.step, 0)}*{step},{rule.places})"


def fits_a_cell(text: str) -> bool:
    """Excel refuses a whole workbook over one formula that is too long or too deep."""
    if text.count("(") <= _EXCEL_DEPTH:
        return len(text) < _EXCEL_LENGTH
    depth = max(accumulate((mark == "(") - (mark == ")") for mark in text))
    return len(text) < _EXCEL_LENGTH and depth <= _EXCEL_DEPTH


def _cut(function: str, text: str, exact: Fraction, places: int) -> str:
    cut = rounded if function == "round" else truncated
    whole_digits = len(str(abs(exact.numerator) // exact.denominator))
    guard = max(places + 1, min(places + _GUARD_PLACES, _SOUND_DIGITS - whole_digits))
    # The guard grows while it would round a value that is really just below a tie up to that tie.
    while (
        guard + whole_digits < _ALL_DIGITS
        and 10 ** (guard - 1) % exact.denominator
        and cut(rounded(exact, guard - 1).value, places) != cut(exact, places)
    ):
        guard += 1
    return f"{function.upper()}(ROUND({text},{guard}),{places})"
