"""A tariff's sheets one after another: what changed on each date, and each price over time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from fwpub.model.clauses import Clause, VatKind
from fwpub.model.figures import Figure, percent_change
from fwpub.model.immutable import immutable
from fwpub.model.periods import earliest
from fwpub.model.tariffs import Terms
from fwpub.pricing.totals import is_per_kwh
from fwpub.statement.notices.remarks import Remark, change_remark, changed_terms
from fwpub.statement.price.legend import Symbol
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.sheet import Statement
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import GROSS_FIRST, Amount, Sides
from fwpub.statement.words.marks import Marks, united


class PastTotal(NamedTuple):
    label: str
    figure: Figure
    change: Figure | None  # in per cent, from the printed figures, so that a reader finds the same


class PastSheet(NamedTuple):
    statement: Statement
    span: str
    totals: tuple[PastTotal, ...]
    occasions: tuple[str, ...]
    marks: Marks


class Stair(NamedTuple):
    """An amount over its days."""

    since: date
    until: date | None
    figure: Figure


class Plot(NamedTuple):
    """What one chart shows: amounts of one unit, with a line for each band."""

    caption: str
    lines: tuple[tuple[str, tuple[Stair, ...]], ...]  # label and amounts, the oldest first
    events: tuple[tuple[date, str], ...]  # the changes of VAT and of terms that bear on them


class InputColumn(NamedTuple):
    symbol: str
    name: str
    unit: str
    base: str
    series: str | None


class PastPeriod(NamedTuple):
    """Days on which no band of a price changed, with the values that gave it."""

    since: date
    until: date | None
    page: str
    lines: tuple[PriceLine, ...]
    amounts: tuple[Amount, ...]  # of those lines
    values: Mapping[str, Symbol]  # empty where no formula gave the price

    @property
    def marks(self) -> Marks:
        return united(line.marks for line in self.lines)


class Era(NamedTuple):
    """Periods that fit into one table: they have the same bands, units, inputs and base values."""

    inputs: tuple[InputColumn, ...]
    periods: tuple[PastPeriod, ...]  # the newest first

    @property
    def span(self) -> str:
        return german.span(self.periods[-1].since, self.periods[0].until)


@immutable()
class Course:
    """One price over time."""

    symbol: str
    name: str
    eras: tuple[Era, ...]  # the newest first
    plots: tuple[Plot, ...]  # none for amounts that never changed


@immutable()
class History:
    """All amounts have the newest sheet's side first, so that a column never mixes gross and net."""

    sides: Sides
    sheets: tuple[PastSheet, ...]
    plot: Plot | None  # of the price of a kilowatt hour
    changes: tuple[Remark, ...]  # of terms, the newest first
    courses: tuple[Course, ...]


def history_of(statements: Sequence[Statement], today: date) -> History:
    last = statements[-1]
    tariff, sides = last.sheet.tariff, last.sides
    changed = [pair for pair in pairwise(tariff.history) if pair[1].since <= max(today, last.since)]
    rates = {each.since: _vat_changes(each, before) for before, each in pairwise(statements)}
    sheets = tuple(_sheet(each, before, sides) for before, each in pairwise([None, *statements]) if each)

    def events(periods: Iterable[PastPeriod]) -> tuple[tuple[date, str], ...]:
        lines = [period.lines[0] for period in periods]
        # VAT moves the first figure only where that is not the one which the tariff states.
        kinds = {
            line.quote.price.vat
            for line in lines
            if line.quote.is_gross != (sides is GROSS_FIRST) and line.amount.gross
        }
        found = [(day, text) for day, texts in rates.items() for kind, text in texts.items() if kind in kinds]
        clauses = {id(each): each for each in (line.quote.derivation.period.clause for line in lines)}.values()
        for earlier, terms in changed:
            if terms.change and any(_is_touched(clause, earlier, terms) for clause in clauses):
                found.append((terms.since, clause_text.change_kind(terms.change)))
        by_day = groupby(sorted(set(found)), key=itemgetter(0))
        return tuple((day, "; ".join(text for _, text in same)) for day, same in by_day)

    prices = _periods(statements, sides)
    per_kwh = (
        period for periods in prices for period in periods if any(is_per_kwh(line.quote) for line in period.lines)
    )
    return History(
        sides,
        sheets,
        _total_plot(sheets, sides, events(per_kwh)),
        tuple(change_remark(tariff, terms) for _earlier, terms in reversed(changed)),
        tuple(
            Course(each[-1].lines[0].symbol, each[-1].lines[0].name, _eras(each), tuple(_plots(each, events(each))))
            for each in prices
        ),
    )


def _sheet(statement: Statement, before: Statement | None, sides: Sides) -> PastSheet:
    totals = []
    for total, earlier in zip(statement.totals, statement.totals_before, strict=True):
        figure = total.amount._replace(sides=sides).first
        change = percent_change(earlier and earlier._replace(sides=sides).first, figure, 1)
        totals.append(PastTotal(total.label, figure, change))
    return PastSheet(
        statement,
        german.span(statement.since, None if statement.phase == "future" else statement.until),
        tuple(totals),
        tuple(_occasions(statement, before)) if before else ("Beginn des Tarifs",),
        united(price.marks for price in statement.prices),
    )


