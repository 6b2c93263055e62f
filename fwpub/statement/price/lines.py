"""One line of a price table: an amount with its name, its days, and what it was before."""

from datetime import date
from typing import NamedTuple

from fwpub.model.immutable import immutable
from fwpub.model.series import refuse_assumed
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Concession, Terms
from fwpub.model.units import Unit
from fwpub.pricing.previous import price_before
from fwpub.statement.context import Context
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import Amount, amount_of, without_concession
from fwpub.statement.words.marks import Marks, marks_of


class Discount(NamedTuple):
    """A concession that lowers the amount."""

    concession: Concession
    rule: str  # 10 % weniger
    full: Amount  # without it
    note: str  # laut Formel 96,999 €/MWh brutto
    is_by_formula: bool  # an advance, an initial or a given price is not what the price formula gives


@immutable(slots=True)
class PriceLine:
    """Texts are ready to print, and empty where there is nothing to say."""

    quote: Quote
    symbol: str
    name: str
    band: str
    label: str  # name and band
    since: date
    until: date | None
    span: str
    amount: Amount
    marks: Marks
    unbilled: str
    discount: Discount | None
    earlier: Quote | None  # what the same customers paid on the eve of `since`
    before: Amount | None  # its amount

    @property
    def notes(self) -> Marks:
        """All that must be said where the line stands alone."""
        return (*self.marks, self.unbilled) if self.unbilled else self.marks

    @property
    def differs(self) -> bool:
        """Whether there is an earlier amount, and it is another one."""
        return self.before is not None and self.before[:2] != self.amount[:2]

    @property
    def moved(self) -> bool:
        """Whether customers pay something else for it from `since`."""
        return self.earlier is None or self.differs or self.earlier.price.billed != self.quote.price.billed


def price_line(context: Context, quote: Quote, terms: Terms) -> PriceLine:
    refuse_assumed(quote.status)
    price, earlier = quote.price, price_before(context.timeline, quote)
    return PriceLine(
        quote=quote,
        symbol=price.symbol,
        name=price.name,
        band=clause_text.band(price, quote.band, terms),
        label=clause_text.label(price, quote.band, terms),
        since=quote.since,
        until=quote.until,
        span=german.span(quote.since, quote.until),
        amount=amount_of(quote, terms),
        marks=marks_of(quote),
        unbilled="" if price.billed else clause_text.UNBILLED,
        discount=_discount(quote, quote.concession, terms) if quote.concession else None,
        earlier=earlier,
        before=amount_of(earlier, terms) if earlier else None,
    )


def concession_rule(concession: Concession, unit: Unit) -> str:
    if concession.kind == "percent":
        return f"{german.percent(concession.amount)} weniger"
    amount = german.amount(concession.amount, unit)
    return f"höchstens {amount}" if concession.kind == "cap" else f"{amount} weniger"


def _discount(quote: Quote, concession: Concession, terms: Terms) -> Discount:
    full = without_concession(quote, terms)
    is_by_formula = quote.derivation.period.basis == "formula"
    note = f"{'laut Formel' if is_by_formula else 'ohne Nachlass'} {full.text}"
    return Discount(concession, concession_rule(concession, quote.unit), full, note, is_by_formula)
