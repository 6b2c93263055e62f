"""What a timeline says for each day, as plain values. Nothing here knows of records, or of the product's comparison.

A page maps each subject, such as ("price", "AP"), to what is said of it. What does not exist has no entry.
"""

from datetime import date, timedelta
from fractions import Fraction

from fwpub.model.findings import DataError
from fwpub.model.keys import key_values, keys_of
from fwpub.pricing.cost.bills import cost_of_year
from fwpub.pricing.cost.usage import Usage

PENDING = "pending"
TARIFF, RULES, FEE_LIST, BILL = ("tariff", ""), ("rules", ""), ("fee list", ""), ("bill", "")
ENDED, UNTOLD = {TARIFF: False}, {}
_QUANTITIES = {"flow": Fraction(30), "meters": Fraction(2)}
_CUSTOMERS = [Usage(Fraction(kw), Fraction(27000), _QUANTITIES) for kw in ("7", "22.5")]


def pages_of(timeline, last_day):
    """Days with the same sheet share one page."""
    tariff, by_sheet, pages = timeline.tariff, {}, {}
    for day in days(tariff.valid_from, last_day):
        if not tariff.in_force(day):
            pages[day] = ENDED
            continue
        sheet = timeline.sheet(day)
        if id(sheet) not in by_sheet:
            by_sheet[id(sheet)] = _page(timeline, sheet, day)
        pages[day] = by_sheet[id(sheet)]
    return pages


def days(first, last):
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))


def said(page, subject):
    """PENDING where the page leaves it open, and None where it says that there is no such thing."""
    if not page or (page is ENDED and subject != TARIFF) or (subject[0] == "fee" and FEE_LIST in page):
        return PENDING
    return page.get(subject)


def price_entry(rows, vat, billing):
    return tuple(rows), str(vat) if any(row[-1] for row in rows) else None, billing


def row_entry(band, scope, unit, net, gross):
    return band, scope, str(unit), str(net), gross and str(gross)


def fee_entry(fee, net, vat, gross):
    return net and net.value, vat and vat.value, gross and gross.value, fee.text, fee.unit


def billed_by(owner):
    values = key_values(owner)
    keys = (key for key in keys_of(type(owner)) if key.affects == "sheet")
    return {key.name: values[key.name] for key in keys if values.get(key.name, key.default) != key.default}


def _page(timeline, sheet, day):
    if not sheet.quotes:
        return UNTOLD
    page = {TARIFF: True, RULES: billed_by(sheet.terms) | _defaults(sheet.terms), BILL: _bills(timeline, day)}
    page |= {("price", symbol): PENDING for symbol in sheet.terms.prices}
    for quotes in sheet.by_price():
        rows = [row_entry(each.band_number, _scope(each), each.unit, each.net, each.gross) for each in quotes]
        page["price", quotes[0].price.symbol] = price_entry(rows, quotes[0].vat, billed_by(quotes[0].price))
        if quotes[0].derivation.period.is_advance:
            page["advance", quotes[0].price.symbol] = True
        elif quotes[0].derivation.settles:
            page["settled", quotes[0].price.symbol] = True
    page |= {("fee", each.fee.id): fee_entry(each.fee, each.net, each.vat, each.gross) for each in sheet.fees}
    if PENDING in page.values():
        page[BILL] = PENDING
    return page | ({FEE_LIST: PENDING} if sheet.fee_list.pending else {})


def _defaults(terms):
    return {f"quantities.{name}.default": each.default for name, each in terms.quantities.items() if each.default}


def _scope(quote):
    if quote.bands is None:
        return None
    limits = [None, *(row.up_to for row in quote.bands.rows)]
    return quote.bands.mode, quote.bands.by, limits[quote.band_number - 1], limits[quote.band_number]


def _bills(timeline, day):
    # A year's cost takes in the other seasons, whose corrections name their own days. Invoices still check such days.
    if any(quote.derivation.period.price.seasons for quote in timeline.sheet(day).quotes):
        return "by season"
    try:
        return [str(cost_of_year(timeline, usage, day).gross) for usage in _CUSTOMERS]
    except DataError:
        return PENDING


def ahead(day):
    """Further than anything is published."""
    return day + timedelta(600)
