"""A tariff's sheets one after another: what changed on each date, and each price over time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from fwpub.model.figures import Figure, percent_change
from fwpub.statement import clause_text, german
from fwpub.statement.amounts import Amount, Sides
from fwpub.statement.lines import PriceLine
from fwpub.statement.marks import Marks, united
from fwpub.statement.remarks import Remark, change_remark, changed_terms
from fwpub.statement.sheet import Statement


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


class PastLine(NamedTuple):
    line: PriceLine
    amount: Amount
    page: str


@dataclass(frozen=True)
class Course:
    """One price over time."""

    lines: tuple[PastLine, ...]  # the newest first
    drawn: tuple[PastLine, ...]  # its first band, for as long as that had the newest unit; the oldest first
    caption: str  # of a chart of those


@dataclass(frozen=True)
class History:
    """All amounts have the newest sheet's side first, so that a column never mixes gross and net."""

    sides: Sides
    sheets: tuple[PastSheet, ...]
    events: tuple[tuple[date, str], ...]  # what a chart marks: changes of VAT and of terms
    changes: tuple[Remark, ...]  # of terms, the newest first
    courses: tuple[Course, ...]


def history_of(statements: Sequence[Statement], today: date) -> History:
    last = statements[-1]
    tariff, sides = last.sheet.tariff, last.sides
    changed = [terms for terms in tariff.history[1:] if terms.since <= max(today, last.since)]
    events = [(each.since, text) for before, each in pairwise(statements) if (text := _vat_change(each, before))]
    events += ((terms.since, clause_text.change_kind(terms.change)) for terms in changed if terms.change)
    return History(
        sides,
        tuple(_sheet(each, before, sides) for before, each in pairwise([None, *statements]) if each),
        tuple((day, "; ".join(text for _, text in same)) for day, same in groupby(sorted(events), key=itemgetter(0))),
        tuple(change_remark(tariff, terms) for terms in reversed(changed)),
        tuple(_courses(statements, sides)),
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
    if vat := _vat_change(statement, before):
        yield vat
    now, was = ({line.quote.concession: line.name for line in each.lines} for each in (statement, before))
    yield from (f"Nachlass beginnt: {name}" for given, name in now.items() if given and given not in was)
    yield from (f"Nachlass beendet: {name}" for given, name in was.items() if given and given not in now)
    if statement.sheet.fee_list.since == statement.since and statement.fee_changes:
        yield "Entgelte geändert"
    yield from (f"{awaited.name} {awaited.state}" for awaited in statement.awaited)


def _vat_change(statement: Statement, before: Statement) -> str:
    differs = statement.vat and before.vat and statement.vat != before.vat
    return f"Umsatzsteuer {statement.vat} statt {before.vat}" if differs else ""


def _courses(statements: Sequence[Statement], sides: Sides) -> Iterator[Course]:
    by_symbol: dict[str, list[list[PastLine]]] = {}
    for statement in statements:
        for price in statement.prices:
            states = by_symbol.setdefault(price.symbol, [])
            if not states or any(line.since == statement.since for line in price.lines):
                page = statement.links.page
                states.append([PastLine(line, line.amount._replace(sides=sides), page) for line in price.lines])
    for states in by_symbol.values():
        latest = states[-1][0]
        firsts = {each[0].line.since: each[0] for each in states if each[0].line.quote.unit == latest.line.quote.unit}
        caption = german.joined(
            [f"In {latest.amount.unit}", sides.first if latest.amount.gross else "", latest.line.band], ", "
        )
        yield Course(tuple(line for state in reversed(states) for line in state), tuple(firsts.values()), caption)
