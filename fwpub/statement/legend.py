"""Every symbol of a clause, explained."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from fwpub.model.clauses import BASE_SUFFIX, Band, Clause, Input, Price
from fwpub.model.derivations import Derivation, PricePeriod, Value
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure
from fwpub.model.series import Series, SeriesInfo
from fwpub.model.tariffs import Terms
from fwpub.statement import german, wording


@dataclass(frozen=True)
class Entry:
    """Texts are ready to print, and empty where there is nothing to say."""

    symbol: str
    name: str
    is_previous: bool = False  # the symbol stands in prev(…)
    value: str = ""  # of a constant, with its unit
    rows: tuple[tuple[str, str], ...] = ()  # the same band by band, where each band has its own
    mark: str = ""
    base_symbol: str = ""
    base: str = ""  # with its unit and the months that it stands for
    rule: str = ""  # how the value is found
    window: str = ""  # the months that this period takes
    roles: tuple[str, ...] = ()
    formula: Formula | None = None
    series: SeriesInfo | None = None
    note: str = ""


def legend(period: PricePeriod, terms: Terms, series: Mapping[str, Series]) -> list[Entry]:
    """In reading order. A base value stands with its input where the clause uses both."""
    clause = period.clause
    formulas = [clause.price.formula, *filter(None, [clause.price.initial if period.is_initial else None])]
    symbols = list(dict.fromkeys(symbol for formula in formulas for symbol in _symbols(formula, clause, set())))
    bases = {clause.inputs[symbol].base_symbol for symbol in symbols if symbol in clause.inputs}
    entries = [
        _entry(symbol, period, terms, series)
        for symbol in symbols
        if (symbol not in bases or symbol in clause.constants) and symbol != clause.price.symbol
    ]
    previous = (symbol for formula in _formulas(clause) for symbol in formula.previous_names)
    return entries + [_previous_entry(symbol, clause) for symbol in dict.fromkeys(previous)]


def explained(derivation: Derivation, terms: Terms, series: Mapping[str, Series]) -> list[tuple[Entry, Value | None]]:
    """The symbols that a derivation used, each with its value. A constant's value is in its entry."""
    period = derivation.period
    if period.formula is None:
        return []
    clause = period.clause
    used = set(_symbols(period.formula, clause, set()))
    pairs = [
        (entry, derivation.values.get(entry.symbol))
        for entry in legend(period, terms, series)
        if not entry.is_previous
        and (entry.symbol in derivation.values or (entry.symbol in used and entry.value) or entry.base_symbol in used)
    ]
    if derivation.results[0].chained_from is not None:
        figures = ((result.band, result.chained_from) for result in derivation.results)
        pairs.append((_banded(_previous_entry(clause.price.symbol, clause), clause.price, figures, terms), None))
    for symbol, value in derivation.previous.items():
        formula = clause.inputs[symbol].formula if value.origin == "formula" else None
        pairs.append((replace(_previous_entry(symbol, clause), formula=formula, series=value.series), value))
    return pairs


def input_name(source: Input, series: SeriesInfo | None) -> str:
    return source.name or (series.name if series else source.symbol)


def _formulas(clause: Clause) -> list[Formula]:
    return [clause.price.formula, *(source.formula for source in clause.inputs.values() if source.formula)]


def _symbols(formula: Formula, clause: Clause, seen: set[str]) -> Iterator[str]:
    for symbol in (*formula.names, *formula.previous_names):
        if symbol not in seen:
            seen.add(symbol)
            yield symbol
            if (source := clause.inputs.get(symbol)) and source.formula:
                yield from _symbols(source.formula, clause, seen)


def _entry(symbol: str, period: PricePeriod, terms: Terms, series: Mapping[str, Series]) -> Entry:
    clause = period.clause
    price = clause.price
    if source := clause.inputs.get(symbol):
        return _input_entry(source, period, series)
    if named := clause.named.get(symbol):
        rule = "Der gerundete Nettopreis am ersten Tag des Zeitraums, ohne Nachlass."
        return Entry(symbol, named.name, rule=rule, roles=tuple(wording.roles(named.roles)))
    unnamed = "Basispreis" if symbol == price.symbol + BASE_SUFFIX else "Fester Wert"
    if price.bands and any(symbol in row.constants for row in price.bands.rows):
        figures = ((row, clause.fixed(symbol, row)) for row in price.bands.rows)
        label = terms.constants.get(symbol)
        entry = Entry(
            symbol, (label.name if label else None) or f"{unnamed} je Stufe", note=(label.note if label else None) or ""
        )
        return _banded(entry, price, figures, terms)
    if constant := clause.constants.get(symbol):
        return Entry(
            symbol,
            constant.name or unnamed,
            value=german.amount(constant.figure, constant.unit),
            mark=wording.STATUS_MARKS[constant.status],
            note=constant.note or "",
        )
    base = clause.fixed(symbol)
    return Entry(symbol, "Basiswert", value=german.figure(base) if base else "")


def _banded(entry: Entry, price: Price, figures: Iterable[tuple[Band | None, Figure | None]], terms: Terms) -> Entry:
    rows = tuple((wording.band(price, band, terms), german.figure(figure)) for band, figure in figures if figure)
    if price.bands is None:
        return replace(entry, value=rows[0][1])
    return replace(entry, value="; ".join(map(": ".join, rows)), rows=rows)


def _input_entry(source: Input, period: PricePeriod, series: Mapping[str, Series]) -> Entry:
    found = series.get(source.window.series) if source.window else None
    info = found.info if found else None
    kind = info.kind if info else None
    base = ""
    if source.base is not None:
        remarks = [german.periods(*source.base_period)] if source.base_period else []
        is_index = info is not None and "=" in info.unit
        remarks += [german.unit(info.unit)] if info and is_index else []
        base = german.amount(source.base, info.unit if info and not is_index else None)
        base += f" ({'; '.join(remarks)})" if remarks else ""
    return Entry(
        source.symbol,
        input_name(source, info),
        base_symbol=source.base_symbol if base else "",
        base=base,
        rule=wording.window(source, kind),
        window=wording.window_on(source, period.adjusted_on, kind),
        roles=tuple(wording.roles(source.roles)),
        formula=source.formula,
        series=info,
        note=source.note or "",
    )


def _previous_entry(symbol: str, clause: Clause) -> Entry:
    if symbol == clause.price.symbol:
        rule = "Der gerundete Nettopreis des Zeitraums davor, ohne Nachlass."
        return Entry(symbol, "Bisheriger Preis", is_previous=True, rule=rule)
    owner = clause.inputs.get(symbol) or clause.named.get(symbol)
    name = f"{owner.name}, bisheriger Wert" if owner and owner.name else "Bisheriger Wert"
    return Entry(symbol, name, is_previous=True, rule="Der Wert dieser Größe im Zeitraum davor.")
