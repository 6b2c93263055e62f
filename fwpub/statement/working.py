"""A price's clause, and its derivation as the steps that a reader repeats with a pocket calculator."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from fwpub.model.clauses import Price
from fwpub.model.derivations import Outcome
from fwpub.model.figures import Rounding
from fwpub.model.tariffs import Terms
from fwpub.pricing.schedule import next_adjustment
from fwpub.pricing.vat import vat_factor
from fwpub.statement import clause_text, german
from fwpub.statement.context import Context
from fwpub.statement.digits import Digits, Equation, before_rounding, is_tie
from fwpub.statement.legend import Symbol, clause_symbols, used_symbols
from fwpub.statement.lines import PriceLine

HOW_TO_CHECK = (
    "Mit einem Taschenrechner kommen Sie auf dieselben Preise. Wir rechnen exakt und runden nur dort, wo es dasteht. "
    "Eine Zahl mit „…“ hat weitere Stellen, die den Preis nicht ändern."
)
ELEMENTS = "Ein Kostenelement folgt unseren Kosten, ein Marktelement dem Wärmemarkt."
INITIAL_HOLDS = "Bis zur ersten Anpassung gilt der Anfangspreis:"
_GIVEN_PRICE = f"Dieser Preis ist aus einer früheren Veröffentlichung {clause_text.GIVEN} und hier nicht nachgerechnet."
_TIE = "Das Ergebnis liegt genau in der Mitte; kaufmännisch wird der Betrag dann aufgerundet."


@dataclass(frozen=True, slots=True)
class StatedResult:
    """The last steps to one amount."""

    line: PriceLine
    filled_in: Equation | None  # None where the formula has no names, or the net is given
    exact: str  # before rounding; empty where the net is given
    net_name: str
    net_note: str  # how it was rounded, or that it is given
    tie: str
    exact_gross: Fraction

    @property
    def gross_working(self) -> str:
        """48,537 × 1,19 = 57,75903, before rounding. Empty for a factor."""
        quote = self.line.quote
        if quote.gross is None:
            return ""
        exact = before_rounding(self.exact_gross, Rounding.to_places(quote.gross.places))
        return f"{german.figure(quote.net)} × {german.cut(vat_factor(quote.vat), quote.vat.places + 2, 2)} = {exact}"


@dataclass(frozen=True, eq=False)
class Working:
    """How one price came about in one period."""

    period: str  # sentences: for which days, and from which day its windows count
    published_on: date | None
    given: str  # a sentence, where the net is taken over; there is no equation then
    equation: Equation | None
    is_initial: bool
    symbols: tuple[Symbol, ...]
    results: tuple[StatedResult, ...]


@dataclass(frozen=True, slots=True)
class StatedClause:
    """The contract's formula for a price, with this period's values where it has them."""

    symbol: str
    name: str
    note: str
    equation: Equation
    initial: Equation | None  # while that holds instead
    adjustments: str  # a sentence
    next_adjustment: date | None
    rounding: str  # a sentence
    symbols: tuple[Symbol, ...]


def working(context: Context, lines: Sequence[PriceLine], digits: Digits, terms: Terms) -> Working:
    derivation = digits.derivation
    period, symbols = derivation.period, used_symbols(context, digits, terms)
    text = f"Berechnet für die Zeit {german.long_span(period.since, period.until)}."
    if period.adjusted_on != period.since and period.basis == "formula" and derivation.values:
        text += f" Es zählen die Werte zur Anpassung am {german.day(period.adjusted_on)}."
    return Working(
        period=text,
        published_on=derivation.publication.on if derivation.publication else None,
        given="" if period.formula else _GIVEN_PRICE,
        equation=Equation(period.price.symbol, period.formula) if period.formula else None,
        is_initial=period.basis == "initial",
        symbols=symbols,
        results=tuple(_result(line, digits) for line in lines),
    )


def stated_clause(
    context: Context, price: Price, outcome: Outcome, terms: Terms, used: Sequence[Symbol]
) -> StatedClause:
    """`price` has the names of the day, and `outcome` the terms that were computed with."""
    period = outcome.period
    computed, day = period.price, next_adjustment(period.price, period.since)
    is_net = "ist der Nettopreis und " if price.billed else ""
    return StatedClause(
        symbol=price.symbol,
        name=price.name,
        note=price.note or "",
        equation=Equation(price.symbol, computed.formula),
        initial=Equation(price.symbol, computed.initial) if computed.initial and period.basis == "initial" else None,
        adjustments=clause_text.adjustments(computed),
        next_adjustment=day if day and _lives_on(context, price.symbol, day) else None,
        rounding=f"Das Ergebnis {is_net}wird kaufmännisch {clause_text.rounding(computed.rounding)} gerundet.",
        symbols=clause_symbols(context, outcome, terms, used),
    )


def _lives_on(context: Context, symbol: str, day: date) -> bool:
    tariff = context.timeline.tariff
    return tariff.in_force(day) and symbol in tariff.terms_on(day).prices


def _result(line: PriceLine, digits: Digits) -> StatedResult:
    quote = line.quote
    formula, rule = quote.derivation.period.formula, quote.derivation.period.price.rounding
    name = "Nettopreis" if quote.gross else "Wert"
    return StatedResult(
        line=line,
        filled_in=digits.filled_in(line.symbol, formula, quote.result) if formula and formula.all_names else None,
        exact=before_rounding(quote.result.exact, rule) if formula else "",
        net_name=f"{name} laut Formel" if line.discount and formula else name,
        net_note=f"gerundet {clause_text.rounding(rule)}" if formula else clause_text.GIVEN,
        tie=_TIE if formula and is_tie(quote.result.exact, rule) else "",
        exact_gross=quote.net.value * vat_factor(quote.vat),
    )
