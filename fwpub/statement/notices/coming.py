"""Says why a sheet's prices end before their next adjustment, while that day is still to come."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from fwpub.model.clauses import Price
from fwpub.model.findings import DataError
from fwpub.model.periods import DAY
from fwpub.model.sheets import Sheet
from fwpub.statement.context import Context
from fwpub.statement.notices.remarks import Remark, discount_text
from fwpub.statement.price.change import vat_sentence
from fwpub.statement.price.lines import PriceLine, price_line
from fwpub.statement.words import clause_text, german


def coming_changes(context: Context, sheet: Sheet, lines: Sequence[PriceLine]) -> list[Remark]:
    if sheet.until is None or sheet.until < context.today:
        return []
    days = {sheet.until + DAY, *(line.until + DAY for line in lines if line.until)}
    remarks = []
    for day in sorted(filter(sheet.tariff.in_force, days)):
        ending = [line for line in lines if line.until == day - DAY]
        sentences = dict.fromkeys([*_of_amounts(context, sheet, ending, day), *_of_terms(context, sheet, ending, day)])
        if sentences:
            remarks.append(Remark("change", f"Änderung ab {german.day(day)}", " ".join(sentences)))
    return remarks


def _is_regular(price: Price, day: date) -> bool:
    """Whether a period starts on that day of every year."""
    return (day.month, day.day) in (*price.adjusts, *price.seasons)


def _of_amounts(context: Context, sheet: Sheet, ending: Sequence[PriceLine], day: date) -> Iterator[str]:
    """Concessions and VAT, which change an amount within its period."""
    for line in ending:
        if not line.quote.derivation.period.holds_on(day):
            continue
        with suppress(DataError):  # a day without a VAT rate is reported when it comes
            quote = context.timeline.quotes(line.symbol, day)[(line.quote.band_number or 1) - 1]
            later = price_line(context, quote, sheet.terms)
            if later.discount and quote.concession != line.quote.concession:
                yield f"Nachlass auf „{line.label}“: {discount_text(later, later.discount)}"
            elif line.discount and not later.discount:
                yield f"Der Nachlass auf „{line.label}“ endet; Sie zahlen dann {later.amount.text}."
            if quote.vat != line.quote.vat and quote.price.vat == line.quote.price.vat:
                own = f" für „{line.name}“" if quote.price.vat != "heat" else ""
                yield f"{vat_sentence(line.quote.vat, quote.vat, own)}."


def _of_terms(context: Context, sheet: Sheet, ending: Sequence[PriceLine], day: date) -> Iterator[str]:
    """A change that ends a price or bills it otherwise. One that sets new amounts waits until those are published."""
    tariff = sheet.tariff
    earlier, terms = tariff.terms_on(day - DAY), tariff.terms_on(day)
    if earlier is terms:
        return
    sentences = clause_text.billing_changes(earlier, terms)
    if removed := dict.fromkeys(line.name for line in ending if line.symbol not in terms.prices):
        sentences.insert(0, f"Es entfällt: {german.listing(removed)}.")
    reasons = (each.change.reason for each in tariff.history if each.since == day and each.change)
    yield from [*sentences, *(f"Grund: {german.sentence(each)}" for each in reasons if each)] if sentences else ()
    periods = (line.quote.derivation.period for line in ending if line.symbol in terms.prices)
    cut_short = any(not each.holds_on(day) and not _is_regular(each.price, day) for each in periods)
    if cut_short and day not in context.timeline.dates():
        yield "Die Preise ab diesem Tag sind noch nicht veröffentlicht."
