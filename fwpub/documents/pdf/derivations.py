"""The part of the price sheet that shows how each price came about, and why it changed."""

from collections.abc import Hashable, Mapping

from fwpub.documents import german, reasons, steps, wording
from fwpub.documents.legend import Entry, explained
from fwpub.documents.letterhead import web_link
from fwpub.documents.pdf import formulas
from fwpub.documents.remarks import by_price, concession_rule, shared_marks
from fwpub.formula.layout import PREVIOUS, subscripted
from fwpub.model.derivations import Value
from fwpub.model.series import Series
from fwpub.model.sheets import Quote, Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.timeline import Timeline

Content = dict[str, object]
_MOST_LINES = 24  # more observations than that are left to the page and the workbook


class Derivations:
    """For the sheets of one tariff. A yearly price stands on four quarterly sheets, and is worked out once."""

    def __init__(self, timeline: Timeline, series: Mapping[str, Series]) -> None:
        self._timeline, self._series = timeline, series
        self._known: dict[Hashable, Content] = {}

    def of(self, sheet: Sheet) -> Content:
        prices = []
        for quotes in by_price(sheet):
            key = (sheet.terms, quotes[0].price.symbol, *(quote.since for quote in quotes))
            if key not in self._known:
                self._known[key] = self._price(quotes, sheet.terms)
            prices.append(self._known[key])
        return {"prices": prices, "method": reasons.METHOD if any(each["has_share"] for each in prices) else None}

    def _price(self, quotes: list[Quote], terms: Terms) -> Content:
        first = quotes[0]
        period, price = first.derivation.period, first.price
        shown = steps.steps(first.derivation)
        entries = explained(first.derivation, terms, self._series)
        changes = [reasons.adjustment(self._timeline, quote) for quote in quotes]
        with_figures = (
            period.formula and entries and formulas.with_figures(price.symbol, period.formula, shown, first.result)
        )
        counts_from_earlier = period.adjusted_on != period.since and period.basis == "formula"
        return {
            "name": price.name,
            "note": price.note or "",
            "marks": shared_marks(quotes),
            "span": german.long_span(period.since, period.until),
            "adjusted_on": german.day(period.adjusted_on) if counts_from_earlier else None,
            "adjustments": wording.adjustments(period.price),
            "basis": period.basis,
            "clause": formulas.with_symbols(price.symbol, period.price.formula),
            "initial": formulas.with_symbols(price.symbol, period.price.initial)
            if period.basis == "initial" and period.price.initial
            else None,
            "figures": with_figures or None,
            "rounding": wording.rounding(period.price.rounding),
            "symbols": [_symbol(entry, value, shown) for entry, value in entries],
            "results": [_result(quote, terms) for quote in quotes],
            "changes": self._changes(quotes, changes, terms),
            "has_share": any(change.fuel_share for change in changes),
        }

    def _changes(self, quotes: list[Quote], adjustments: list[reasons.Reason], terms: Terms) -> list[str]:
        """Of the first band, and of each other whose fuel share or concession differs from it."""
        texts = []
        for quote, adjustment in zip(quotes, adjustments, strict=True):
            later = [reasons.reason(self._timeline, quote)] if quote.since > adjustment.day else []
            if quote is quotes[0] or quote.concession or adjustment.fuel_share != adjustments[0].fuel_share:
                band = wording.band(quote.price, quote.band, terms)
                text = " ".join(each.text for each in (adjustment, *later))
                texts.append(f"Für „{band}“: {text}" if band else text)
        return texts


def _result(quote: Quote, terms: Terms) -> Content:
    return {
        "band": wording.band(quote.price, quote.band, terms),
        "exact": steps.before_rounding(quote.result.exact, quote.derivation.period.price.rounding),
        "formula_net": german.figure(quote.result.net),
        "concession": quote.concession and concession_rule(quote.concession, quote),
        "net": german.figure(quote.net),
        "gross": german.figure(quote.gross),
        "unit": wording.unit(quote, terms),
    }


def _symbol(entry: Entry, value: Value | None, shown: steps.Steps) -> Content:
    clause = shown.derivation.period.clause
    unit = wording.value_unit(entry.symbol, value, clause) if value else ""
    equations = []
    if entry.formula and value and value.origin == "formula":
        first = shown.derivation.results[0]
        equations.append(formulas.with_symbols(entry.symbol, entry.formula))
        equations.append(formulas.with_figures(entry.symbol, entry.formula, shown, first, entry.is_previous))
    return {
        "symbol": subscripted(entry.symbol, PREVIOUS if entry.is_previous else ""),
        "name": entry.name,
        "roles": entry.roles,
        "mark": wording.STATUS_MARKS[value.status] if value else entry.mark,
        "value": f"{shown.value(value)} {unit}".rstrip() if value else entry.value,
        "base_symbol": subscripted(entry.base_symbol),
        "base": entry.base,
        "rule": " ".join(filter(None, [entry.rule, entry.window and f"Hier: {entry.window}.", entry.note])),
        "equations": equations,
        "working": _working(entry, value, shown) if value else "",
        "source": entry.series and entry.series.name,
        "evidence": list(dict.fromkeys(filter(None, (web_link(each.row.source) for each in value.samples))))[
            :_MOST_LINES
        ]
        if value
        else [],
    }


def _working(entry: Entry, value: Value, shown: steps.Steps) -> str:
    """The observations and their mean, in running text."""
    source = shown.derivation.period.clause.inputs.get(entry.symbol)
    rule = source.rounding if source and value.exact != value.value else None
    result = (f"{steps.before_rounding(value.exact, rule)}, gerundet " if rule else "") + shown.value(value)
    if value.origin == "given":
        return f"Für diese Anpassung übernommen und hier nicht nachgerechnet: {result}."
    working = steps.working(value)
    sentences = [working.product, _observations(working), _listed(working.months)]
    if working.withheld:
        sentences.append(wording.WITHHELD)
    if working.division or len(working.lines) > 1:
        sentences.append(f"Mittelwert: {working.division and working.division + ' = '}{result}")
    elif rule:
        sentences.append(result)
    return " ".join(map(german.sentence, filter(None, sentences)))


def _observations(working: steps.Working) -> str:
    lines = working.lines
    if len(lines) > _MOST_LINES:
        return f"{len(lines)} Werte, {lines[0].period} bis {lines[-1].period}; sie sind im Internet einzeln aufgeführt"
    return _listed(lines)


def _listed(lines: tuple[steps.Line, ...]) -> str:
    def text(line: steps.Line) -> str:
        # That a value is an example is said once, beside its name.
        notes = "; ".join(note for note in (line.remark, line.mark) if note and note != wording.STATUS_MARKS["example"])
        return line.period + (f":{german.NBSP}{line.value}" if line.value else "") + (f" ({notes})" if notes else "")

    return "; ".join(map(text, lines))
