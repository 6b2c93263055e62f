"""A tariff's current price sheet, and its page for each date."""

from fwpub.model.clauses import Price
from fwpub.model.derivations import Outcome, Pending
from fwpub.pricing.timeline import Timeline
from fwpub.site.changes import Changes, latest_changes
from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.derivations import Derivations, Memo
from fwpub.site.rendering import render
from fwpub.site.standing import standing
from fwpub.statement import addresses, german
from fwpub.statement.legend import legend
from fwpub.statement.standard_cases import standard_cases


class SheetPages(Part):
    self_contained = True

    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._observations = Memo()

    def tariff(self, timeline: Timeline) -> Output:
        yield self._current(timeline)
        dates = timeline.dates()
        pieces = Derivations(self.site, self._observations)
        changes = Changes(timeline)
        for before, day, after in zip((None, *dates), dates, (*dates[1:], None), strict=False):
            sheet = timeline.sheet(day)
            values = {"timeline": timeline, "sheet": sheet, "pieces": pieces, "changes": changes.on(sheet)}
            yield Page(
                addresses.dated(timeline.tariff.id, day),
                f"{sheet.terms.name}: Preise ab {german.day(day)}",
                f"Die Preise des Tarifs {sheet.terms.name} {german.long_span(day, sheet.until)} und ihr Rechenweg.",
                render("dated.html", self.site, before=before, after=after, **values),
            )

    def _current(self, timeline: Timeline) -> Page:
        now = standing(timeline, self.site.project.today)
        sheet, series = now.sheet, self.site.project.series
        outcomes: dict[str, tuple[Price, Outcome]] = {
            quote.price.symbol: (quote.price, quote.derivation) for quote in sheet.quotes
        }
        outcomes |= {
            awaited.price.symbol: (awaited.price, awaited.pending)
            for awaited in sheet.awaited
            if _is_open(awaited.pending)
        }
        clauses = [
            (price, outcome, legend(outcome.period, sheet.terms, series))
            for price, outcome in (outcomes[symbol] for symbol in sheet.terms.prices if symbol in outcomes)
        ]
        costs = {
            "changes": latest_changes(timeline, sheet),
            "cases": standard_cases(timeline, sheet, self.site.project.today),
        }
        return Page(
            addresses.tariff(timeline.tariff.id),
            f"Preisblatt {sheet.terms.name}",
            f"Preise, Preisformeln und Entgelte des Tarifs {sheet.terms.name}.",
            render("sheet.html", self.site, timeline=timeline, now=now, sheet=sheet, clauses=clauses, **costs),
        )


def _is_open(pending: Pending) -> bool:
    """Whether the clause leaves the price open. Else showing it would show a price that is not published."""
    clause = pending.period.clause
    return not pending.period.is_initial and bool(clause.inputs or clause.named)
