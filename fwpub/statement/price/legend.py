"""Every symbol of a clause, explained."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from fwpub.model.clauses import BASE_SUFFIX, Band, Clause, Input, Price
from fwpub.model.derivations import Outcome, Pending, PricePeriod, Value
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure
from fwpub.model.immutable import immutable
from fwpub.model.series import Series
from fwpub.model.tariffs import Terms
from fwpub.pricing.seasons import seasons_of
from fwpub.statement.context import Context
from fwpub.statement.price.credits import Credit, credit
from fwpub.statement.price.origins import Origin, awaited_window, origin_of
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import read_as
from fwpub.statement.words.digits import Digits, Equation
from fwpub.statement.words.marks import Marks


@immutable(eq=False)
class Meaning:
    """What a symbol stands for in any period. Texts are ready to print, and empty where there is nothing to say."""

    symbol: str
    name: str
    is_previous: bool = False  # the symbol stands in prev(…)
    value: str = ""  # of a constant, with its unit
    rows: tuple[tuple[str, str], ...] = ()  # the same band by band, where each band has its own
    mark: str = ""
    base_symbol: str = ""
    base_figure: str = ""
    base: str = ""  # with its unit and the months that it stands for
    rule: str = ""  # how the value is found
    roles: tuple[str, ...] = ()
    equation: Equation | None = None
    credit: Credit | None = None
    source_label: str = "Quelle"
    note: str = ""


class Symbol(NamedTuple):
    """A symbol in one period. Only a value that the period used has an origin."""

    meaning: Meaning
    value: str
    unit: str = ""
    marks: Marks = ()
    window: str = ""  # the months that were taken, or that a pending price waits for
    origin: Origin | None = None


def clause_symbols(context: Context, outcome: Outcome, terms: Terms, used: Iterable[Symbol]) -> tuple[Symbol, ...]:
    """All symbols of the clause, each with its value where the period has `used` it."""
    known = {each.meaning.symbol: each for each in used if not each.meaning.is_previous}
    period = outcome.period

    def symbol(meaning: Meaning) -> Symbol:
        if meaning.is_previous:
            return _bare(meaning)
        if meaning.credit and (period.is_advance or (isinstance(outcome, Pending) and period.basis == "formula")):
            window = awaited_window(period.clause.inputs[meaning.symbol], period.adjusted_on, meaning.credit.info.kind)
            return _bare(meaning)._replace(window=window)
        return known.get(meaning.symbol) or _bare(meaning)

    return tuple(map(symbol, _legend(context, period, terms)))


def used_symbols(context: Context, digits: Digits, terms: Terms) -> tuple[Symbol, ...]:
    """The symbols that a derivation used, in reading order, and then those in prev(…)."""
    derivation = digits.derivation
    period, clause = derivation.period, derivation.period.clause
    if period.formula is None:
        return ()
    named = context.memo.get(clause, ("names", period.basis), lambda: set(_symbols(period.formula, clause, set())))
    symbols = []
    for meaning in _legend(context, period, terms):
        if meaning.is_previous:
            continue
        if value := derivation.values.get(meaning.symbol):
            symbols.append(_valued(context, meaning, value, digits))
        elif (meaning.symbol in named and meaning.value) or meaning.base_symbol in named:
            symbols.append(_bare(meaning))
    if derivation.results[0].chained_from is not None:
        figures = ((result.band, result.chained_from) for result in derivation.results)
        meaning = previous_meaning(clause.price.symbol, clause)
        if period.basis == "advance":
            meaning = replace(meaning, rule=f"{meaning.rule} Stand er noch nicht fest, zählt sein Abschlagspreis.")
        symbols.append(_bare(_banded(meaning, clause.price, figures, terms)))
    for name, value in derivation.previous.items():
        meaning = replace(previous_meaning(name, clause), credit=credit(value.series) if value.series else None)
        symbols.append(_valued(context, meaning, value, digits))
    return tuple(symbols)


def value_name(symbol: str, clause: Clause, series: Mapping[str, Series]) -> str:
    """Of an input or a named price."""
    source = clause.inputs.get(symbol)
    if source is None:
        return clause.named[symbol].name
    found = series.get(source.window.series) if source.window else None
    return source.name or (found.info.name if found else symbol)


def fixed_name(symbol: str, clause: Clause, terms: Terms) -> str:
    """Of a constant, a band's constant or a base value."""
    price = clause.price
    unnamed = "Basispreis" if symbol == price.symbol + BASE_SUFFIX else "Fester Wert"
    if _is_banded(symbol, price):
        label = terms.constants.get(symbol)
        return (label and label.name) or f"{unnamed} je Stufe"
    if _is_seasonal(symbol, price):
        label = terms.constants.get(symbol)
        return f"{(label and label.name) or unnamed} in dieser Jahreszeit"
    if constant := clause.constants.get(symbol):
        return constant.name or unnamed
    return f"Basiswert von {symbol.removesuffix(BASE_SUFFIX)}"


def previous_meaning(symbol: str, clause: Clause) -> Meaning:
    if symbol == clause.price.symbol:
        rule = f"Der gerundete {read_as(clause.price.unit, clause.price)} des Zeitraums davor, ohne Nachlass."
        return Meaning(symbol, "Bisheriger Preis", is_previous=True, rule=rule)
    owner = clause.inputs.get(symbol) or clause.named.get(symbol)
    name = f"{owner.name}, bisheriger Wert" if owner and owner.name else "Bisheriger Wert"
    return Meaning(symbol, name, is_previous=True, rule="Der Wert dieser Größe im Zeitraum davor.")


def _bare(meaning: Meaning) -> Symbol:
    return Symbol(meaning, meaning.value, marks=(meaning.mark,) if meaning.mark else ())


