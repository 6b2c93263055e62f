"""From observations to an input's value, and from values to a price's results."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from itertools import groupby

from fwpub.formula.evaluation import Lookup, ZeroDivisorError, evaluate
from fwpub.formula.text import as_text
from fwpub.model import limits
from fwpub.model.clauses import Band, Clause, Input
from fwpub.model.derivations import MonthValue, PricePeriod, Result, Sample, Value
from fwpub.model.expressions import Formula, Name, Prev
from fwpub.model.figures import Figure, added, mean, unrounded
from fwpub.model.findings import DataError, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.model.series import SeriesInfo, weakest

_SLIPPED_FACTOR = 500


def series_value(entry: Input, day: date, series: SeriesInfo, samples: tuple[Sample, ...]) -> Value:
    months = _by_month(entry, samples) if entry.via_months or entry.weights else ()
    weights = [month.weight.value if month.weight else 1 for month in months]
    if not samples or (months and not any(weights)):
        message = _("For {day} the window of {input} holds no trading day or no weight. Correct the window.")
        raise DataError(error("empty-window", message.format(day=day, input=entry.symbol), entry.location))
    if months:
        exact = added(month.value * weight for month, weight in zip(months, weights, strict=True)) / sum(weights)
    else:
        exact = mean([sample.figure.value for sample in samples])
    value, places = _finished(entry, day, exact, samples[0].figure.places if len(samples) == 1 else None)
    status = weakest([sample.row.status for sample in samples])
    return Value("series", exact, value, places, status, day, series, samples, months)


def given_value(entry: Input, day: date, figure: Figure) -> Value:
    return Value("given", figure.value, *_finished(entry, day, figure.value, figure.places), "final", day)


def formula_value(entry: Input, formula: Formula, day: date, clause: Clause, values: Mapping[str, Value]) -> Value:
    exact = _evaluated(formula, lambda node: (clause.fixed(node.name) or values[node.name]).value, entry.symbol, day)
    parts = filter(None, (values.get(name) or clause.constants.get(name) for name in formula.names))
    return Value("formula", exact, *_finished(entry, day, exact, None), weakest(part.status for part in parts), day)


def results(
    period: PricePeriod,
    values: Mapping[str, Value],
    previous: Mapping[str, Value],
    chained_from: tuple[Figure | None, ...],
) -> tuple[Result, ...]:
    price, formula = period.price, period.formula
    if formula is None:
        figures = zip(price.rows, price.given[period.since].figures, strict=True)
        return tuple(Result(band, each.value, Figure(each.value, price.rounding.places)) for band, each in figures)

    def result(band: Band | None, own_before: Figure | None) -> Result:
        def lookup(node: Name | Prev) -> Fraction:
            if isinstance(node, Name):
                return (period.clause.fixed(node.name, band) or values[node.name]).value
            return (own_before if own_before and node.name == price.symbol else previous[node.name]).value

        exact = _evaluated(formula, lookup, price.symbol, period.since)
        return Result(band, exact, price.rounding.apply(exact), own_before)

    return tuple(result(band, own_before) for band, own_before in zip(price.rows, chained_from, strict=True))


def _by_month(entry: Input, samples: tuple[Sample, ...]) -> tuple[MonthValue, ...]:
    # A day that gave way to one in the next month still counts for the month that asked for it.
    return tuple(
        MonthValue(
            month,
            mean(sample.figure.value for sample in in_month),
            entry.weights[month.start.month - 1] if entry.weights else None,
        )
        for month, in_month in groupby(samples, lambda sample: Period.holding(sample.wanted.start, "month"))
    )


def _finished(entry: Input, day: date, exact: Fraction, places: int | None) -> tuple[Fraction, int | None]:
    """The value that formulas use, and its places."""
    if entry.base:
        (top, bottom), (base_top, base_bottom) = exact.as_integer_ratio(), entry.base.value.as_integer_ratio()
        smaller, larger = sorted((abs(top * base_bottom), abs(base_top * bottom)))
        if smaller and larger >= _SLIPPED_FACTOR * smaller:
            message = _(
                "{input} is {value} for {day}, and its base is {base}: they differ {factor}-fold or more. "
                "A thousands mark was probably read as a decimal point. Write both without one, in the same unit."
            ).format(input=entry.symbol, value=unrounded(exact, 0), day=day, base=entry.base, factor=_SLIPPED_FACTOR)
            raise DataError(error("far-from-base", message, entry.base_location))
    return (entry.rounding.apply(exact).value, entry.rounding.places) if entry.rounding else (exact, places)


def _evaluated(formula: Formula, lookup: Lookup, symbol: str, day: date) -> Fraction:
    try:
        exact = evaluate(formula.tree, lookup)
        if abs(exact.numerator) >= exact.denominator * 10**limits.DIGITS:
            raise OverflowError
    except ZeroDivisorError as fault:
        message = _("For {day}, {name} divides by {divisor}, which is zero. Correct that value or the formula.")
        message = message.format(day=day, name=symbol, divisor=shortened(as_text(fault.divisor)))
        raise DataError(error("division-by-zero", message, formula.location)) from None
    except OverflowError:
        message = _("For {day}, {name} grows to more digits than any price has. Check the formula.")
        raise DataError(error("limit-exceeded", message.format(day=day, name=symbol), formula.location)) from None
    return exact
