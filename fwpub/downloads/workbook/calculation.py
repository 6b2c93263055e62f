"""The worksheet "Berechnung": for each price the way from its inputs to net and gross."""

from collections.abc import Hashable
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.downloads.workbook.grid import Cell, Grid, computed, typed
from fwpub.downloads.workbook.observations import ValuesSheet
from fwpub.formula.cells import as_cell_formula, rounding_formula
from fwpub.formula.layout import FUNCTIONS, PREVIOUS, SIGNS
from fwpub.formula.text import as_text
from fwpub.model.clauses import Clause
from fwpub.model.derivations import Value
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding
from fwpub.statement.price.legend import Symbol, fixed_name, previous_meaning
from fwpub.statement.price.lines import Discount, PriceLine
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.price.working import StatedResult
from fwpub.statement.sheet import Statement
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.digits import USUAL_PLACES, number

NAME = "Berechnung"


class Known(NamedTuple):
    """A cell of this worksheet, and its exact value."""

    address: str
    value: Fraction


class Amounts(NamedTuple):
    """The addresses of one amount's results."""

    by_formula: str
    net: str
    vat: str | None = None  # a factor has neither
    gross: str | None = None


Scope = dict[Name | Prev, Known]


class Calculation:
    def __init__(self, statement: Statement, observations: ValuesSheet) -> None:
        self.grid = Grid(NAME, (16, 44, 16, 16, 58))
        self.grid.line("Der Rechenweg", "title")
        self.grid.line(
            "Vor jedem Runden steht ein zweites RUNDEN auf weit mehr Stellen. Es beseitigt nur die winzigen Fehler des "
            "binären Rechnens, damit ein Wert genau in der Mitte kaufmännisch gerundet wird."
        )
        self.amounts: dict[tuple[str, int | None], Amounts] = {}
        self._terms, self._observations = statement.sheet.terms, observations
        self._prices = {price.symbol: price for price in statement.prices}
        self._homes: dict[Hashable, int] = {}
        waiting = dict(self._prices)
        while waiting:
            self._price(next(iter(waiting)), waiting)

    def _price(self, symbol: str, waiting: dict[str, StatedPrice]) -> None:
        price = waiting.pop(symbol)
        derivation = price.lines[0].quote.derivation
        period, clause = derivation.period, derivation.period.clause
        for named in clause.named:
            if named in waiting:
                self._price(named, waiting)
        self.grid.heading(f"{price.name}, berechnet für die Zeit {german.span(period.since, period.until)}")
        if period.formula:
            self.grid.line(f"{symbol} = {_written(period.formula)}", "text")
        self.grid.columns("Zeichen", "Bedeutung", "Wert", "Einheit", "Erläuterung", numbers=range(2, 3))
        symbols = {(each.meaning.symbol, each.meaning.is_previous): each for each in price.working.symbols}
        before = self._values([(symbols[name, True], value) for name, value in derivation.previous.items()], clause)
        scope = self._values([(symbols[name, False], value) for name, value in derivation.values.items()], clause)
        scope |= {Prev(leaf.name): known for leaf, known in before.items()}
        banded = {name for band in period.price.rows if band for name in band.constants}
        if period.formula:
            self._fixed([name for name in period.formula.names if name not in banded], clause, scope)
        for result in price.working.results:
            self.amounts[symbol, result.line.quote.band_number] = self._amount(result, dict(scope))

    def _values(self, values: list[tuple[Symbol, Value]], clause: Clause) -> Scope:
        """Each after those that it is computed from."""
        scope: Scope = {}
        for symbol, value in values:
            name, source = symbol.meaning.symbol, clause.inputs.get(symbol.meaning.symbol)
            label = _previous(name) if symbol.meaning.is_previous else name
            cell, origin = self._unrounded(label, symbol, value, clause, scope)
            note = german.joined(dict.fromkeys([origin, *symbol.marks]), "; ")
            address = self._shared(value.counted_from, label, symbol.meaning.name, cell, symbol.unit, note)
            if source and source.rounding and value.origin != "period before":
                cell = computed(rounding_formula(address, value.exact, source.rounding), value.value, value.places)
                address = self._row(label, f"gerundet {clause_text.rounding(source.rounding)}", cell, symbol.unit)
            scope[Name(name)] = Known(address, value.value)
        return scope

    def _unrounded(self, label: str, symbol: Symbol, value: Value, clause: Clause, scope: Scope) -> tuple[Cell, str]:
        """A value before its rounding, and a few words on where it comes from."""
        origin, meaning = symbol.origin, symbol.meaning
        assert origin is not None, "a value that was used has an origin"
        if origin.observations and meaning.credit:
            return self._observations.cell_for(label, value, origin.observations, meaning.credit), origin.summary
        if origin.equation:
            formula = origin.equation.formula
            self._fixed(list(formula.names), clause, scope)
            return computed(_live(formula, scope), value.exact, None), _written(formula)
        other = self.amounts.get((meaning.symbol, None)) if origin.kind == "price" else None
        if other and (address := self._on_sheet(meaning.symbol, value, clause, other)):
            return computed(address, value.value, value.places), origin.summary
        return typed(value.exact, value.places if value.exact == value.value else None), origin.summary

    def _on_sheet(self, symbol: str, value: Value, clause: Clause, amounts: Amounts) -> str | None:
        """The cell of a named price, if this sheet has the very figure that was read."""
        quote, is_gross = self._prices[symbol].lines[0].quote, clause.price.is_gross
        if not quote.derivation.period.holds_on(value.counted_from):
            return None
        if quote.gross is None or quote.is_gross == is_gross:
            return amounts.by_formula if quote.result.amount.value == value.value else None
        figure, address = (quote.gross, amounts.gross) if is_gross else (quote.net, amounts.net)
        return address if figure.value == value.value and not quote.concession else None

    def _fixed(self, names: list[str], clause: Clause, scope: Scope) -> None:
        for symbol in names:
            if Name(symbol) not in scope and (figure := clause.fixed(symbol)):
                constant = clause.constants.get(symbol)
                about = (german.unit(constant.unit), clause_text.STATUS_MARKS[constant.status]) if constant else ()
                address = self._typed(symbol, fixed_name(symbol, clause, self._terms), figure, *about)
                scope[Name(symbol)] = Known(address, figure.value)

    def _amount(self, result: StatedResult, scope: Scope) -> Amounts:
        line = result.line
        self.grid.line(line.band, "column")
        amount = by_formula = self._net(result, scope)
        if line.discount and result.reduced:
            amount = self._reduced(line, line.discount, result.reduced.name, by_formula)
        if line.amount.gross is None or result.other_side is None:
            return Amounts(by_formula, amount)
        is_gross, vat = line.quote.is_gross, self._typed("", "Umsatzsteuer", line.quote.vat, "%")
        figure = line.amount.net if is_gross else line.amount.gross
        formula = f"{amount}*100/(100+{vat})" if is_gross else f"{amount}*(100+{vat})/100"
        formula = rounding_formula(formula, result.exact_other_side, Rounding.to_places(figure.places))
        cell = computed(formula, figure.value, figure.places, "result")
        other = self._row(line.symbol, result.other_side.name, cell, line.amount.unit)
        return Amounts(by_formula, other, vat, amount) if is_gross else Amounts(by_formula, amount, vat, other)

    def _net(self, stated: StatedResult, scope: Scope) -> str:
        quote, symbol, unit = stated.line.quote, stated.line.symbol, stated.line.amount.unit
        period, result = quote.derivation.period, quote.result
        if period.formula is None:
            return self._row(
                symbol, stated.rounded.name, typed(result.amount.value, result.amount.places), unit, stated.rounded.note
            )
        for name, figure in result.band.constants.items() if result.band else ():
            if name in period.formula.names:
                cell = typed(figure.value, figure.places)
                scope[Name(name)] = Known(
                    self._row(name, fixed_name(name, period.clause, self._terms), cell), figure.value
                )
        self._fixed(list(period.formula.names), period.clause, scope)  # a constant that only other bands override
        if old := result.chained_from:
            name = previous_meaning(symbol, period.clause).name
            scope[Prev(symbol)] = Known(
                self._row(_previous(symbol), name, typed(old.value, old.places), unit), old.value
            )
        rule = period.price.rounding
        exact = computed(_live(period.formula, scope), result.exact, max(rule.places + 2, USUAL_PLACES))
        note = {"initial": "Anfangspreis", "advance": clause_text.ADVANCE}.get(period.basis, "")
        address = self._row("", "Ergebnis der Formel", exact, unit, note)
        net = computed(
            rounding_formula(address, result.exact, rule), result.amount.value, result.amount.places, "result"
        )
        return self._row(symbol, stated.rounded.name, net, unit, stated.rounded.note)

    def _reduced(self, line: PriceLine, discount: Discount, name: str, net: str) -> str:
        quote, concession, unit = line.quote, discount.concession, line.amount.unit
        amount, full, rule = concession.amount, quote.result.amount.value, quote.derivation.period.price.rounding
        kind = "Obergrenze" if concession.kind == "cap" else "Nachlass"
        cell = typed(amount.value, amount.places)
        by = self._row("", kind, cell, "%" if concession.kind == "percent" else unit, concession.reason or "")
        formula = {
            "cap": f"IF({net}<={by},{net},{rounding_formula(by, amount.value, rule)})",
            "minus": rounding_formula(f"{net}-{by}", full - amount.value, rule),
            "percent": rounding_formula(f"{net}*(100-{by})/100", full * (100 - amount.value) / 100, rule),
        }[concession.kind]
        cell = computed(formula, quote.amount.value, quote.amount.places, "result")
        return self._row(quote.price.symbol, name, cell, unit, discount.rule)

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
            return number(node)
        return _previous(node.name) if isinstance(node, Prev) else node.name

    text = as_text(formula.tree, leaf).replace("*", SIGNS["*"]).replace("-", SIGNS["-"])
    for function, word in FUNCTIONS.items():
        text = text.replace(f"{function}(", f"{word}(")
    return text
