"""A tariff's prices in the form that the site's calculator reads (`site/assets/billing.js`)."""

from datetime import date

from fwpub.model import limits
from fwpub.pricing.cost.charges import Charge, charges
from fwpub.pricing.cost.clocks import DEGREE_DAYS
from fwpub.pricing.timeline import Timeline
from fwpub.statement import clause_text
from fwpub.statement.marks import marks_of

Json = dict[str, object]


def calculator_data(timeline: Timeline, today: date) -> Json:
    tariff = timeline.tariff
    # What lies beyond the last dated page is not published, be it only a concession or a VAT rate.
    known_until = timeline.sheet(timeline.dates()[-1]).until or date(limits.LAST_YEAR, 12, 31)
    rules: list[Json] = []
    numbers: dict[object, int] = {}
    entries = []
    for charge in charges(timeline, tariff.valid_from, known_until):
        key = (
            charge.terms,
            charge.price.symbol,
            charge.quotes and id(charge.bands),
            charge.quotes and charge.quotes[0].unit,
        )
        if key not in numbers:
            rule = _rule(charge)
            rules += [] if rule in rules else [rule]
            numbers[key] = rules.index(rule)
        rows = [[quote.net, quote.since, *marks_of(quote)] for quote in charge.quotes]
        entries.append([numbers[key], charge.since, charge.until, charge.quotes[0].vat if rows else None, rows])
    return {
        "name": tariff.terms_on(today).name,
        "since": tariff.valid_from,
        "until": tariff.valid_until,
        "knownUntil": known_until,
        "degreeDays": DEGREE_DAYS,
        "rules": rules,
        "charges": entries,
    }


def _rule(charge: Charge) -> Json:
    """All that a price is billed by, but for its amounts. Of a pending price only the name is given away."""
    price, terms = charge.price, charge.terms
    if not charge.quotes:
        return {"price": price.symbol, "name": price.name, "rows": [], "quantities": {}}
    bands = charge.bands
    by = bands.by if bands and bands.mode != "choice" else None
    rows = [
        {
            "label": clause_text.band(quote.price, quote.band, terms),
            "upTo": quote.result.band and quote.result.band.up_to,
            "unit": clause_text.unit(quote, terms),
            "inCents": quote.unit.currency == "ct",
            "per": quote.unit.per,
            "time": quote.unit.time,
        }
        for quote in charge.quotes
    ]
    return {
        "price": price.symbol,
        "name": price.name,
        "mode": bands and bands.mode,
        "by": by,
        "quantity": price.per,
        "quantities": {name: vars(each) for name, each in terms.quantities.items() if name in (by, price.per)},
        "minKw": terms.min_kw,
        "kwStep": terms.kw_step,
        "kwhPerTonne": terms.kwh_per_tonne,
        "prorate": terms.prorate,
        "rows": rows,
    }
