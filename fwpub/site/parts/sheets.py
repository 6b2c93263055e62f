"""A tariff's current price sheet, and its page for each date."""

from collections.abc import Hashable

from markupsafe import Markup

from fwpub.documents import addresses, german, steps
from fwpub.documents.legend import explained, legend
from fwpub.documents.remarks import by_price
from fwpub.model.sheets import Quote, Sheet
from fwpub.pricing.timeline import Timeline
from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import macros, render
from fwpub.site.standing import standing


class SheetPages(Part):
    def tariff(self, timeline: Timeline) -> Output:
        yield self._current(timeline)
        dates = timeline.dates()
        # A yearly price stands on four quarterly pages: its derivation is rendered once.
        rendered: dict[Hashable, Markup] = {}
        for before, day, after in zip((None, *dates), dates, (*dates[1:], None), strict=False):
            sheet = timeline.sheet(day)
            derivations = [self._derivation(quotes, sheet, rendered) for quotes in by_price(sheet)]
            values = {"timeline": timeline, "sheet": sheet, "derivations": derivations}
            yield Page(
                addresses.dated(timeline.tariff.id, day),
                f"{sheet.terms.name}: Preise ab {german.day(day)}",
                f"Die Preise des Tarifs {sheet.terms.name} {german.long_span(day, sheet.until)} und ihr Rechenweg.",
                render("dated.html", self.site, before=before, after=after, **values),
            )

    def _current(self, timeline: Timeline) -> Page:
        now = standing(timeline, self.site.project.today)
        sheet, series = now.sheet, self.site.project.series
        outcomes = {quote.price.symbol: (quote.price, quote.derivation.period) for quote in sheet.quotes}
        outcomes |= {awaited.price.symbol: (awaited.price, awaited.pending.period) for awaited in sheet.awaited}
        clauses = [
            (price, period, legend(period, sheet.terms, series))
            for price, period in (outcomes[symbol] for symbol in sheet.terms.prices if symbol in outcomes)
        ]
        return Page(
            addresses.tariff(timeline.tariff.id),
            f"Preisblatt {sheet.terms.name}",
            f"Preise, Preisformeln und Entgelte des Tarifs {sheet.terms.name}.",
            render("sheet.html", self.site, timeline=timeline, now=now, sheet=sheet, clauses=clauses),
        )

    def _derivation(self, quotes: list[Quote], sheet: Sheet, rendered: dict[Hashable, Markup]) -> Markup:
        key = (sheet.terms, quotes[0].price.symbol, *(quote.since for quote in quotes))
        if key not in rendered:
            derivation = quotes[0].derivation
            values = explained(derivation, sheet.terms, self.site.project.series)
            template = macros("partials/derivation.html")
            rendered[key] = template.derivation(self.site, quotes, sheet.terms, steps.steps(derivation), values)
        return rendered[key]
