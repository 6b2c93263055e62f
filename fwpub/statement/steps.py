"""A derivation as the steps that a reader repeats with a pocket calculator."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from fwpub.formula.evaluation import evaluate
from fwpub.model.derivations import Derivation, Result, Sample, Value
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding, truncated
from fwpub.model.sheets import Quote
from fwpub.pricing.vat import vat_factor
from fwpub.statement import german, wording

_PLACES_TO_TRY = (6, 8)  # a pocket calculator takes about ten digits
_SPARE_PLACES = 2


class Line(NamedTuple):
    """One observation, or one month of a mean of months."""

    period: str
    value: str  # empty where the licence forbids showing it
    remark: str = ""
    mark: str = ""
    link: str | None = None


@dataclass(frozen=True)
class Working:
    """How one value came from its observations."""

    lines: tuple[Line, ...]
    months: tuple[Line, ...]  # with `via: months` or `weights`
    product: str  # the delivery period of exchange prices
    withheld: bool  # the licence forbids single values
    division: str  # "244,11 ÷ 6"; empty for a single value, or where single values are withheld


@dataclass(frozen=True)
class Steps:
    """The figures to put into a derivation's formulas, with enough places to reach its prices."""

    derivation: Derivation
    places: int | None  # of values that no rule rounds; None where only exact fractions reach the price

    def value(self, value: Value) -> str:
        """What formulas use. A fraction prints as "122/3"."""
        if value.places is not None:
            return german.figure(Figure(value.value, value.places))
        text = german.cut(value.value, self.places or _PLACES_TO_TRY[-1])
        if self.places is None and text.endswith("…"):
            return "/".join(german.figure(Figure(Fraction(part), 0)) for part in value.value.as_integer_ratio())
        return text

    def put_in(self, leaf: Number | Name | Prev, result: Result, earlier: bool = False) -> str:
        """The figure for a leaf of a formula. `earlier` is for the formulas behind `derivation.previous`."""
        if isinstance(leaf, Number):
            return number(leaf)
        found = _lookup(self.derivation, leaf, result, earlier)
        return german.figure(found) if isinstance(found, Figure) else self.value(found)


def steps(derivation: Derivation) -> Steps:
    values = (*derivation.values.values(), *derivation.previous.values())
    if all(value.places is not None or not 10 ** _PLACES_TO_TRY[0] % value.value.denominator for value in values):
        return Steps(derivation, _PLACES_TO_TRY[0])
    return Steps(derivation, next((places for places in _PLACES_TO_TRY if _suffice(derivation, places)), None))


def number(leaf: Number) -> str:
    return german.percent(leaf.figure) if leaf.percent else german.figure(leaf.figure)


def before_rounding(exact: Fraction, rule: Rounding) -> str:
    return german.cut(exact, rule.places + _SPARE_PLACES + (rule.places < 2), rule.places)


def is_tie(exact: Fraction, rule: Rounding) -> bool:
    """Whether a value lies exactly between two rounded ones, where a calculator's last digit could mislead."""
    top, bottom = exact.as_integer_ratio()
    halves, rest = divmod(2 * top * rule.step.denominator, bottom * rule.step.numerator)
    return not rest and halves % 2 == 1


def gross_working(quote: Quote) -> str:
    """48,537 × 1,19 = 57,75903, before rounding."""
    factor = vat_factor(quote.vat)
    exact = before_rounding(quote.net.value * factor, Rounding.to_places(quote.gross.places))
    return f"{german.figure(quote.net)} × {german.cut(factor, quote.vat.places + 2, 2)} = {exact}"


def working(value: Value) -> Working:
    withheld = value.series is not None and not value.series.republish
    is_step = value.series is not None and value.series.kind == "step"
    delivery = value.samples[0].row.delivery if value.samples else None
    lines = tuple(_line(sample, is_step, withheld) for sample in value.samples)
    product = f"Lieferung {german.period(delivery)}" if delivery else ""
    if withheld:
        return Working(lines, (), product, True, "")
    months = tuple(
        Line(german.period(month), german.cut(mean, 8), f"Gewicht {german.figure(weight)}" if weight else "")
        for month, mean, weight in value.months
    )
    return Working(lines, months, product, False, _division(value))


def _line(sample: Sample, is_step: bool, withheld: bool) -> Line:
    row = sample.row
    label, remark = german.period(row.period), ""
    if is_step:
        label = german.span(row.period.start, row.until)
        remark = f"bekannt gegeben am {german.day(row.announced)}" if row.announced else ""
    elif row.period > sample.wanted:
        remark = f"statt {german.period(sample.wanted)}"
    elif row.period < sample.wanted:
        label, remark = german.period(sample.wanted), f"nicht veröffentlicht, Wert von {label}"
    figure = "" if withheld else german.figure(sample.figure)
    return Line(label, figure, remark, wording.STATUS_MARKS[row.status], row.source)


def _division(value: Value) -> str:
    if value.months:
        divisor = sum((month.weight.value if month.weight else Fraction(1) for month in value.months), Fraction(0))
    elif len(value.samples) > 1:
        divisor = Fraction(len(value.samples))
    else:
        return ""
    places = 8 if value.months else max(sample.figure.places for sample in value.samples)
    return f"{german.cut(value.exact * divisor, places, 0 if value.months else places)} ÷ {german.cut(divisor, 12)}"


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
        (formula is None or all(reaches(formula, rule, result.net.value, result) for result in derivation.results))
        and inputs_reached(derivation.values, earlier=False)
        and inputs_reached(derivation.previous, earlier=True)
    )