def _valued(context: Context, meaning: Meaning, value: Value, digits: Digits) -> Symbol:
    origin = origin_of(context, meaning.symbol, value, digits, meaning.is_previous)
    marks = [clause_text.STATUS_MARKS[value.status]]
    if origin.kind == "given":
        marks.append(clause_text.GIVEN)
        if meaning.credit or meaning.equation:  # its rule did not give this value
            rule = f"Wo kein Wert {clause_text.GIVEN} ist, gilt: {meaning.rule}"
            meaning = replace(meaning, rule=rule, source_label="Quelle sonst")
    unit = clause_text.value_unit(meaning.symbol, value, digits.derivation.period.clause)
    return Symbol(meaning, digits.value(value), unit, tuple(filter(None, marks)), origin.window, origin)


def _legend(context: Context, period: PricePeriod, terms: Terms) -> list[Meaning]:
    """In reading order. A base value stands with its input where the clause uses both."""
    clause = period.clause

    def make() -> list[Meaning]:
        formulas = [clause.price.formula, period.formula]
        symbols = list(dict.fromkeys(symbol for formula in formulas for symbol in _symbols(formula, clause, set())))
        bases = {clause.inputs[symbol].base_symbol for symbol in symbols if symbol in clause.inputs}
        meanings = [
            _meaning(symbol, clause, terms, context.series)
            for symbol in symbols
            if (symbol not in bases or symbol in clause.constants) and symbol != clause.price.symbol
        ]
        every = [*formulas, *(source.formula for source in clause.inputs.values() if source.formula)]
        previous = dict.fromkeys(symbol for formula in every if formula for symbol in formula.previous_names)
        return meanings + [previous_meaning(symbol, clause) for symbol in previous]

    return context.memo.get(clause, ("legend", period.basis, terms), make)


def _symbols(formula: Formula | None, clause: Clause, seen: set[str]) -> Iterator[str]:
    for symbol in formula.all_names if formula else ():
        if symbol not in seen:
            seen.add(symbol)
            yield symbol
            if source := clause.inputs.get(symbol):
                yield from _symbols(source.formula, clause, seen)


def _is_banded(symbol: str, price: Price) -> bool:
    return price.bands is not None and any(symbol in row.constants for row in price.bands.rows)


def _is_seasonal(symbol: str, price: Price) -> bool:
    return any(symbol in constants for constants in price.seasons.values())


def _meaning(symbol: str, clause: Clause, terms: Terms, series: Mapping[str, Series]) -> Meaning:
    if source := clause.inputs.get(symbol):
        return _input_meaning(source, clause, series)
    if named := clause.named.get(symbol):
        rule = f"Der gerundete {read_as(named.unit, clause.price)} am ersten Tag des Zeitraums, ohne Nachlass."
        rule += " Beim Wechsel der Jahreszeit bleibt es bei diesem Wert." if clause.price.seasons else ""
        return Meaning(symbol, named.name, rule=rule, roles=tuple(clause_text.roles(named.roles)))
    name, price = fixed_name(symbol, clause, terms), clause.price
    if _is_banded(symbol, price):
        label = terms.constants.get(symbol)
        figures = ((row, clause.fixed(symbol, row)) for row in price.rows)
        return _banded(Meaning(symbol, name, note=(label and label.note) or ""), price, figures, terms)
    if _is_seasonal(symbol, price) and (figure := clause.fixed(symbol)):
        label = terms.constants.get(symbol)
        others = ((season, clause.on(season.since).fixed(symbol)) for season in seasons_of(price))
        rule = "; ".join(f"{clause_text.season(season)}: {german.figure(each)}" for season, each in others if each)
        value, mark = (
            german.amount(figure, label.unit if label else None),
            clause_text.STATUS_MARKS[label.status] if label else "",
        )
        return Meaning(symbol, name, value=value, mark=mark, rule=f"{rule}.", note=(label and label.note) or "")
    if constant := clause.constants.get(symbol):
        value, mark = german.amount(constant.figure, constant.unit), clause_text.STATUS_MARKS[constant.status]
        return Meaning(symbol, name, value=value, mark=mark, note=constant.note or "")
    base = clause.fixed(symbol)
    return Meaning(symbol, name, value=german.figure(base) if base else "")


def _banded(
    meaning: Meaning, price: Price, figures: Iterable[tuple[Band | None, Figure | None]], terms: Terms
) -> Meaning:
    rows = tuple((clause_text.band(price, band, terms), german.figure(figure)) for band, figure in figures if figure)
    if price.bands is None:
        return replace(meaning, value=rows[0][1])
    return replace(meaning, value="; ".join(map(": ".join, rows)), rows=rows)


def _input_meaning(source: Input, clause: Clause, series: Mapping[str, Series]) -> Meaning:
    found = series.get(source.window.series) if source.window else None
    info = found.info if found else None
    base = ""
    if source.base is not None:
        remarks = [german.periods(*source.base_period)] if source.base_period else []
        is_index = info is not None and "=" in info.unit
        remarks += [german.unit(info.unit)] if info and is_index else []
        base = german.amount(source.base, info.unit if info and not is_index else None)
        base += f" ({'; '.join(remarks)})" if remarks else ""
    return Meaning(
        source.symbol,
        value_name(source.symbol, clause, series),
        base_symbol=source.base_symbol if base else "",
        base_figure=german.figure(source.base) if source.base else "",
        base=base,
        rule=clause_text.input_rule(source, info),
        roles=tuple(clause_text.roles(source.roles)),
        equation=Equation(source.symbol, source.formula) if source.formula else None,
        credit=credit(info) if info else None,
        note=source.note or "",
    )
