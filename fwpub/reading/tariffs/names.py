"""Checks that every name in a tariff's formulas stands for something that may be used there."""

from collections.abc import Iterator, Set
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import product

from fwpub.formula.evaluation import ZeroDivisorError, evaluate
from fwpub.formula.text import as_text
from fwpub.model import limits
from fwpub.model.clauses import BASE_SUFFIX, Band, Clause, Input, Price
from fwpub.model.expressions import Formula, Name, Node, Prev, Product, walk
from fwpub.model.findings import Finding, Location, error, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.tariffs import Terms

Fault = tuple[str, Finding]  # with the name of the price or input that it makes unusable


def name_faults(terms: Terms, unreadable: Set[str]) -> Iterator[Fault]:
    """`unreadable` are names whose definition has a fault that is already reported."""
    yield from _clashes(terms)
    skipped = {*unreadable, *(name + BASE_SUFFIX for name in unreadable)}
    bases = [entry.base_symbol for entry in terms.inputs.values() if entry.base is not None]
    fixed = dict.fromkeys([*terms.constants, *bases]).keys()
    for entry in terms.inputs.values():
        yield from ((entry.symbol, fault) for fault in _input_faults(entry, terms, fixed, skipped))
    for price in terms.prices.values():
        yield from ((price.symbol, fault) for fault in _price_faults(price, terms, fixed, skipped))
        yield from ((price.symbol, fault) for fault in _zero_divisors(price, terms))
    yield from _cycles(terms)


def _clashes(terms: Terms) -> Iterator[Fault]:
    definitions = [
        *((symbol, entry.location) for symbol, entry in terms.constants.items()),
        *((symbol, entry.location) for symbol, entry in terms.prices.items()),
        *((symbol, entry.location) for symbol, entry in terms.inputs.items()),
        *((entry.base_symbol, entry.base_location) for entry in terms.inputs.values() if entry.base is not None),
    ]
    first: dict[str, Location] = {}
    for symbol, location in definitions:
        if symbol in first:
            yield symbol, _clash(symbol, first[symbol], location)
        first.setdefault(symbol, location)
    # A row or a season may override a constant, unless an input uses that too: an input has one value for all rows.
    in_inputs = {name for entry in terms.inputs.values() if entry.formula for name in entry.formula.names}
    for price in terms.prices.values():
        own = [(symbol, row.location) for row in price.rows if row for symbol in row.constants]
        own += {(symbol, price.location): None for constants in price.seasons.values() for symbol in constants}
        for symbol, location in own:
            if symbol in first and (symbol not in terms.constants or symbol in in_inputs):
                yield price.symbol, _clash(symbol, first[symbol], location)


def _clash(symbol: str, first: Location, second: Location) -> Finding:
    message = _('The name "{name}" is also defined in line {line}. Rename or remove one of the two.')
    return error("repeated-name", message.format(name=symbol, line=first.seen_from(second)), second)


def _input_faults(entry: Input, terms: Terms, fixed: Set[str], skipped: Set[str]) -> Iterator[Finding]:
    if entry.formula is None:
        return
    if entry.formula.previous_names or terms.prices.keys() & entry.formula.names:
        message = _("An input's formula takes only inputs and constants. Move prices and prev into a price's formula.")
        yield error("invalid-formula", message, entry.formula.location)
    for name in entry.formula.names:
        if not (name in fixed or name in terms.inputs or name in terms.prices or name in skipped):
            yield _unknown(name, entry.formula, terms, [*fixed, *terms.inputs])


def _price_faults(price: Price, terms: Terms, fixed: Set[str], skipped: Set[str]) -> Iterator[Finding]:
    rows = price.bands.rows if price.bands else ()
    in_rows = {name: None for row in rows for name in row.constants}
    in_seasons = {name: None for constants in price.seasons.values() for name in constants}
    known = [*fixed, *terms.inputs, *terms.prices, *in_rows, *in_seasons]
    for formula in price.formulas:
        for name in formula.all_names:
            moves = name in terms.inputs or name in terms.prices
            if name in skipped:
                continue
            if not (moves or name in fixed or name in in_rows or name in in_seasons):
                yield _unknown(name, formula, terms, known)
            elif message := _misuse(name, moves, formula, price, terms):
                yield error("invalid-formula", message.format(name=name), formula.location)
            elif not moves and name not in fixed and name in in_seasons:
                message = _('The season from {day} lacks the constant "{name}", which the formula uses. Add it.')
                lacking = (start for start, constants in price.seasons.items() if name not in constants)
                yield from (
                    error("unknown-name", message.format(day=day, name=name), price.season_locations[day])
                    for day in lacking
                )
            elif not moves and name not in fixed:
                message = _('This row lacks the constant "{name}", which the formula uses. Add it.').format(name=name)
                yield from (error("unknown-name", message, row.location) for row in rows if name not in row.constants)
    if price.previous_names and price.initial is None:
        message = _(
            '{price} uses prev, and its first period has none before it. Add "initial" with its starting value.'
        )
        yield error("initial-missing", message.format(price=price.symbol), price.formula_location)


