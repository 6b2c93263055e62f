"""How many digits of an unrounded value are printed: enough for a pocket calculator to reach the same price."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from fwpub.formula.evaluation import evaluate
from fwpub.model.derivations import Derivation, Result, Value
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding, truncated
from fwpub.model.immutable import immutable
from fwpub.statement.words import german

USUAL_PLACES = 6
MOST_PLACES = 8  # a pocket calculator takes about ten digits
_SPARE_PLACES = 2


class Equation(NamedTuple):
    """A formula with its left side. With `figures`, those stand in place of its names."""

    name: str
    formula: Formula
    is_previous: bool = False  # the left side stands in prev(…)
    figures: Mapping[Name | Prev, str] | None = None


@immutable(slots=True)
class Digits:
    """Prints the values of one derivation, wherever they show."""

    derivation: Derivation
    places: int  # of values that no rule rounds
    as_fractions: bool = False  # no number of places reaches the price

    def value(self, value: Value) -> str:
        """What formulas use. A fraction prints as "122/3"."""
        if value.places is not None:
            return german.figure(Figure(value.value, value.places))
        text = self.cut(value.value)
        if self.as_fractions and text.endswith("…"):
            return "/".join(german.figure(Figure(Fraction(part), 0)) for part in value.value.as_integer_ratio())
        return text

    def cut(self, value: Fraction, at_least: int = 0) -> str:
        return german.cut(value, max(self.places, at_least), at_least)

    def filled_in(self, name: str, formula: Formula, result: Result, earlier: bool = False) -> Equation:
        """`earlier` is for the formulas behind `derivation.previous`."""
        figures = {}
        for leaf in formula.leaves:
            found = _lookup(self.derivation, leaf, result, earlier)
            figures[leaf] = german.figure(found) if isinstance(found, Figure) else self.value(found)
        return Equation(name, formula, earlier, figures)


def digits_of(derivation: Derivation) -> Digits:
    values = (*derivation.values.values(), *derivation.previous.values())
    if all(value.places is not None or not 10**USUAL_PLACES % value.value.denominator for value in values):
        return Digits(derivation, USUAL_PLACES)
    places = next((each for each in (USUAL_PLACES, MOST_PLACES) if _suffice(derivation, each)), None)
    return Digits(derivation, places or MOST_PLACES, places is None)


def number(leaf: Number) -> str:
    return german.percent(leaf.figure) if leaf.percent else german.figure(leaf.figure)


def before_rounding(exact: Fraction, rule: Rounding) -> str:
    return german.cut(exact, rule.places + _SPARE_PLACES + (rule.places < 2), rule.places)


def is_tie(exact: Fraction, rule: Rounding) -> bool:
    """Whether a value lies exactly between two rounded ones, where a calculator's last digit could mislead."""
    top, bottom = exact.as_integer_ratio()
    halves, rest = divmod(2 * top * rule.step.denominator, bottom * rule.step.numerator)
    return not rest and halves % 2 == 1


def _lookup(derivation: Derivation, leaf: Name | Prev, result: Result, earlier: bool) -> Figure | Value:
    if earlier and leaf.name in derivation.previous:
        return derivation.previous[leaf.name]
    return derivation.lookup(leaf, result)


def _suffice(derivation: Derivation, places: int) -> bool:
    """Whether values cut off after `places` give every rounded figure of the derivation."""

    def reaches(formula: Formula, rule: Rounding, target: Fraction, result: Result, earlier: bool = False) -> bool:
        def typed(leaf: Name | Prev) -> Fraction:
            found = _lookup(derivation, leaf, result, earlier)
            is_cut = isinstance(found, Value) and found.places is None
            return truncated(found.value, places).value if is_cut else found.value

        try:
            return rule.apply(evaluate(formula.tree, typed)).value == target
        except (ZeroDivisionError, OverflowError):
            return False

    def inputs_reached(values: Mapping[str, Value], earlier: bool) -> bool:
        return all(
            reaches(source.formula, source.rounding, value.value, derivation.results[0], earlier)
            for symbol, value in values.items()
            if value.origin == "formula" and (source := period.clause.inputs[symbol]).formula and source.rounding
        )

    period = derivation.period
    formula, rule = period.formula, period.price.rounding
    return (
        (formula is None or all(reaches(formula, rule, result.amount.value, result) for result in derivation.results))
        and inputs_reached(derivation.values, earlier=False)
        and inputs_reached(derivation.previous, earlier=True)
    )
