"""The part of the price sheet that shows how each price came about, and why it changed."""

from functools import partial
from typing import NamedTuple

from fwpub.downloads.pdf.formulas import set_equation
from fwpub.downloads.pdf.values import Content, appendix_entry, legend_row
from fwpub.statement.memo import Memo
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.price.working import ELEMENTS, HOW_TO_CHECK, StatedResult
from fwpub.statement.sections.why import fuel_method
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german
from fwpub.statement.words.amounts import Amount


class _Section(NamedTuple):
    price: Content
    origins: list[Content]


def derivations(statement: Statement, memo: Memo) -> Content:
    """`memo` keeps a price's section for the other sheets that it stands on."""
    sections = [memo.get(price, "pdf", partial(_section, price)) for price in statement.prices]
    origins: list[Content] = []
    for section in sections:
        origins += [each for each in section.origins if each not in origins]
    valued = [each["symbol"] for each in origins if each["has_value"]]
    return {
        "lead": f"{HOW_TO_CHECK} {ELEMENTS}",
        "prices": [section.price for section in sections],
        "origins": [each for each in origins if each["has_value"] or each["symbol"] not in valued],
        "method": fuel_method(step for price in statement.prices for step in price.steps) or None,
    }


def _section(price: StatedPrice) -> _Section:
    """The clause reads from the price down to its parts, and the calculation from the parts up to the price."""
    working, clause = price.working, price.clause
    symbols = list(working.symbols)
    if working.given or clause.instead:  # the sheet still prints the clause, so it must say what its symbols mean
        used = {(each.meaning.symbol, each.meaning.is_previous) for each in symbols}
        symbols += (each for each in clause.symbols if (each.meaning.symbol, each.meaning.is_previous) not in used)
    defined = [clause.equation, *(each.meaning.equation for each in symbols)]
    filled_in = [*(each.origin and each.origin.equation for each in reversed(symbols)), working.results[0].filled_in]
    content: Content = {
        "name": price.name,
        "marks": price.marks,
        "about": german.joined([price.note, clause.adjustments, working.period, working.given or clause.rounding]),
        "clause": [set_equation(each) for each in defined if each],
        "instead": clause.instead and set_equation(clause.instead),
        "instead_lead": clause.instead_lead,
        "figures": [set_equation(each) for each in filled_in if each],
        "legend": [legend_row(each) for each in symbols],
        "results": [_result(each) for each in working.results],
        "changes": [
            f"Für „{change.line.band}“: {change.text}" if change.line.band else change.text
            for step in reversed(price.steps)
            for change in step.distinct
        ],
    }
    return _Section(content, [entry for each in symbols if (entry := appendix_entry(each))])


def _result(result: StatedResult) -> Content:
    line = result.line
    return {
        "band": line.band,
        "exact": result.exact or "–",
        "full": line.discount and _net_and_gross(line.discount.full),
        "concession": line.discount and line.discount.rule,
        "charged": _net_and_gross(line.amount),
        "unit": line.amount.unit,
    }


def _net_and_gross(amount: Amount) -> list[str]:
    return [german.figure(amount.net), german.figure(amount.gross) if amount.gross else "–"]
