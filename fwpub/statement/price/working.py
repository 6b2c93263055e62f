"""A price's clause, and its derivation as the steps that a reader repeats with a pocket calculator."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.clauses import Price
from fwpub.model.derivations import Outcome
from fwpub.model.figures import Figure, Rounding
from fwpub.model.immutable import immutable
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.schedule import next_adjustment
from fwpub.pricing.vat import vat_factor
from fwpub.statement.context import Context
from fwpub.statement.price.legend import Symbol, clause_symbols, used_symbols
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import side_name
from fwpub.statement.words.digits import Digits, Equation, before_rounding, is_tie

HOW_TO_CHECK = (
    "Mit einem Taschenrechner kommen Sie auf dieselben Preise. Wir rechnen exakt und runden nur dort, wo es dasteht. "
    "Eine Zahl mit „…“ hat weitere Stellen, die den Preis nicht ändern."
)
ELEMENTS = "Ein Kostenelement folgt unseren Kosten, ein Marktelement dem Wärmemarkt."
_INSTEAD = {
    "initial": "Bis zur ersten Anpassung gilt der Anfangspreis:",
    "advance": "Bis der endgültige Preis feststeht, gilt der Abschlagspreis:",
}
_HEADINGS = {
    "formula": "Die Formel",
    "initial": "Der Anfangspreis, bis zur ersten Anpassung",
    "advance": "Der Abschlagspreis, bis der endgültige Preis feststeht",
    "given": "",
}
_GIVEN_PRICE = f"Dieser Preis ist aus einer früheren Veröffentlichung {clause_text.GIVEN} und hier nicht nachgerechnet."
_ONLY_GIVEN = f"Dieser Preis ist {clause_text.GIVEN}. Eine Formel ist für ihn hier nicht hinterlegt."
_NO_FORMULA = f"Für ihn ist hier keine Formel hinterlegt; die Beträge sind {clause_text.GIVEN}."
_TIE = "Das Ergebnis liegt genau in der Mitte; kaufmännisch wird der Betrag dann aufgerundet."


class ResultStep(NamedTuple):
    name: str
    figure: str
    note: str = ""
    working: str = ""  # 48,537 × 1,19 = 57,75903
    is_rounded: bool = True


@immutable(slots=True)
class StatedResult:
    """The last steps to one amount."""

    line: PriceLine
    filled_in: Equation | None  # None where the formula has no names, or the amount is given
    exact: str  # before rounding; empty where the amount is given
    rounded: ResultStep  # what the clause gives
    reduced: ResultStep | None  # with the concession
    other_side: ResultStep | None  # the gross, or for a gross price the net; a factor has none
    exact_other_side: Fraction

    @property
    def steps(self) -> tuple[ResultStep, ...]:
        exact = ResultStep("Ergebnis der Formel", self.exact, is_rounded=False) if self.exact else None
        return tuple(filter(None, (exact, self.rounded, self.reduced, self.other_side)))


@immutable(eq=False)
class Working:
    """How one price came about in one period."""

    period: str  # sentences: for which days, and from which day its windows count
    published_on: date | None
    given: str  # a sentence, where the amount is taken over; there is no equation then
    equation: Equation | None
    heading: str  # of the equation
    symbols: tuple[Symbol, ...]
    results: tuple[StatedResult, ...]


@immutable(slots=True)
class StatedClause:
    """The contract's formula for a price, with this period's values where it has them."""

    symbol: str
    name: str
    note: str
    equation: Equation | None  # None where every amount is given
    instead: Equation | None  # the initial price or the advance, while that holds
    instead_lead: str
    adjustments: str  # a sentence
    next_adjustment: date | None
    rounding: str  # a sentence
    symbols: tuple[Symbol, ...]


def working(context: Context, lines: Sequence[PriceLine], digits: Digits, terms: Terms) -> Working:
    derivation = digits.derivation
    period, symbols = derivation.period, used_symbols(context, digits, terms)
    text = f"{'Berechnet' if period.formula else 'Gültig'} für die Zeit {german.long_span(period.since, period.until)}."
    if period.adjusted_on != period.since and period.basis == "formula" and derivation.values:
        text += f" Es zählen die Werte zur Anpassung am {german.day(period.adjusted_on)}."
    return Working(
        period=text,
        published_on=derivation.publication.amounts_on if derivation.publication else None,
        given="" if period.formula else _GIVEN_PRICE if period.price.formula else _ONLY_GIVEN,
        equation=Equation(period.price.symbol, period.formula) if period.formula else None,
        heading=_HEADINGS[period.basis],
        symbols=symbols,
        results=tuple(_result(line, digits) for line in lines),
    )


def stated_clause(
    context: Context, price: Price, outcome: Outcome, terms: Terms, used: Sequence[Symbol]
) -> StatedClause:
    """`price` has the names of the day, and `outcome` the terms that were computed with."""
    period = outcome.period
    computed, day = period.price, next_adjustment(period.price, period.since)
    side = f"ist der {side_name(computed.is_gross)} und " if price.billed else ""
    rounding = f"Das Ergebnis {side}wird kaufmännisch {clause_text.rounding(computed.rounding)} gerundet."
    return StatedClause(
        symbol=price.symbol,
        name=price.name,
        note=price.note or "",
        equation=Equation(price.symbol, computed.formula) if computed.formula else None,
        instead=Equation(price.symbol, period.formula) if period.formula and period.basis != "formula" else None,
        instead_lead=_INSTEAD.get(period.basis, ""),
        adjustments=clause_text.adjustments(computed),
        next_adjustment=day if day and _lives_on(context, price.symbol, day) else None,
        rounding=rounding if computed.formula else _NO_FORMULA,
        symbols=clause_symbols(context, outcome, terms, used),
    )


def _lives_on(context: Context, symbol: str, day: date) -> bool:
    tariff = context.timeline.tariff
    return tariff.in_force(day) and symbol in tariff.terms_on(day).prices


def _result(line: PriceLine, digits: Digits) -> StatedResult:
    quote = line.quote
    formula, rule = quote.derivation.period.formula, quote.derivation.period.price.rounding
    name = side_name(quote.is_gross) if quote.gross else "Wert"
    note = f"gerundet {clause_text.rounding(rule)}" if formula else clause_text.GIVEN
    note += f". {_TIE}" if formula and is_tie(quote.result.exact, rule) else ""
    factor = vat_factor(quote.vat)
    exact = quote.amount.value / factor if quote.is_gross else quote.amount.value * factor
    return StatedResult(
        line=line,
        filled_in=digits.filled_in(line.symbol, formula, quote.result) if formula and formula.all_names else None,
        exact=before_rounding(quote.result.exact, rule) if formula else "",
        rounded=ResultStep(
            f"{name} laut Formel" if line.discount and line.discount.is_by_formula else name,
            german.figure(quote.result.amount),
            note,
        ),
        reduced=line.discount and ResultStep(f"{name} mit Nachlass", german.figure(quote.amount), line.discount.rule),
        other_side=_other_side(quote, quote.net if quote.is_gross else quote.gross, exact) if quote.gross else None,
        exact_other_side=exact,
    )


def _other_side(quote: Quote, figure: Figure, exact: Fraction) -> ResultStep:
    word, sign = ("ohne", "÷") if quote.is_gross else ("mit", "×")
    factor = german.cut(vat_factor(quote.vat), quote.vat.places + 2, 2)
    unrounded = before_rounding(exact, Rounding.to_places(figure.places))
    return ResultStep(
        side_name(not quote.is_gross),
        german.figure(figure),
        f"{word} {german.percent(quote.vat)} Umsatzsteuer",
        f"{german.figure(quote.amount)} {sign} {factor} = {unrounded}",
    )
