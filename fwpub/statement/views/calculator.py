"""A tariff's prices in the form that the site's calculator reads (`site/assets/billing.js`)."""

from collections.abc import Iterable
from datetime import date

from fwpub.model import limits
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.cost.charges import Charge, charges, stages
from fwpub.pricing.cost.clocks import DEGREE_DAYS
from fwpub.pricing.timeline import Timeline
from fwpub.statement.words import clause_text
from fwpub.statement.words.marks import marks_of

Json = dict[str, object]


def calculator_data(timeline: Timeline, today: date) -> Json:
    tariff = timeline.tariff
    # What lies beyond the last dated page is not published, be it only a concession or a VAT rate.
    known_until = timeline.sheet(timeline.dates()[-1]).until or date(limits.LAST_YEAR, 12, 31)
    rules: list[Json] = []
    numbers: dict[object, int] = {}
    entries: list[list[object]] = []
    for charge in charges(timeline, tariff.valid_from, known_until):
        key = (
            charge.terms,
            charge.price.symbol,
            charge.quotes and id(charge.bands),
            charge.quotes and (charge.quotes[0].unit, charge.quotes[0].is_gross),
            _replaces_advance(charge),
        )
        if key not in numbers:
            rule = _rule(charge)
            rules += [] if rule in rules else [rule]
            numbers[key] = rules.index(rule)
        rows = _rows(charge.quotes)
        entries.append([numbers[key], charge.since, charge.until, charge.quotes[0].vat if rows else None, rows])
        if seasons := timeline.season_quotes(charge.price.symbol, charge.since):
            entries[-1].append(
                [[each.since, each.until, clause_text.season(each), _rows(own)] for each, own in seasons]
            )
    return {
        "name": tariff.terms_on(today).name,
        "since": tariff.valid_from,
        "until": tariff.valid_until,
        "knownUntil": known_until,
        "degreeDays": DEGREE_DAYS,
        "rules": rules,
        "charges": entries,
        "minimums": [
            {"since": since, "until": until, "minKwh": terms.min_kwh, "minHours": terms.min_hours, **_load(terms)}
            for terms, since, until in stages(tariff, tariff.valid_from, known_until)
            if terms.min_kwh or terms.min_hours
        ],
    }


def _rows(quotes: Iterable[Quote]) -> list[list[object]]:
    return [[quote.amount, quote.since, *marks_of(quote)] for quote in quotes]


def _replaces_advance(charge: Charge) -> bool:
    return any(quote.derivation.settles for quote in charge.quotes)


def _load(terms: Terms) -> Json:
    return {"minKw": terms.min_kw, "kwStep": terms.kw_step}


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
        "quantities": {name: vars(each) for name, each in terms.quantities.items() if name in (by, *price.measures)},
        "replacesAdvance": _replaces_advance(charge),
        "isGross": charge.quotes[0].is_gross,
        "factor": price.factor
        and {"by": price.factor.by, "rows": [{"upTo": row.up_to, "percent": row.percent} for row in price.factor.rows]},
        **_load(terms),
        "kwhPerTonne": terms.kwh_per_tonne,
        "prorate": terms.prorate,
        "rows": rows,
    }
