"""Where each value of a derivation came from, going by what was really used and not by the clause."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.clauses import Input
from fwpub.model.derivations import Sample, Value
from fwpub.model.immutable import immutable
from fwpub.model.periods import Period, add_months
from fwpub.model.series import PERIOD_LENGTH, Kind
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.windows import months_of
from fwpub.statement.context import Context
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import read_as
from fwpub.statement.words.digits import MOST_PLACES, Digits, Equation, before_rounding

GIVEN_VALUE = f"Für diese Anpassung {clause_text.GIVEN} und hier nicht nachgerechnet"


class Row(NamedTuple):
    """One observation, or one month of a mean of months."""

    period: str
    value: str  # empty where the licence forbids showing it
    remark: str = ""
    mark: str = ""
    link: str | None = None


@immutable(eq=False)
class Observations:
    """The rows of a series that one value was taken from."""

    window: str  # Oktober bis Dezember 2023
    rows: tuple[Row, ...]
    months: tuple[Row, ...]  # with `via: months` or `weights`
    months_lead: str
    product: str  # the delivery period of exchange prices
    withheld: str  # a sentence, where the licence forbids single values
    division: str  # "244,11 ÷ 6"; empty for a single value, or where single values are withheld


@immutable(slots=True)
class Origin:
    kind: Literal["series", "given", "formula", "price", "period before"]
    summary: str  # in a few words; empty for a formula
    lead: str  # what precedes the value in its working, such as "Mittelwert: 244,11 ÷ 6 = "; empty if it needs none
    observations: Observations | None = None
    equation: Equation | None = None

    @property
    def window(self) -> str:
        return self.observations.window if self.observations else ""


def origin_of(context: Context, symbol: str, value: Value, digits: Digits, earlier: bool) -> Origin:
    """`earlier` is for the values behind prev(…)."""
    derivation = digits.derivation
    source = derivation.period.clause.inputs.get(symbol)
    rule = source.rounding if source and source.rounding and value.exact != value.value else None
    unrounded = f"{before_rounding(value.exact, rule)}, gerundet " if rule else ""
    if source and value.series:
        rows = (
            _observations(value)
            if value.months
            else context.windows.get(value.samples, id(value.series), lambda: _observations(value))
        )
        if len(rows.rows) == 1:
            return Origin("series", rows.window, unrounded, rows)
        mean = "Gewichteter Mittelwert" if source.weights else "Mittelwert"
        division = f"{rows.division} = " if rows.division else ""
        return Origin("series", f"{mean} {rows.window}", f"Mittelwert: {division}{unrounded}", rows)
    if source and source.formula and value.origin == "formula":
        equation = digits.filled_in(symbol, source.formula, derivation.results[0], earlier)
        return Origin("formula", "", unrounded, equation=equation)
    if value.origin == "given":
        return Origin("given", clause_text.GIVEN, f"{GIVEN_VALUE}: {unrounded}")
    if value.origin == "price":
        what = read_as(derivation.period.clause.named[symbol].unit, derivation.period.price)
        return Origin("price", f"{what} am {german.day(value.counted_from)}, ohne Nachlass", "")
    return Origin("period before", "Wert im Zeitraum davor", "")


def awaited_window(source: Input, adjusted_on: date, kind: Kind) -> str:
    """What a price that is still being determined will take."""
    if source.window is None or given_day(source, adjusted_on):
        return ""
    day = counted_from(source, adjusted_on)
    if kind == "step":
        return _window([Period(add_months(day, source.window.at), "day")], kind)
    length = "month" if kind == "daily" else PERIOD_LENGTH[kind]
    return _window([Period.holding(month.start, length) for month in months_of(source.window, day)], kind)


def _window(wanted: Sequence[Period], kind: Kind) -> str:
    first, last = wanted[0], wanted[-1]
    if kind == "step":
        return f"Stand {german.period(first)}"
    if first == last and kind != "daily":
        return f"Jahr {first}" if kind == "yearly" else german.period(first)
    return german.periods(Period.holding(first.start, "month"), Period.holding(last.end, "month"))


def _observations(value: Value) -> Observations:
    assert value.series is not None
    withheld, kind, delivery = not value.series.republish, value.series.kind, value.samples[0].row.delivery
    months = tuple(
        Row(german.period(month), german.cut(mean, MOST_PLACES), f"Gewicht {german.figure(weight)}" if weight else "")
        for month, mean, weight in (() if withheld else value.months)
    )
    weighted = ", jeder mit seinem Gewicht malgenommen" if months and months[0].remark else ""
    return Observations(
        window=_window([value.samples[0].wanted, value.samples[-1].wanted], kind),
        rows=tuple(_row(sample, kind == "step", withheld) for sample in value.samples),
        months=months,
        months_lead=f"Daraus die Monatswerte{weighted}:" if months else "",
        product=f"Lieferung {german.period(delivery)}" if delivery else "",
        withheld=clause_text.WITHHELD if withheld else "",
        division="" if withheld else _division(value),
    )


def _row(sample: Sample, is_step: bool, withheld: bool) -> Row:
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
    return Row(label, figure, remark, clause_text.STATUS_MARKS[row.status], row.source)


def _division(value: Value) -> str:
    if value.months:
        divisor = sum((month.weight.value if month.weight else Fraction(1) for month in value.months), Fraction(0))
    elif len(value.samples) > 1:
        divisor = Fraction(len(value.samples))
    else:
        return ""
    places = MOST_PLACES if value.months else max(sample.figure.places for sample in value.samples)
    return f"{german.cut(value.exact * divisor, places, 0 if value.months else places)} ÷ {german.cut(divisor, 12)}"