def _occasions(statement: Statement, before: Statement) -> Iterator[str]:
    yield from (clause_text.change_kind(terms.change) for terms in changed_terms(statement.sheet) if terms.change)
    starting = [line for line in statement.lines if line.since == statement.since]
    moved = (line for line in starting if not line.earlier or line.earlier.result.amount != line.quote.result.amount)
    if names := dict.fromkeys(line.name for line in moved):
        yield f"Geändert: {', '.join(names)}"
    yield from _vat_changes(statement, before).values()
    now, was = ({line.quote.concession: line.name for line in each.lines} for each in (statement, before))
    yield from (f"Nachlass beginnt: {name}" for given, name in now.items() if given and given not in was)
    yield from (f"Nachlass beendet: {name}" for given, name in was.items() if given and given not in now)
    if statement.sheet.fee_list.since == statement.since and statement.fee_changes:
        yield "Entgelte geändert"
    yield from (f"{awaited.name} {awaited.state}" for awaited in statement.awaited)


def _vat_changes(statement: Statement, before: Statement) -> dict[VatKind, str]:
    """Kind by kind: while the price of heat is pending, the rate of a meter's price is not its new rate."""
    now, was = (
        {line.quote.price.vat: line.quote.vat for line in each.lines if line.amount.gross}
        for each in (statement, before)
    )
    texts = {}
    for kind, rate in now.items():
        if was.get(kind, rate) != rate:
            names = dict.fromkeys(line.name for line in statement.lines if line.quote.price.vat == kind)
            on = "" if kind == "heat" else f" für {german.listing(names)}"
            texts[kind] = f"Umsatzsteuer{on} {german.percent(rate)} statt {german.percent(was[kind])}"
    return texts


def _is_touched(clause: Clause, earlier: Terms, terms: Terms) -> bool:
    symbol = clause.price.symbol
    return (
        earlier.prices.get(symbol) != terms.prices.get(symbol)
        or any(earlier.inputs.get(name) != terms.inputs.get(name) for name in clause.inputs)
        or any(earlier.constants.get(name) != terms.constants.get(name) for name in clause.constants)
    )


def _periods(statements: Sequence[Statement], sides: Sides) -> list[list[PastPeriod]]:
    """For each price, the oldest first."""
    by_symbol: dict[str, list[PastPeriod]] = {}
    for statement in statements:
        for price in statement.prices:
            periods, lines = by_symbol.setdefault(price.symbol, []), price.lines
            if not periods or any(line.since == statement.since for line in lines):
                used = (each for each in price.working.symbols if each.origin and not each.meaning.is_previous)
                periods.append(
                    PastPeriod(
                        max(line.since for line in lines),
                        earliest(*(line.until for line in lines)),
                        statement.links.page,
                        lines,
                        tuple(line.amount._replace(sides=sides) for line in lines),
                        {each.meaning.symbol: each for each in used},
                    )
                )
    return list(by_symbol.values())


def _eras(periods: Sequence[PastPeriod]) -> tuple[Era, ...]:
    def bands(period: PastPeriod) -> list[tuple[str, str, bool]]:
        return [(line.band, line.amount.unit, line.amount.gross is None) for line in period.lines]

    def bases(inputs: Iterable[InputColumn]) -> list[tuple[str, str, str | None]]:
        return [(each.symbol, each.base, each.series) for each in inputs]

    eras: list[tuple[tuple[InputColumn, ...], list[PastPeriod]]] = []
    for period in reversed(periods):
        inputs = tuple(map(_column, period.values.values()))
        known, same = eras[-1] if eras else ((), [])
        if same and bands(same[0]) == bands(period) and (not inputs or not known or bases(inputs) == bases(known)):
            same.append(period)
            eras[-1] = known or inputs, same
        else:
            eras.append((inputs, [period]))
    return tuple(Era(inputs, tuple(same)) for inputs, same in eras)


def _column(symbol: Symbol) -> InputColumn:
    meaning, credit = symbol.meaning, symbol.meaning.credit
    unit = credit.unit if credit else symbol.unit
    return InputColumn(meaning.symbol, meaning.name, unit, meaning.base_figure, credit.info.id if credit else None)


def _plots(periods: Sequence[PastPeriod], events: tuple[tuple[date, str], ...]) -> Iterator[Plot]:
    """One for each unit that the newest bands have: euros a year and euros per kilowatt share no axis."""
    for unit in dict.fromkeys(amount.unit for amount in periods[-1].amounts):
        lines: dict[str, list[Stair]] = {}
        for period in periods:
            for line, amount in zip(period.lines, period.amounts, strict=True):
                if amount.unit == unit:
                    lines.setdefault(line.band, []).append(Stair(period.since, period.until, amount.first))
                    caption = f"In {amount.first_unit}" if amount.gross else amount.unit
        if any(len({stair.figure for stair in stairs}) > 1 for stairs in lines.values()):
            yield Plot(caption, tuple((band, tuple(stairs)) for band, stairs in lines.items()), events)


def _total_plot(sheets: Sequence[PastSheet], sides: Sides, events: tuple[tuple[date, str], ...]) -> Plot | None:
    lines: dict[str, list[Stair]] = {}
    for sheet in sheets:
        for total in sheet.totals:
            lines.setdefault(total.label, []).append(Stair(sheet.statement.since, sheet.statement.until, total.figure))
    caption = f"Alle Preise je kWh zusammen, in ct/kWh {sides.first}"
    return Plot(caption, tuple((label, tuple(each)) for label, each in lines.items()), events) if lines else None
