"""What the price sheet says, as plain data for the template. Every figure in it is already printed."""

from datetime import date

from fwpub.downloads.pdf.derivations import Derivations
from fwpub.downloads.pdf.values import Content
from fwpub.model.sheets import Awaited, FeeQuote, Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.statement import addresses, german, totals, wording
from fwpub.statement.letterhead import EXAMPLE_NOTICE, Letterhead
from fwpub.statement.remarks import Remark, by_price, marks, published_on, remarks


def sheet_content(sheet: Sheet, derivations: Derivations, letterhead: Letterhead) -> Content:
    terms, published = sheet.terms, published_on(sheet)
    path = addresses.dated(sheet.tariff.id, sheet.since)
    return {
        **_frame(terms.name, sheet.since, path, remarks(sheet), letterhead),
        "validity": german.long_span(sheet.since, sheet.until),
        "published": published and german.day(published),
        "sheet": {
            "gross_first": terms.audience == "consumers",
            "vat": german.percent(sheet.quotes[0].vat) if sheet.quotes else None,
            "totals": [_total(total) for total in totals.totals(sheet)],
            "total_pending": totals.is_total_pending(sheet),
            "has_fixed_charges": bool(totals.fixed_charges(sheet) or totals.awaited_charges(sheet)),
            "prices": [_price(quotes, sheet) for quotes in by_price(sheet)],
            "awaited": [_awaited(awaited) for awaited in sheet.awaited],
            "notes": _notes(sheet),
            "fees": [
                {"name": group, "rows": [_fee(quote) for quote in quotes]}
                for group, quotes in totals.fee_groups(sheet).items()
            ],
            "derivations": derivations.of(sheet),
        },
    }


def retired_content(name: str, day: date, path: str, remark: Remark, letterhead: Letterhead) -> Content:
    """For an address that was published once and has no prices any more."""
    return _frame(name, day, path, [remark], letterhead) | {"validity": None, "published": None, "sheet": None}


def _frame(name: str, day: date, path: str, found: list[Remark], letterhead: Letterhead) -> Content:
    return {
        "utility": letterhead.name,
        "example": EXAMPLE_NOTICE if letterhead.example else None,
        "accent": letterhead.accent,
        "tint": letterhead.tint,
        "tariff": name,
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "since": german.day(day),
        "address": letterhead.address(path),
        "link": letterhead.link(path),
        "remarks": [remark._asdict() for remark in found],
    }


def _total(total: totals.Total) -> Content:
    return {
        "label": total.label,
        "net": german.figure(total.rounded_net),
        "gross": german.figure(total.gross),
        "parts": [[part.quote.price.name, total.shown(part.net)] for part in total.parts],
        "sum": total.shown(total.net),
        "tax": german.figure(total.tax),
        "per_tonne": total.per_tonne and list(map(german.figure, total.per_tonne)),
        "marks": total.marks,
    }


def _price(quotes: list[Quote], sheet: Sheet) -> Content:
    price = quotes[0].price
    rule = wording.band_rule(price.bands, sheet.terms) if price.bands else ""
    return {
        "name": price.name,
        "note": " ".join(filter(None, [rule, "" if price.billed else f"Dieser Wert {wording.UNBILLED}."])),
        "rows": [_amount(quote, sheet.terms) for quote in quotes],
    }


def _amount(quote: Quote, terms: Terms) -> Content:
    return {
        "band": wording.band(quote.price, quote.band, terms),
        "marks": marks(quote),
        "note": f"laut Formel {german.amount(quote.result.net, quote.unit)} netto" if quote.concession else "",
        "span": german.span(quote.since, quote.until),
        "unit": wording.unit(quote, terms),
        "net": german.figure(quote.net),
        "gross": wording.gross(quote),
    }


def _awaited(awaited: Awaited) -> Content:
    return {"name": awaited.price.name, "span": german.span(awaited.pending.period.since, None)}


def _notes(sheet: Sheet) -> list[str]:
    terms = sheet.terms
    has_examples = any(quote.status == "example" for quote in sheet.quotes)
    documents = [each.name + (f" vom {german.day(each.date)}" if each.date else "") for each in terms.documents]
    notes = [
        wording.load_rule(terms),
        terms.kwh_per_tonne and f"Eine Tonne Dampf zählt als {german.amount(terms.kwh_per_tonne, 'kWh')}.",
        terms.note and german.sentence(terms.note),
        terms.aliases and f"Auf der Rechnung heißt der Tarif {german.sentence(german.listing(terms.aliases, 'oder'))}",
        documents and f"Weitere Unterlagen: {german.sentence('; '.join(documents))}",
        has_examples and "„Beispielwert“ heißt: In diesen Preis gehen erfundene Zahlen ein.",
    ]
    return [note for note in notes if isinstance(note, str) and note]


def _fee(quote: FeeQuote) -> Content:
    fee = quote.fee
    return {
        "name": fee.name,
        "note": fee.note or "",
        "text": fee.text,
        "unit": wording.fee_unit(fee),
        "vat": quote.vat and (german.percent(quote.vat) if quote.vat.value else "keine"),
        "net": quote.net and german.figure(quote.net),
        "gross": quote.gross and german.figure(quote.gross),
    }
