"""An amount as customers read it, and the one rule for whether gross or net comes first."""

from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.vat import gross_of
from fwpub.statement import clause_text, german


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
    def both(self) -> str:
        return german.joined([self.text, self.second_text], ", ")


def sides_of(terms: Terms) -> Sides:
    """Consumers must be shown gross prices, and businesses reckon net."""
    return GROSS_FIRST if terms.audience == "consumers" else NET_FIRST


def amount_of(quote: Quote, terms: Terms) -> Amount:
    return Amount(quote.net, quote.gross, clause_text.unit(quote, terms), sides_of(terms))


def without_concession(quote: Quote, terms: Terms) -> Amount:
    net = quote.result.net
    return amount_of(quote, terms)._replace(net=net, gross=quote.gross and gross_of(net, quote.vat))


def vat_note(vat: Figure, sides: Sides) -> str:
    """Says of a first figure whether it includes VAT."""
    return f"{'mit' if sides is GROSS_FIRST else 'netto, zuzüglich'} {german.percent(vat)} Umsatzsteuer"
