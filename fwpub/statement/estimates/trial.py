"""Try it yourself: a sheet's amounts as steps that start from its inputs, for the browser."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date

from fwpub.model.derivations import Derivation, Outcome, Value
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.figures import Figure, exact_places, rounded
from fwpub.pricing.concessions import of_band
from fwpub.statement.context import Context
from fwpub.statement.estimates.steps import NetAndGross, Steps
from fwpub.statement.estimates.tariff_steps import TariffSteps
from fwpub.statement.price.legend import Symbol
from fwpub.statement.price.prices import StatedPrice, stated_price
from fwpub.statement.sections.headline import TOTAL_NAME
from fwpub.statement.sheet import Statement
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.digits import USUAL_PLACES

Json = dict[str, object]


@dataclass
class _Field:
    symbol: Symbol
    value: Value
    prices: dict[str, None] = field(default_factory=dict)


class _Trial(Steps):
    """An input that several prices take for the same months is one field. What earlier periods had stays as it was."""

    def __init__(self, prices: Iterable[StatedPrice]) -> None:
        super().__init__()
        self.fields: dict[Name, _Field] = {}
        # By their values, which the other seasons of a year's cost share.
        self._prices = {id(price.lines[0].quote.derivation.values): price for price in prices}

    def follows(self, derivation: Derivation) -> bool:
        return id(derivation.values) in self._prices

    def observed(
        self, subject: str, derivation: Derivation, symbol: str, value: Value, is_previous: bool
    ) -> Node | None:
        if is_previous:
            return None
        price = self._prices[id(derivation.values)]
        used = next(
            each for each in price.working.symbols if each.meaning.symbol == symbol and not each.meaning.is_previous
        )
        key: Hashable = "field", symbol, used.window, value.value
        name = self.figure(subject, used.meaning.name, used.unit, value.value, value.places, key)
        self.fields.setdefault(name, _Field(used, value)).prices[price.name] = None
        return name


def trial_data(context: Context, statement: Statement) -> Json | None:
    """None where no amount of the sheet has an input."""
    settled = list(_last_settled(context, statement))
    trial = _Trial([*statement.prices, *settled])
    steps = TariffSteps(trial, context.timeline)
    rows = list(_rows(steps, statement, context))
    for line in (line for price in settled for line in price.lines):
        quote, note = line.quote, f"wie abgerechnet für {line.span}"
        rows.append(_row(line.label, line.amount.unit, note, steps.quote(quote, quote.since), quote.net, quote.gross))
    if not trial.fields:
        return None
    return {
        "basis": f"Ausgangspunkt sind die Preise {statement.validity}.",
        "first": "gross" if statement.sides.first == "brutto" else "net",
        "steps": [_tree(step.tree) if step.tree else str(step.value) for step in trial.steps],
        "fields": [_field(name, each) for name, each in trial.fields.items()],
        "rows": rows,
    }


def _last_settled(context: Context, statement: Statement) -> Iterator[StatedPrice]:
    """An advance has no inputs. Its formula can be tried on the last period that has its final price."""
    timeline = context.timeline
    for price in statement.prices:
        own = price.lines[0].quote.derivation
        last: Outcome | None = own
        while last and last.period.is_advance:
            last = timeline.before(last)
        if last is not own and isinstance(last, Derivation) and last.values and (day := last.period.until):
            yield stated_price(context, timeline.quotes(price.symbol, day), timeline.tariff.terms_on(day))


def _rows(steps: TariffSteps, statement: Statement, context: Context) -> Iterator[Json]:
    day = min(max(context.today, statement.since), statement.until or date.max)
    for stated in statement.totals:
        total = stated.total
        label = german.joined([TOTAL_NAME, stated.label], ", ")
        yield _row(label, stated.amount.unit, "", steps.total(total, day), total.net, total.gross)
    for line in statement.lines:
        quote = line.quote
        held = of_band(quote.derivation.concessions, quote.band_number)
        is_capped = any(each.kind == "cap" and each.overlaps(day, day) for each in held)
        note = "mit Obergrenze" if is_capped else "mit Nachlass" if line.discount else ""
        note = german.joined([clause_text.ADVANCE * quote.derivation.period.is_advance, note, line.unbilled], ", ")
        yield _row(line.label, line.amount.unit, note, steps.quote(quote, day), quote.net, quote.gross)
    for case in statement.cases[:1]:
        note = f"{case.kw}{german.NBSP}kW, {case.kwh}{german.NBSP}kWh"
        yield _row(case.name, "€/Jahr", note, steps.bill(case.name, case.bill, day), case.bill.net, case.bill.gross)


def _row(label: str, unit: str, note: str, names: NetAndGross, net: Figure, gross: Figure | None) -> Json:
    def side(name: Name | None, figure: Figure | None) -> Json | None:
        return {"step": int(name.name), "places": figure.places} if name and figure else None

    return {"label": label, "unit": unit, "note": note, "net": side(names.net, net), "gross": side(names.gross, gross)}


def _field(name: Name, entry: _Field) -> Json:
    symbol, value = entry.symbol, entry.value.value
    places = entry.value.places if entry.value.places is not None else exact_places(value)
    text = german.figure(rounded(value, USUAL_PLACES if places is None else places))
    return {
        "step": int(name.name),
        "label": f"{symbol.meaning.name} ({symbol.meaning.symbol})" + (f" in {symbol.unit}" if symbol.unit else ""),
        "text": text,
        "hint": german.joined([symbol.window, *symbol.marks, f"geht ein in: {german.listing(entry.prices)}"], "; "),
    }


def _tree(node: Node) -> object:
    """A figure is a text such as "21/2", an earlier step is its number, and all else a list led by its kind."""
    match node:
        case Number(value):
            return str(value)
        case Name(name) | Prev(name):
            return int(name)
        case Group(inner):
            return _tree(inner)
        case Negation(operand):
            return ["chain", "0", ["-", _tree(operand)]]
        case Sum(parts) | Product(parts):
            return ["chain", _tree(parts[0][1]), *([mark, _tree(part)] for mark, part in parts[1:])]
        case Extreme(function, arguments):
            return [function, *map(_tree, arguments)]
        case Rounded(function, operand, places):
            return [function, _tree(operand), places]