def _misuse(name: str, moves: bool, formula: Formula, price: Price, terms: Terms) -> str | None:
    if formula is price.initial and (moves or name in formula.previous_names):
        return _('"initial" takes only numbers, constants and base values. Replace "{name}".')
    if formula is price.advance and (name in formula.names if name == price.symbol else moves):
        return _('"advance" takes only numbers, constants, base values and prev of the price itself. Replace "{name}".')
    if name in formula.previous_names and not moves:
        return _('prev takes an input or a price, and "{name}" is a constant. Write it without prev.')
    if name != price.symbol and name in terms.prices and terms.prices[name].bands:
        return _('"{name}" has bands, so it has no single value. Name a price without bands.')
    if name != price.symbol and name in terms.prices and terms.prices[name].seasons:
        return _('"{name}" has seasons, so it has no single value. Name a price without seasons.')
    return None


def _unknown(name: str, formula: Formula, terms: Terms, known: list[str]) -> Finding:
    owner = name.removesuffix(BASE_SUFFIX)
    hint = _('Give {name} a "base".').format(name=owner) if owner in terms.inputs else suggestion(name, known)
    message = _('Unknown name "{name}" in the formula. {hint}').format(name=shortened(name), hint=hint)
    return error("unknown-name", message, formula.location)


def _zero_divisors(price: Price, terms: Terms) -> Iterator[Finding]:
    """Found here, and not only when computing, so that the finding points at the figure that is zero."""
    clauses = [Clause(price, terms.inputs, terms.constants, {}, season) for season in price.seasons or [None]]
    products = (node for formula in price.formulas for node in walk(formula.tree) if isinstance(node, Product))
    for divisor in (factor for node in products for operator, factor in node.factors if operator == "/"):
        for clause, band in product(clauses, price.rows):
            if _is_always_zero(divisor, clause, band):
                message = _("{price} divides by {divisor}, which is zero. Correct that value or the formula.")
                message = message.format(price=price.symbol, divisor=shortened(as_text(divisor)))
                yield error("division-by-zero", message, _place_of(divisor, clause, band))


def _is_always_zero(node: Node, clause: Clause, band: Band | None) -> bool:
    def fixed_value(name: Name | Prev) -> Fraction:
        if figure := clause.fixed(name.name, band):
            return figure.value
        raise LookupError(name)

    try:
        return evaluate(node, fixed_value) == 0
    except (LookupError, ZeroDivisorError, OverflowError):
        return False


def _place_of(divisor: Node, clause: Clause, band: Band | None) -> Location:
    if not isinstance(divisor, Name):
        return clause.price.formula_location
    if band and divisor.name in band.constants:
        return band.location
    if clause.season and divisor.name in clause.price.seasons[clause.season]:
        return clause.price.season_locations[clause.season]
    if divisor.name in clause.constants:
        return clause.constants[divisor.name].location
    return clause.inputs[divisor.name.removesuffix(BASE_SUFFIX)].base_location


def _cycles(terms: Terms) -> Iterator[Fault]:
    entries: list[Input | Price] = [*terms.inputs.values(), *terms.prices.values()]
    formulas = {entry.symbol: entry.formula for entry in entries if entry.formula}
    while True:
        uses = {symbol: [name for name in formula.names if name in formulas] for symbol, formula in formulas.items()}
        try:
            order = list(TopologicalSorter(uses).static_order())
            break
        except CycleError as fault:
            cycle = fault.args[1][::-1]
        message = _("These names form a cycle: {names}. Take one out, or use prev for the period before.")
        finding = error("cycle", message.format(names=shortened(" → ".join(cycle), 200)), formulas[cycle[0]].location)
        for symbol in cycle[1:]:
            del formulas[symbol]
            yield symbol, finding
    depth: dict[str, int] = {}
    for symbol in order:
        depth[symbol] = 1 + max((depth[name] for name in uses[symbol]), default=0)
        if depth[symbol] == limits.NAME_DEPTH + 1:
            message = _("Formulas build on each other more than {limit} deep. Merge some of them.")
            yield symbol, error("limit-exceeded", message.format(limit=limits.NAME_DEPTH), formulas[symbol].location)
