"""The way from a price's old amount to its new one, as lines that add up as they are printed."""

from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.figures import Figure, rounded
from fwpub.model.sheets import Quote
from fwpub.pricing.contributions.account import Account
from fwpub.statement.context import Context
from fwpub.statement.price.legend import value_name
from fwpub.statement.words import clause_text
from fwpub.statement.words.digits import Digits

SEASON_STEP = "Wechsel der Jahreszeit"
_OTHER_BASES = {"given": "übernommenen Preis", "initial": "Anfangspreis", "advance": clause_text.ADVANCE}


class Part(NamedTuple):
    kind: Literal["input", "terms", "concession", "rounding"]
    name: str
    amount: Figure  # with one place more than the price; the rounding line takes up what that loses
    symbol: str = ""
    movement: str = ""  # von 102,3 auf 110,1
    is_fuel: bool = False


def input_parts(context: Context, quote: Quote, found: Account, digits: Digits) -> list[Part]:
    """The largest contribution first."""
    derivation, parts = quote.derivation, []
    for symbol, contribution in found.contributions.items():
        value, was = derivation.values[symbol], (derivation.old or {})[symbol]
        old, new = digits.cut(was, value.places or 0), digits.cut(value.value, value.places or 0)
        movement = f"weiter {new}" if old == new and was == value.value else f"von {old} auf {new}"
        movement += f" ({clause_text.GIVEN})" if value.origin == "given" else ""
        name, amount = (
            value_name(symbol, derivation.period.clause, context.series),
            rounded(contribution, quote.amount.places + 1),
        )
        parts.append(Part("input", name, amount, symbol, movement, symbol in found.fuel))
    return sorted(parts, key=lambda part: abs(units(part.amount, part.amount.places)), reverse=True)


def other_parts(quote: Quote, before: Quote, found: Account, inputs: list[Part]) -> list[Part]:
    """What the inputs leave unexplained."""
    old, old_full = comparable(before, quote)
    places = max(quote.amount.places + 1, old.places)
    parts = []
    # The present formula at the old values gives the old price, unless something besides the values has changed.
    at_old_values = quote.result.exact - found.total
    if at_old_values != before.result.exact and quote.price.rounding.apply(at_old_values) != old_full:
        parts.append(Part("terms", _shift_name(quote, before), rounded(at_old_values - old_full.value, places)))
    now = quote.amount.value - quote.result.amount.value if quote.concession else 0
    then = old.value - old_full.value if before.concession else 0
    if now != then:
        name = "Nachlass" if not then else "Änderung des Nachlasses" if now else "Nachlass entfällt"
        parts.append(Part("concession", name, Figure(Fraction(now - then), places)))
    explained = sum(units(part.amount, places) for part in (*inputs, *parts))
    if rest := units(quote.amount, places) - units(old, places) - explained:
        parts.append(Part("rounding", "Rundung", Figure(Fraction(rest, 10**places), places)))
    return parts


def comparable(before: Quote, quote: Quote) -> tuple[Figure, Figure]:
    """The earlier amount with and without its concession: gross if `quote` is stated gross, and else net."""
    if quote.is_gross and before.gross and before.formula_gross:
        return before.gross, before.formula_gross
    return before.net, before.formula_net


def _shift_name(quote: Quote, before: Quote) -> str:
    was, now = before.derivation.period, quote.derivation.period
    if was.clause.season != now.clause.season and was.clause.on(now.since) == now.clause and was.basis == now.basis:
        return SEASON_STEP
    if was.basis != "formula":
        return f"Übergang vom {_OTHER_BASES[was.basis]}"
    if was.clause != quote.derivation.period.clause:
        return "Geänderte Bedingungen" + f" und {SEASON_STEP}" * (was.clause.on(now.since).season != was.clause.season)
    return "Feste Fortschreibung laut Formel" if was.price.previous_names else "Sonstiges"


def units(figure: Figure, places: int) -> int:
    """In its last decimal place, since integers add and compare many times quicker than fractions."""
    top, bottom = figure.value.as_integer_ratio()
    return int(top * 10**places // bottom)
