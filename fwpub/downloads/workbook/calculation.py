"""The worksheet "Berechnung": for each price the way from its inputs to net and gross."""

from collections.abc import Hashable, Mapping
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.downloads.workbook.grid import Cell, Grid, computed, typed
from fwpub.downloads.workbook.observations import Observations
from fwpub.formula.cells import as_cell_formula, rounding_formula
from fwpub.formula.layout import FUNCTIONS, PREVIOUS, SIGNS
from fwpub.formula.text import as_text
from fwpub.model.clauses import BASE_SUFFIX, Clause
from fwpub.model.derivations import Value
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Concession
from fwpub.pricing.vat import vat_factor
from fwpub.statement import german, steps, wording
from fwpub.statement.legend import input_name
from fwpub.statement.remarks import by_price, concession_rule

NAME = "Berechnung"


class Known(NamedTuple):
    """A cell of this worksheet, and its exact value."""

    address: str
    value: Fraction


class Amounts(NamedTuple):
    """The addresses of one amount's results."""

    formula_net: str
    net: str
    vat: str | None = None  # a factor has neither
    gross: str | None = None


Scope = dict[Name | Prev, Known]


class Calculation:
    def __init__(self, sheet: Sheet, observations: Observations) -> None:
        self.grid = Grid(NAME, (16, 44, 16, 16, 58))
        self.grid.line("Der Rechenweg", "title")
        self.grid.line(
            "Vor jedem Runden steht ein zweites RUNDEN auf weit mehr Stellen. Es beseitigt nur die winzigen Fehler des "
            "binären Rechnens, damit ein Wert genau in der Mitte kaufmännisch gerundet wird."
        )
        self.amounts: dict[tuple[str, int | None], Amounts] = {}
        self._terms, self._observations = sheet.terms, observations
        self._prices = {quotes[0].price.symbol: quotes for quotes in by_price(sheet)}
        self._homes: dict[Hashable, int] = {}
        waiting = dict(self._prices)
        while waiting:
            self._price(next(iter(waiting)), waiting)

    def _price(self, symbol: str, waiting: dict[str, list[Quote]]) -> None:
        quotes = waiting.pop(symbol)
        derivation = quotes[0].derivation
        period, clause = derivation.period, derivation.period.clause
        for named in clause.named:
            if named in waiting:
                self._price(named, waiting)
        self.grid.heading(f"{quotes[0].price.name}, berechnet für die Zeit {german.span(period.since, period.until)}")
        if period.formula:
            self.grid.line(f"{symbol} = {_written(period.formula)}", "text")
        self.grid.columns("Zeichen", "Bedeutung", "Wert", "Einheit", "Erläuterung", numbers=range(2, 3))
        before = self._values(derivation.previous, clause, earlier=True)
        scope = self._values(derivation.values, clause, earlier=False)
        scope |= {Prev(leaf.name): known for leaf, known in before.items()}
        own = {name for quote in quotes if quote.result.band for name in quote.result.band.constants}
        if period.formula:
            self._fixed([name for name in period.formula.names if name not in own], clause, scope)
        for quote in quotes:
            self.amounts[symbol, quote.band_number] = self._amount(quote, dict(scope))

    def _values(self, values: Mapping[str, Value], clause: Clause, earlier: bool) -> Scope:
        scope: Scope = {}
        for symbol, value in values.items():
            source = clause.inputs.get(symbol)
            name = input_name(source, value.series) if source else clause.named[symbol].name
            label = _previous(symbol) if earlier else symbol
            unit = wording.value_unit(symbol, value, clause)
            cell, note = self._origin(label, symbol, value, clause, scope)
            note = "; ".join(filter(None, [note, wording.STATUS_MARKS[value.status]]))
            address = self._shared(value.counted_from, label, name, cell, unit, note)
            if source and source.rounding and value.origin != "period before":
                cell = computed(rounding_formula(address, value.exact, source.rounding), value.value, value.places)
                address = self._row(label, f"gerundet {wording.rounding(source.rounding)}", cell, unit)
            scope[Name(symbol)] = Known(address, value.value)
        return scope

    def _origin(self, label: str, symbol: str, value: Value, clause: Clause, scope: Scope) -> tuple[Cell, str]:
        """A value before its rounding, and a few words on where it comes from."""
        source = clause.inputs.get(symbol)
        if source and value.series:
            window = wording.window_on(source, value.counted_from, value.series.kind)
            mean = "Gewichteter Mittelwert " if source.weights else "Mittelwert "
            cell = self._observations.cell_for(label, value, value.series)
            return cell, mean + window if len(value.samples) > 1 else window
        if source and source.formula and value.origin == "formula":
            self._fixed(list(source.formula.names), clause, scope)
            return computed(_live(source.formula, scope), value.exact, None), _written(source.formula)
        if value.origin == "price":
            note = f"Nettopreis am {german.day(value.counted_from)}, ohne Nachlass"
            other = self.amounts.get((symbol, None))
            if other and self._is_on_sheet(symbol, value):
                return computed(other.formula_net, value.value, value.places), note
            return typed(value.value, value.places), note
        note = "übernommen" if value.origin == "given" else "Wert im Zeitraum davor"
        return typed(value.exact, value.places if value.exact == value.value else None), note

    def _is_on_sheet(self, symbol: str, value: Value) -> bool:
        quote = self._prices[symbol][0]
        return quote.derivation.period.holds_on(value.counted_from) and quote.result.net.value == value.value

    def _fixed(self, names: list[str], clause: Clause, scope: Scope) -> None:
        for symbol in names:
            if Name(symbol) not in scope and (figure := clause.fixed(symbol)):
                if constant := clause.constants.get(symbol):
                    about = (constant.name or "Fester Wert", figure, german.unit(constant.unit))
                    address = self._typed(symbol, *about, wording.STATUS_MARKS[constant.status])
                else:
                    address = self._typed(symbol, f"Basiswert von {symbol.removesuffix(BASE_SUFFIX)}", figure)
                scope[Name(symbol)] = Known(address, figure.value)

    def _amount(self, quote: Quote, scope: Scope) -> Amounts:
        symbol, unit = quote.price.symbol, wording.unit(quote, self._terms)
        self.grid.line(wording.band(quote.price, quote.band, self._terms), "column")
        net = formula_net = self._net(quote, scope, unit)
        if quote.concession:
            net = self._reduced(quote, quote.concession, formula_net, unit)
        if not wording.is_money(quote):
            return Amounts(formula_net, net)
        vat = self._typed("", "Umsatzsteuer", quote.vat, "%")
        exact = quote.net.value * vat_factor(quote.vat)
        formula = rounding_formula(f"{net}*(100+{vat})/100", exact, Rounding.to_places(quote.gross.places))
        gross = computed(formula, quote.gross.value, quote.gross.places, "result")
        return Amounts(formula_net, net, vat, self._row(symbol, "Bruttopreis", gross, unit))

    def _net(self, quote: Quote, scope: Scope, unit: str) -> str:
        period, result, symbol = quote.derivation.period, quote.result, quote.price.symbol
        if period.formula is None:
            return self._row(symbol, "Nettopreis", typed(result.net.value, result.net.places), unit, "übernommen")
        for name, figure in result.band.constants.items() if result.band else ():
            if name in period.formula.names:
                address = self._row(name, "Fester Wert dieser Stufe", typed(figure.value, figure.places))
                scope[Name(name)] = Known(address, figure.value)
        if old := result.chained_from:
            address = self._row(_previous(symbol), "Bisheriger Preis", typed(old.value, old.places), unit)
            scope[Prev(symbol)] = Known(address, old.value)
        rule = period.price.rounding
        exact = computed(_live(period.formula, scope), result.exact, max(rule.places + 2, 6))
        address = self._row("", "Ergebnis der Formel", exact, unit, "Anfangspreis" if period.is_initial else "")
        net = computed(rounding_formula(address, result.exact, rule), result.net.value, result.net.places, "result")
        return self._row(symbol, "Nettopreis", net, unit, f"gerundet {wording.rounding(rule)}")

    def _reduced(self, quote: Quote, concession: Concession, net: str, unit: str) -> str:
        amount, full, rule = concession.amount, quote.result.net.value, quote.derivation.period.price.rounding
        name = "Obergrenze" if concession.kind == "cap" else "Nachlass"
        cell = typed(amount.value, amount.places)
        by = self._row("", name, cell, "%" if concession.kind == "percent" else unit, concession.reason or "")
        formula = {
            "cap": f"IF({net}<={by},{net},{rounding_formula(by, amount.value, rule)})",
            "minus": rounding_formula(f"{net}-{by}", full - amount.value, rule),
            "percent": rounding_formula(f"{net}*(100-{by})/100", full * (100 - amount.value) / 100, rule),
        }[concession.kind]
        cell = computed(formula, quote.net.value, quote.net.places, "result")
        return self._row(quote.price.symbol, "Nettopreis mit Nachlass", cell, unit, concession_rule(concession, quote))

    def _typed(self, symbol: str, name: str, figure: Figure, unit: str = "", note: str = "") -> str:
        return self._shared(None, symbol, name, typed(figure.value, figure.places), unit, note)

    def _shared(self, day: date | None, symbol: str, name: str, cell: Cell, unit: str, note: str) -> str:
        """A figure that several prices use is typed once, so that one edit reaches them all."""
        home = self._homes.setdefault((day, symbol, cell), self.grid.next_row) if cell.style == "typed" else None
        if home not in (None, self.grid.next_row):
            cell, note = cell._replace(style="number", formula=f"C{home}"), f"aus Zeile {home}"
        return self._row(symbol, name, cell, unit, note)

    def _row(self, symbol: str, name: str, cell: Cell, unit: str = "", note: str = "") -> str:
        return f"C{self.grid.add(symbol, name, cell, unit, note)}"


def _live(formula: Formula, scope: Scope) -> str:
    return as_cell_formula(formula.tree, lambda leaf: scope[leaf].address, lambda leaf: scope[leaf].value)


def _previous(symbol: str) -> str:
    return f"{symbol} ({PREVIOUS})"


def _written(formula: Formula) -> str:
    def leaf(node: Number | Name | Prev) -> str:
        if isinstance(node, Number):
            return steps.number(node)
        return _previous(node.name) if isinstance(node, Prev) else node.name

    text = as_text(formula.tree, leaf).replace("*", SIGNS["*"]).replace("-", SIGNS["-"])
    for function, word in FUNCTIONS.items():
        text = text.replace(f"{function}(", f"{word}(")
    return text
