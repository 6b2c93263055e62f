"""A tariff's history: what changed on each date, and each price as a chart and a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise
from operator import itemgetter

from fwpub.model.figures import Figure, rounded
from fwpub.model.periods import DAY, add_months
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.timeline import Timeline
from fwpub.site.charts import Chart, Stretch, chart
from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import addresses, german, remarks, wording
from fwpub.statement.totals import Total, totals


@dataclass(frozen=True)
class Row:
    sheet: Sheet
    totals: list[Total]
    changes: list[Figure | None]  # of each total, in per cent
    occasions: list[str]


@dataclass(frozen=True)
class Course:
    """One price over time. The chart shows its first band, for as long as that has today's unit."""

    latest: Quote
    quotes: list[tuple[Quote, Sheet]]  # newest first
    chart: Chart | None


class HistoryPages(Part):
    self_contained = True

    def tariff(self, timeline: Timeline) -> Output:
        sheets = list(timeline.sheets())
        rows: list[Row] = []
        for sheet in sheets:
            rows.append(_row(sheet, rows[-1] if rows else None))
        today = self.site.project.today
        changed = [terms for terms in timeline.tariff.history[1:] if terms.since <= max(today, sheets[-1].since)]
        events = _events(sheets, changed)
        numbered = [(day, str(number)) for number, (day, _) in enumerate(events, 1)]
        name = timeline.tariff.terms_on(today).name
        gross = sheets[-1].terms.audience == "consumers"
        line = [
            _stretch(
                row.sheet.since, row.sheet.until, row.totals[0].gross if gross else row.totals[0].rounded_net, today
            )
            for row in rows
            if row.totals
        ]
        values = {
            "chart": chart([line], as_steps=True, events=numbered),
            "courses": list(_courses(sheets, gross, numbered, today)),
            "terms": sheets[-1].terms,
            "changed": changed,
        }
        yield Page(
            addresses.history(timeline.tariff.id),
            f"Preisverlauf {name}",
            f"Alle Preise des Tarifs {name} seit dem {german.long_day(sheets[0].since)}.",
            render("history.html", self.site, tariff=timeline.tariff, name=name, rows=rows, events=events, **values),
        )


def _row(sheet: Sheet, before: Row | None) -> Row:
    found = totals(sheet)
    earlier = {total.label: total for total in before.totals} if before else {}
    changes = [_change(earlier.get(total.label), total, sheet.terms.audience == "consumers") for total in found]
    return Row(sheet, found, changes, list(_occasions(sheet, before.sheet)) if before else ["Beginn des Tarifs"])


def _change(old: Total | None, new: Total, gross: bool) -> Figure | None:
    """From the printed figures, so that a reader finds the same."""
    if old is None:
        return None
    was, now = (total.gross.value if gross else total.rounded_net.value for total in (old, new))
    return rounded(100 * (now - was) / abs(was), 1) if was else None


def _occasions(sheet: Sheet, before: Sheet) -> Iterator[str]:
    yield from (wording.change_kind(terms.change) for terms in remarks.changed_terms(sheet) if terms.change)
    earlier = {(quote.price.symbol, quote.band_number): quote.result.net for quote in before.quotes}
    moved = (
        quote for quote in sheet.quotes if earlier.get((quote.price.symbol, quote.band_number)) != quote.result.net
    )
    if names := dict.fromkeys(quote.price.name for quote in moved):
        yield f"Geändert: {', '.join(names)}"
    if vat := _vat_change(sheet, before):
        yield vat
    now, was = ({quote.concession: quote.price.name for quote in each.quotes} for each in (sheet, before))
    yield from (f"Nachlass beginnt: {name}" for given, name in now.items() if given and given not in was)
    yield from (f"Nachlass beendet: {name}" for given, name in was.items() if given and given not in now)
    if sheet.fee_list.since == sheet.since:
        yield "Entgelte geändert"
    yield from (f"{awaited.price.name} {wording.PENDING}" for awaited in sheet.awaited)


def _vat_change(sheet: Sheet, before: Sheet) -> str | None:
    if sheet.quotes and before.quotes and sheet.quotes[0].vat != before.quotes[0].vat:
        return f"Umsatzsteuer {german.percent(sheet.quotes[0].vat)} statt {german.percent(before.quotes[0].vat)}"
    return None


def _events(sheets: Sequence[Sheet], changed: list[Terms]) -> list[tuple[date, str]]:
    """What the charts mark: changes of VAT and of terms."""
    found = [(sheet.since, text) for before, sheet in pairwise(sheets) if (text := _vat_change(sheet, before))]
    found += ((terms.since, wording.change_kind(terms.change)) for terms in changed if terms.change)
    return [(day, "; ".join(text for _, text in same)) for day, same in groupby(sorted(found), key=itemgetter(0))]


def _courses(sheets: Sequence[Sheet], gross: bool, events: list[tuple[date, str]], today: date) -> Iterator[Course]:
    by_symbol: dict[str, list[tuple[Quote, Sheet]]] = {}
    for sheet in sheets:
        for quotes in remarks.by_price(sheet):
            known = by_symbol.setdefault(quotes[0].price.symbol, [])
            if not known or any(quote.since == sheet.since for quote in quotes):
                known += ((quote, sheet) for quote in quotes)
    for known in by_symbol.values():
        firsts = list({quote.since: quote for quote, _ in known if quote.band_number in (None, 1)}.values())
        line = [
            _stretch(quote.since, quote.until, quote.gross if gross and wording.is_money(quote) else quote.net, today)
            for quote in firsts
            if quote.unit == firsts[-1].unit
        ]
        drawn = chart([line], as_steps=True, events=events) if len({each.value for each in line}) > 1 else None
        yield Course(firsts[-1], sorted(known, key=lambda pair: pair[1].since, reverse=True), drawn)


def _stretch(since: date, until: date | None, amount: Figure, today: date) -> Stretch:
    """A price without an end is drawn up to today."""
    return Stretch(since, until + DAY if until else max(today, add_months(since, 1)), amount.value)
