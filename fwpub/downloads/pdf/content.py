"""What the price sheet says, as plain data for the template. Every figure in it is already printed."""

from collections.abc import Iterable
from datetime import date

from fwpub.downloads.pdf.derivations import derivations
from fwpub.downloads.pdf.values import Content
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.memo import Memo
from fwpub.statement.notices.remarks import Remark
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.sections.fees import FeeLine
from fwpub.statement.sections.headline import TOTAL_NAME, StatedTotal
from fwpub.statement.sheet import About, Statement
from fwpub.statement.views.glance import ZONE_LEAD, ZONE_RULE, Glance
from fwpub.statement.words import german
from fwpub.statement.words.amounts import Amount


def sheet_content(statement: Statement, letterhead: Letterhead, memo: Memo) -> Content:
    """`memo` keeps what the sheets of a tariff share."""
    headline, published = statement.headline, statement.published_on
    glance = Glance(statement, [statement])
    is_zoned = glance.has_zoned_totals
    return {
        **_frame(statement.name, statement.since, statement.links.page, statement.remarks, letterhead),
        "validity": statement.validity,
        "published": published and german.day(published),
        "sheet": {
            "audience": glance.audience,
            "sides": statement.sides,
            "total_name": TOTAL_NAME,
            "total_note": headline.total_note,
            "totals": [_total(total, is_zoned) for total in headline.totals],
            "zone_rule": ZONE_RULE if is_zoned and headline.totals else "",
            "instead": headline.instead,
            "beside": headline.beside,
            "prices": [_price(price) for price in statement.prices],
            "awaited": [{"name": each.name, "span": each.span, "state": each.state} for each in statement.awaited],
            "notes": german.joined([statement.price_notes, *_about(statement.about)]),
            "tables": [table._asdict() for table in statement.tables],
            "fees": [{"name": name, "rows": list(map(_fee, lines))} for name, lines in statement.fees.groups],
            "derivations": derivations(statement, memo),
        },
    }


def retired_content(name: str, day: date, path: str, remarks: Iterable[Remark], letterhead: Letterhead) -> Content:
    """For an address that was published once and has no prices any more."""
    return _frame(name, day, path, remarks, letterhead) | {"validity": None, "published": None, "sheet": None}


def _frame(name: str, day: date, path: str, remarks: Iterable[Remark], letterhead: Letterhead) -> Content:
    return {
        "utility": letterhead.name,
        "example": letterhead.example_notice or None,
        "accent": letterhead.accent,
        "tint": letterhead.tint,
        "tariff": name,
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "since": german.day(day),
        "address": letterhead.address(path),
        "link": letterhead.link(path),
        "remarks": [
            {"title": each.title, "items": each.items, "text": each.text, "pressing": each.is_pressing}
            for each in remarks
        ],
    }


def _total(total: StatedTotal, is_zoned: bool) -> Content:
    return {
        "label": f"{ZONE_LEAD} {total.label}" if is_zoned else total.label,
        **_amount(total.amount),
        "breakdown": total.breakdown,
        "per_tonne": total.per_tonne,
        "marks": total.marks,
    }


def _price(price: StatedPrice) -> Content:
    return {
        "name": price.name,
        "note": german.joined([price.band_rule, price.unbilled and f"Dieser Wert {price.unbilled}."]),
        "rows": [_line(line) for line in price.lines],
    }


def _line(line: PriceLine) -> Content:
    note = line.discount.note if line.discount else ""
    return {"band": line.band, "marks": line.marks, "note": note, "span": line.span, **_amount(line.amount)}


def _amount(amount: Amount) -> Content:
    second = amount.second and german.figure(amount.second)
    return {"first": german.figure(amount.first), "second": second, "unit": amount.unit}


def _about(about: About) -> list[str]:
    documents = [each.name + (f" vom {german.day(each.date)}" if each.date else "") for each in about.documents]
    aliases = german.listing(about.aliases, "oder")
    return [
        about.load_rule,
        about.note and german.sentence(about.note),
        aliases and f"Auf der Rechnung heißt der Tarif {german.sentence(aliases)}",
        f"Weitere Unterlagen: {german.sentence('; '.join(documents))}" if documents else "",
    ]


def _fee(fee: FeeLine) -> Content:
    amount = _amount(fee.amount) if fee.amount else {}
    return {"name": fee.name, "note": fee.note, "text": fee.text or None, "vat": fee.rate, **amount}
