"""An amount as customers read it, and the one rule for whether gross or net comes first."""

from collections.abc import Sequence
from typing import NamedTuple

from fwpub.model.clauses import Price
from fwpub.model.figures import Figure
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.model.units import Unit
from fwpub.statement.words import clause_text, german


class Sides(NamedTuple):
    first: str
    second: str


GROSS_FIRST = Sides("brutto", "netto")
NET_FIRST = Sides("netto", "brutto")


class Amount(NamedTuple):
    """Only the first figures of two amounts are ever set side by side, so gross is compared with gross."""

    net: Figure
    gross: Figure | None  # a factor has none
    unit: str
    sides: Sides

    @property
    def first(self) -> Figure:
        return self.gross if self.gross and self.sides is GROSS_FIRST else self.net

    @property
    def second(self) -> Figure | None:
        return self.net if self.gross and self.sides is GROSS_FIRST else self.gross

    @property
    def first_unit(self) -> str:
        """€/MWh brutto."""
        return f"{self.unit} {self.sides.first}" if self.gross else self.unit

    @property
    def text(self) -> str:
        """96,999 €/MWh brutto."""
        return f"{german.figure(self.first)}{german.NBSP}{self.first_unit}"

    @property
    def second_text(self) -> str:
        """81,512 netto; empty for a factor."""
        return f"{german.figure(self.second)} {self.sides.second}" if self.second else ""

    @property
    def bracketed(self) -> str:
        """96,999 €/MWh brutto (81,512 netto)."""
        return f"{self.text} ({self.second_text})" if self.second else self.text

    @property
    def both(self) -> str:
        return german.joined([self.text, self.second_text], ", ")


def sides_of(terms: Terms) -> Sides:
    """Consumers must be shown gross prices, and businesses reckon net."""
    return GROSS_FIRST if terms.audience == "consumers" else NET_FIRST


def amount_of(quote: Quote, terms: Terms) -> Amount:
    return Amount(quote.net, quote.gross, clause_text.unit(quote, terms), sides_of(terms))


def without_concession(quote: Quote, terms: Terms) -> Amount:
    return amount_of(quote, terms)._replace(net=quote.formula_net, gross=quote.formula_gross)


def side(is_gross: bool) -> str:
    return "brutto" if is_gross else "netto"


def side_name(is_gross: bool) -> str:
    return "Bruttopreis" if is_gross else "Nettopreis"


def read_as(unit: Unit, reader: Price) -> str:
    """What the formula of `reader` takes of a price in this unit. A factor is neither net nor gross."""
    return side_name(reader.is_gross) if unit.is_money else "Wert"


def usual_vat(quotes: Sequence[Quote]) -> Figure:
    """That of the first price which is taxed as heat is."""
    return min(quotes, key=lambda quote: (quote.gross is None, quote.price.vat != "heat")).vat


def vat_words(quotes: Sequence[Quote]) -> str:
    """19 % Umsatzsteuer, and in brackets the prices that bear another rate."""
    usual = usual_vat(quotes)
    others = {
        f"{quote.price.name}: {german.percent(quote.vat) if quote.vat.value else 'keine'}": None
        for quote in quotes
        if quote.gross and quote.vat != usual
    }
    return f"{german.percent(usual)} Umsatzsteuer" + (f" ({'; '.join(others)})" if others else "")


def vat_note(quotes: Sequence[Quote], sides: Sides) -> str:
    """Says of their first figures whether these include VAT."""
    return f"{'mit' if sides is GROSS_FIRST else 'netto, zuzüglich'} {vat_words(quotes)}" if quotes else ""
