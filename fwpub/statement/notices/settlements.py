"""What customers are told of an advance price, and of the final price that settles it."""

from collections.abc import Iterator
from datetime import date

from fwpub.model.derivations import Derivation
from fwpub.model.periods import DAY, add_months, earliest
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.rows import period_quotes
from fwpub.pricing.timeline import Timeline
from fwpub.statement import addresses
from fwpub.statement.notices.remarks import MONTHS_SHOWN, Link, Remark
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import amount_of


def settlement_remarks(timeline: Timeline, sheet: Sheet) -> Iterator[Remark]:
    """Of its own prices, and of earlier ones that were settled lately: customers seldom open an old sheet."""
    for quotes in sheet.by_price():
        derivation = quotes[0].derivation
        if derivation.period.is_advance:
            yield _advance(quotes[0])
        elif derivation.settles:
            yield _settlement(timeline, derivation, sheet.terms, sheet.since, sheet.until)
    for outcome in timeline.settled:
        if _is_recent(outcome, sheet):
            period = outcome.period
            link = Link(f"Preise ab {german.day(period.since)}", addresses.dated(sheet.tariff.id, period.since))
            remark = _settlement(timeline, outcome, sheet.terms, period.since, period.until)
            yield remark._replace(
                text=f"Das betrifft Tage vor diesem Preisblatt. {remark.text}".rstrip(), links=(link,)
            )


def _is_recent(final: Derivation, sheet: Sheet) -> bool:
    day = final.publication.settled_on if final.publication else None
    if day is None or (final.period.until or date.max) >= sheet.since:
        return False
    return (sheet.until or date.max) >= day and sheet.since <= add_months(day, MONTHS_SHOWN)


def _advance(quote: Quote) -> Remark:
    period = quote.derivation.period
    text = (
        f"Der endgültige Preis für die Zeit {german.long_span(period.since, period.until)} steht noch nicht fest. "
        "Bis dahin berechnen wir diesen Abschlagspreis. Der endgültige Preis gilt dann für dieselben Tage und kann "
        "höher oder niedriger sein."
    )
    return Remark("provisional", f"{clause_text.ADVANCE}: {quote.price.name}", text)


def _settlement(timeline: Timeline, final: Derivation, terms: Terms, since: date, until: date | None) -> Remark:
    items, name = [], final.period.price.name
    for quote, advance, first, last in _pairs(timeline, final):
        if first <= (until or date.max) and since - DAY < (last or date.max):
            name, label = quote.price.name, clause_text.label(quote.price, quote.band, terms)
            was = f"{clause_text.ADVANCE} {amount_of(advance, terms).bracketed}, " if advance else ""
            items.append(
                f"{label} {german.long_span(first, last)}: {was}endgültig {amount_of(quote, terms).bracketed}."
            )
    day = final.publication.settled_on if final.publication else None
    text = f"Der endgültige Preis wurde am {german.day(day)} veröffentlicht." if day else ""
    return Remark("settlement", f"Endgültiger Preis: {name}", text, items=tuple(items))


def _pairs(timeline: Timeline, final: Derivation) -> Iterator[tuple[Quote, Quote | None, date, date | None]]:
    """Final price and advance, with the days on which both stay the same: a cap may have lowered only one of them."""
    assert final.settles is not None
    for quote in period_quotes(timeline, final):
        day: date | None = quote.since
        while day:
            advance = next(iter(timeline.quotes_of(final.settles, day)[(quote.band_number or 1) - 1 :]), None)
            last = earliest(quote.until, advance.until if advance else None)
            yield quote, advance, day, last
            day = last + DAY if last and last != quote.until else None
