"""What a price would have been, had one typical slip been made in computing it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from fwpub.formula.text import as_text
from fwpub.model.clauses import Clause, Input
from fwpub.model.derivations import Derivation, Result
from fwpub.model.expressions import Formula, Name, Node, Product, Rounded, Sum, walk, with_replaced
from fwpub.model.figures import Rounding
from fwpub.model.findings import shortened
from fwpub.model.language import _
from fwpub.model.periods import MONTHS_IN
from fwpub.model.series import PERIOD_LENGTH
from fwpub.pricing.advances import derive_advance
from fwpub.pricing.deriving import derive
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.windows import Sampler, months_of

_SIGNS_TRIED = 100
_PLACES_OF_MEANS = (1, 2)
_PLACES_OF_RATIOS = (2, 3, 4, 5)


class Slip(NamedTuple):
    code: str
    text: str
    clause: Clause


class Miscalculation(NamedTuple):
    code: str
    text: str
    results: tuple[Result, ...]


@dataclass
class Miscalculations:
    """For the periods of one tariff, computed once each."""

    timeline: Timeline
    sampler: Sampler
    _found: dict[tuple[str, date], list[Miscalculation]] = field(default_factory=dict)

    def of(self, derivation: Derivation) -> list[Miscalculation]:
        period = derivation.period
        key = (period.price.symbol, period.since)
        if key not in self._found:
            kinds = (_flipped_signs, _moved_windows, _other_rounding) if period.basis == "formula" else ()
            slips = (slip for kind in kinds for slip in kind(derivation))
            self._found[key] = [each for slip in slips if (each := self._computed(slip, derivation))]
        return self._found[key]

    def alternatives(self, derivation: Derivation) -> Iterator[Miscalculation]:
        """Amounts that are right for the price, only not on the printed day: its advance, and its other seasons."""
        period = derivation.period
        if period.price.advance and not period.is_advance:
            advance = derivation.settles or derive_advance(period, self.timeline.before(derivation), ())
            if isinstance(advance, Derivation):
                yield Miscalculation("advance", _("The advance, which the final price has replaced."), advance.results)
        for season in (each for each in period.price.seasons if each != period.clause.season):
            text = _("The price of the season from {day}.").format(day=season)
            slip = Slip("other-season", text, replace(period.clause, season=season))
            yield from filter(None, [self._computed(slip, derivation)])

    def _computed(self, slip: Slip, derivation: Derivation) -> Miscalculation | None:
        # Untouched inputs keep the values that were used, which a record may have frozen.
        inputs = derivation.period.clause.inputs
        known = {
            name: value
            for name, value in derivation.values.items()
            if value.origin != "formula" and slip.clause.inputs.get(name) is inputs.get(name)
        }
        period, before = replace(derivation.period, clause=slip.clause), self.timeline.before(derivation)
        outcome = derive(period, before, self.timeline.on, self.sampler, (), known, derivation.previous)
        return Miscalculation(slip.code, slip.text, outcome.results) if isinstance(outcome, Derivation) else None


def _flipped_signs(derivation: Derivation) -> Iterator[Slip]:
    clause = derivation.period.clause
    for symbol, formula in _formulas(clause).items():
        # From the inside out, since the shortest sum that explains a figure is the easiest to find on a sheet.
        sums = [node for node in walk(formula.tree) if isinstance(node, Sum)][::-1]
        signs = [(each, index) for each in sums for index in range(1, len(each.terms))]
        for node, index in signs[:_SIGNS_TRIED]:
            sign, term = node.terms[index]
            flipped = Sum((*node.terms[:index], ("-" if sign == "+" else "+", term), *node.terms[index + 1 :]))
            text = _("A flipped sign in {name}: {wrong} instead of {right}.").format(
                name=symbol, wrong=shortened(as_text(flipped), 120), right=shortened(as_text(node), 120)
            )
            tree = with_replaced(formula.tree, _only(node, flipped))
            yield Slip("flipped-sign", text, _with_formula(clause, symbol, replace(formula, tree=tree)))


def _moved_windows(derivation: Derivation) -> Iterator[Slip]:
    clause = derivation.period.clause
    measured = {name: value for name, value in derivation.values.items() if value.series and name in clause.inputs}
    for direction in (-1, 1):
        means: dict[str, Input] = {}
        for name, value in measured.items():
            entry = clause.inputs[name]
            assert value.series is not None and entry.window is not None
            months = direction * MONTHS_IN.get(PERIOD_LENGTH[value.series.kind], 1)
            mean = entry.window.mean and (entry.window.mean[0] + months, entry.window.mean[1] + months)
            window = replace(entry.window, mean=mean, at=entry.window.at + months)
            wrong, right = (
                " – ".join(dict.fromkeys(map(str, months_of(each, value.counted_from))))
                for each in (window, entry.window)
            )
            text = _("{name} taken for {wrong} instead of {right}.").format(name=name, wrong=wrong, right=right)
            moved = {name: replace(entry, window=window)}
            means |= moved if mean and abs(months) == 1 else {}
            yield Slip("shifted-window", text, _with_inputs(clause, moved))
        if len(means) > 1:
            early = _("The windows of {names} taken one month too early.")
            text = early if direction < 0 else _("The windows of {names} taken one month too late.")
            yield Slip("shifted-window", text.format(names=", ".join(means)), _with_inputs(clause, means))


def _other_rounding(derivation: Derivation) -> Iterator[Slip]:
    clause = derivation.period.clause
    means = {name: entry for name, entry in clause.inputs.items() if entry.window and entry.window.mean}
    if any(entry.rounding for entry in means.values()):
        exact = {name: replace(entry, rounding=None) for name, entry in means.items()}
        yield Slip("other-rounding", _("The means were not rounded."), _with_inputs(clause, exact))
    for places in _PLACES_OF_MEANS if means else ():
        cut = {name: replace(entry, rounding=Rounding.to_places(places)) for name, entry in means.items()}
        text = _("The means were rounded to steps of {step}.").format(step=_step(places))
        yield Slip("other-rounding", text, _with_inputs(clause, cut))
    if (formula := clause.price.formula) is None:
        return
    for places in _PLACES_OF_RATIOS:
        tree = with_replaced(formula.tree, _rounded_ratios(clause, places))
        text = _("Each input's ratio to its base was rounded to steps of {step}.").format(step=_step(places))
        yield Slip("other-rounding", text, _with_formula(clause, clause.price.symbol, replace(formula, tree=tree)))


def _step(places: int) -> str:
    return "0." + "1".rjust(places, "0")


def _only(old: Node, new: Node) -> Callable[[Node], Node | None]:
    return lambda node: new if node is old else None


def _rounded_ratios(clause: Clause, places: int) -> Callable[[Node], Node | None]:
    def rewritten(node: Node) -> Node | None:
        if not isinstance(node, Product):
            return None
        *weights, (operator, above), divisor = node.factors
        if isinstance(above, Name) and above.name in clause.inputs and (operator, divisor[0]) == ("*", "/"):
            return Product((*weights, ("*", Rounded("round", Product((("*", above), divisor)), places))))
        return None

    return rewritten


def _formulas(clause: Clause) -> dict[str, Formula]:
    inputs = {symbol: entry.formula for symbol, entry in clause.inputs.items() if entry.formula}
    return inputs | ({clause.price.symbol: clause.price.formula} if clause.price.formula else {})


def _with_formula(clause: Clause, symbol: str, formula: Formula) -> Clause:
    if symbol == clause.price.symbol:
        return replace(clause, price=replace(clause.price, formula=formula))
    return _with_inputs(clause, {symbol: replace(clause.inputs[symbol], formula=formula)})


def _with_inputs(clause: Clause, inputs: Mapping[str, Input]) -> Clause:
    return replace(clause, inputs={**clause.inputs, **inputs})
