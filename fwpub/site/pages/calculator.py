"""The calculator's page, and each tariff's prices in the form that `assets/billing.js` reads."""

import json
from datetime import date

from fwpub.model import limits
from fwpub.model.sheets import Sheet
from fwpub.pricing.cost.charges import Charge, charges
from fwpub.pricing.cost.clocks import DEGREE_DAYS
from fwpub.pricing.timeline import Timeline
from fwpub.site.context import File, Output, Page, Part, Site
from fwpub.site.rendering import render
from fwpub.site.standing import standing
from fwpub.statement import addresses, remarks, wording
from fwpub.statement.standard_cases import Case, standard_cases

Json = dict[str, object]


class CalculatorPage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._tariffs: dict[str, list[tuple[str, str]]] = {"current": [], "future": [], "ended": []}
        self._example: tuple[tuple[bool, bool], Sheet, Case] | None = None

    def tariff(self, timeline: Timeline) -> Output:
        today = self.site.project.today
        now = standing(timeline, today)
        self._tariffs[now.phase].append((now.sheet.terms.name, timeline.tariff.id))
        rank = (now.phase == "current", now.sheet.terms.audience == "consumers")
        if (not self._example or rank > self._example[0]) and (cases := standard_cases(timeline, now.sheet, today)):
            self._example = rank, now.sheet, cases[0]
        return ()

    def finish(self) -> Output:
        _, sheet, case = self._example or (None, None, None)
        tariffs = {phase: sorted(entries) for phase, entries in self._tariffs.items()}
        yield Page(
            addresses.CALCULATOR,
            "Kostenrechner",
            "Berechnen Sie, was Ihre Fernwärme im Jahr oder in einem Abrechnungszeitraum kostet.",
            render("calculator.html", self.site, tariffs=tariffs, sheet=sheet, case=case),
        )


class CalculatorData(Part):
    self_contained = True

    def tariff(self, timeline: Timeline) -> Output:
        text = json.dumps(
            _tariff(timeline, self.site.project.today), ensure_ascii=False, separators=(",", ":"), default=str
        )
        yield File(addresses.calculator_data(timeline.tariff.id), text.encode("utf-8"))


def _tariff(timeline: Timeline, today: date) -> Json:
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
        rows = [[quote.net, quote.since, *remarks.marks(quote)] for quote in charge.quotes]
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
            "label": wording.band(quote.price, quote.band, terms),
            "upTo": quote.result.band and quote.result.band.up_to,
            "unit": wording.unit(quote, terms),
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
