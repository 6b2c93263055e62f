"""The fees of a sheet."""

from fractions import Fraction
from typing import NamedTuple

from fwpub.model.immutable import immutable
from fwpub.model.sheets import FeeQuote, Sheet
from fwpub.model.tariffs import Fee
from fwpub.model.units import names_currency
from fwpub.pricing.vat import vat_factor
from fwpub.statement.words import german
from fwpub.statement.words.amounts import Amount, Sides, sides_of


class FeeLine(NamedTuple):
    """A fee has an amount or a text."""

    quote: FeeQuote
    name: str
    note: str
    amount: Amount | None
    text: str
    rate: str  # 19 %, or keine
    vat_note: str

    @property
    def exact(self) -> Fraction:
        """The amount that the tariff does not state, gross or net, before rounding."""
        fee, factor = self.quote.fee, vat_factor(self.quote.vat) if self.quote.vat else Fraction(1)
        return fee.gross.value / factor if fee.gross else fee.net.value * factor if fee.net else Fraction(0)


class FeeChange(NamedTuple):
    name: str
    old: FeeLine | None
    new: FeeLine | None


@immutable(eq=False)
class Fees:
    groups: tuple[tuple[str, tuple[FeeLine, ...]], ...]  # in the order of the file; those without a group come first
    lines: tuple[FeeLine, ...]
    validity: str  # a sentence
    sides: Sides
    is_pending: bool


def stated_fees(sheet: Sheet) -> Fees:
    sides, listed = sides_of(sheet.terms), sheet.fee_list
    lines = tuple(_line(quote, sides) for quote in sheet.fees)
    groups: dict[str, list[FeeLine]] = {"": []}
    for line in lines:
        groups.setdefault(line.quote.fee.group or "", []).append(line)
    validity = (
        f"Sie fallen nur bei einem besonderen Anlass an und gelten {german.long_span(listed.since, listed.until)}."
    )
    return Fees(
        tuple((name, tuple(own)) for name, own in groups.items() if own), lines, validity, sides, listed.pending
    )


def fee_changes(before: Fees | None, fees: Fees) -> tuple[FeeChange, ...]:
    """None are known while either list is unpublished."""
    if before is fees or fees.is_pending or (before and before.is_pending):
        return ()
    old, new = ({line.quote.fee.id: line for line in each.lines} if each else {} for each in (before, fees))
    pairs = (FeeChange((old | new)[fee].name, old.get(fee), new.get(fee)) for fee in new | old)
    return tuple(each for each in pairs if not (each.old and each.new and each.old.quote == each.new.quote))


def fee_unit(fee: Fee) -> str:
    """A fee's unit is free text, which may or may not name the currency."""
    text = german.unit(fee.unit)
    return text if names_currency(text) else f"€ {text}".rstrip()


def _line(quote: FeeQuote, sides: Sides) -> FeeLine:
    fee, vat = quote.fee, quote.vat
    amount = Amount(quote.net, quote.gross, fee_unit(fee), sides) if quote.net else None
    rate, note = "", ""
    if vat:
        rate = german.percent(vat) if vat.value else "keine"
        note = f"{rate} Umsatzsteuer" if vat.value else "ohne Umsatzsteuer"
    return FeeLine(quote, fee.name, fee.note or "", amount, fee.text or "", rate, note)
