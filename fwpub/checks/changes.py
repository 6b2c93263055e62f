"""How a tariff's changes came about, and when they were made known."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from fwpub.checks.dependencies import clauses_of, is_indexed
from fwpub.checks.duties import duty
from fwpub.checks.scope import TariffScope
from fwpub.model.clauses import Clause
from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.model.tariffs import Change, Terms


def stated_basis(scope: TariffScope) -> Iterator[Finding]:
    for before, after, change in _changes(scope):
        if change.kind in (None, "prices") and (altered := _altered_clauses(before, after, change)):
            message = _(
                "The change of {day} alters the clause of {prices} and states no basis for that. Set "
                '"kind" to agreement, rebasing or replacement, whichever is true, or give the basis in a waiver.'
            ).format(day=after.since, prices=", ".join(altered))
            yield duty("clause-change-unagreed", message, change.location, scope.tariff.id, after.since)


def timely_notice(scope: TariffScope) -> Iterator[Finding]:
    for _before, after, change in _changes(scope):
        if change.announced and change.announced > after.since:
            message = _(
                "The change starts on {day}, but was announced only on {announced}. "
                'Correct "announced", or let the change start after the public notice.'
            ).format(day=after.since, announced=change.announced)
            yield duty("notice-late", message, change.location, scope.tariff.id, after.since)


def _changes(scope: TariffScope) -> Iterator[tuple[Terms, Terms, Change]]:
    # Past changes count too, since today's prices rest on them.
    for before, after in pairwise(scope.tariff.history if scope.consumer_terms else ()):
        if after.change and after.audience == "consumers":
            yield before, after, after.change


def _altered_clauses(before: Terms, after: Terms, change: Change) -> list[str]:
    old, new = clauses_of(before), clauses_of(after)
    return [
        symbol
        for symbol, clause in new.items()
        if is_indexed(clause, new) or (symbol in old and is_indexed(old[symbol], old))
        if symbol not in old or _differs(old[symbol], clause, change)
    ]


def _differs(old: Clause, new: Clause, change: Change) -> bool:
    """Whether the clause differs in a way that needs a basis. The kind "prices" is a basis for new amounts only."""
    return _mechanism(old) != _mechanism(new) or (change.kind != "prices" and _amounts(old) != _amounts(new))


def _mechanism(clause: Clause) -> tuple[object, ...]:
    price = clause.price
    inputs = {symbol: replace(entry, given={}) for symbol, entry in clause.inputs.items()}
    return price.formula, price.adjusts, price.rounding, inputs


def _amounts(clause: Clause) -> tuple[object, ...]:
    return (
        clause.constants,
        clause.price.bands,
        clause.price.initial,
        clause.price.unit,
        clause.price.advance,
        clause.price.seasons,
        clause.price.stated_as,
    )
