"""The part of the price sheet that shows how each price came about, and why it changed."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from fwpub.downloads.pdf import formulas
from fwpub.downloads.pdf.values import Content, legend_row, origin
from fwpub.model.derivations import Value
from fwpub.model.series import Series
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.timeline import Timeline
from fwpub.statement import german, reasons, steps, wording
from fwpub.statement.legend import Entry, explained, legend
from fwpub.statement.remarks import by_price, concession_rule, shared_marks


class _Section(NamedTuple):
    price: Content
    origins: list[Content]
    has_fuel_share: bool


class Derivations:
    """For the sheets of one tariff. A yearly price stands on four quarterly sheets, and is worked out once."""

    def __init__(self, timeline: Timeline, series: Mapping[str, Series]) -> None:
        self._timeline, self._series = timeline, series
        self._known: dict[Hashable, _Section] = {}

    def of(self, sheet: Sheet) -> Content:
        sections, origins = [], []
        for quotes in by_price(sheet):
            key = (sheet.terms, quotes[0].price.symbol, *(quote.since for quote in quotes))
            if key not in self._known:
                self._known[key] = self._section(quotes, sheet.terms)
            sections.append(self._known[key])
            origins += [each for each in sections[-1].origins if each not in origins]
        measured = [each["symbol"] for each in origins if each["is_measured"]]
        return {
            "prices": [section.price for section in sections],
            "origins": [each for each in origins if each["is_measured"] or each["symbol"] not in measured],
            "method": reasons.METHOD if any(section.has_fuel_share for section in sections) else None,
        }

    def _section(self, quotes: list[Quote], terms: Terms) -> _Section:
        first = quotes[0]
        period, shown = first.derivation.period, steps.steps(first.derivation)
        entries = explained(first.derivation, terms, self._series)
        if period.basis != "formula":  # the sheet still prints the clause, so it must say what its symbols mean
            used = {(entry.symbol, entry.is_previous) for entry, _ in entries}
            others = legend(period, terms, self._series)
            entries += [(entry, None) for entry in others if (entry.symbol, entry.is_previous) not in used]
        adjustments = [reasons.adjustment(self._timeline, quote) for quote in quotes]
        counts_from_earlier = (
            period.adjusted_on != period.since and period.basis == "formula" and first.derivation.values
        )
        price: Content = {
            "name": first.price.name,
            "note": first.price.note or "",
            "marks": shared_marks(quotes),
            "span": german.long_span(period.since, period.until),
            "adjusted_on": german.day(period.adjusted_on) if counts_from_earlier else None,
            "adjustments": wording.adjustments(period.price),
            "basis": period.basis,
            "rounding": wording.rounding(period.price.rounding),
            **_equations(first, entries, shown),
            "legend": [legend_row(entry, value, shown) for entry, value in entries],
            "results": [_result(quote, terms) for quote in quotes],
            "changes": self._changes(quotes, adjustments, terms),
        }
        origins = [found for entry, value in entries if (found := origin(entry, value, shown))]
        return _Section(price, origins, any(each.fuel_share for each in adjustments))

    def _changes(self, quotes: list[Quote], adjustments: list[reasons.Reason], terms: Terms) -> list[str]:
        """Of the first band, and of each other whose fuel share or concession differs from it."""
        texts = []
        for quote, adjustment in zip(quotes, adjustments, strict=True):
            if quote is quotes[0] or quote.concession or adjustment.fuel_share != adjustments[0].fuel_share:
                told = [adjustment]
                if quote.since > adjustment.day:  # a first price is no change, and VAT or a concession has outdated it
                    told = [*(told if adjustment.before else []), reasons.reason(self._timeline, quote)]
                band = wording.band(quote.price, quote.band, terms)
                text = " ".join(each.text for each in told)
                texts.append(f"Für „{band}“: {text}" if band else text)
        return texts


def _equations(quote: Quote, entries: list[tuple[Entry, Value | None]], shown: steps.Steps) -> Content:
    """The clause reads from the price down to its parts, and the calculation from the parts up to the price."""
    period, symbol = quote.derivation.period, quote.price.symbol
    parts = [
        (entry, entry.formula) for entry, value in entries if entry.formula and value and value.origin == "formula"
    ]
    clause = [formulas.with_symbols(symbol, period.price.formula)]
    defined = (entry for entry, _ in entries if not entry.is_previous)
    clause += (formulas.with_symbols(entry.symbol, entry.formula) for entry in defined if entry.formula)
    figures = [
        formulas.with_figures(entry.symbol, formula, shown, quote.result, entry.is_previous)
        for entry, formula in reversed(parts)
    ]
    if period.formula and (period.formula.names or period.formula.previous_names):
        figures.append(formulas.with_figures(symbol, period.formula, shown, quote.result))
    initial = formulas.with_symbols(symbol, period.formula) if period.formula and period.is_initial else None
    return {"clause": clause, "initial": initial, "figures": figures}


def _result(quote: Quote, terms: Terms) -> Content:
    period = quote.derivation.period
    return {
        "band": wording.band(quote.price, quote.band, terms),
        "exact": steps.before_rounding(quote.result.exact, period.price.rounding) if period.formula else "–",
        "formula_net": german.figure(quote.result.net),
        "concession": quote.concession and concession_rule(quote.concession, quote),
        "net": german.figure(quote.net),
        "gross": wording.gross(quote),
        "unit": wording.unit(quote, terms),
    }
