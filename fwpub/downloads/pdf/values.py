"""The symbols of a price sheet's formulas: briefly beside each formula, and with their observations at the end."""

from fwpub.formula.layout import PREVIOUS, subscripted
from fwpub.model.derivations import Value
from fwpub.model.series import SeriesInfo
from fwpub.statement import german, steps, wording
from fwpub.statement.legend import Entry
from fwpub.statement.letterhead import web_link

Content = dict[str, object]
_MOST_LINES = 36  # more observations than that are left to the page and the workbook


def legend_row(entry: Entry, value: Value | None, shown: steps.Steps) -> Content:
    clause = shown.derivation.period.clause
    base = clause.fixed(entry.base_symbol)
    if value and value.origin == "given":
        about = "für diese Anpassung übernommen"
    elif entry.series:  # the appendix has its rule and its note
        about = entry.window if value else ""
    else:
        about = " ".join(filter(None, ["" if entry.formula else entry.rule, entry.note]))
    return {
        "symbol": _symbol(entry),
        "name": entry.name,
        "about": " · ".join(filter(None, [*entry.roles, about])),
        "mark": wording.STATUS_MARKS[value.status] if value else entry.mark,
        "base_symbol": subscripted(entry.base_symbol),
        "base": base and german.figure(base),
        "banded": bool(entry.rows),
        "value": _amount(entry, value, shown) if value else entry.value,
    }


def origin(entry: Entry, value: Value | None, shown: steps.Steps) -> Content | None:
    """Where a value comes from. None for a symbol without a series."""
    series = (value and value.series) or entry.series
    if series is None:
        return None
    working = steps.working(value) if value and value.series else None
    lines = working.lines if working else ()
    sentences = [entry.rule, entry.note]
    if working:
        sentences += [working.product and f"Produkt: {working.product}.", wording.WITHHELD if working.withheld else ""]
    if len(lines) > _MOST_LINES:
        span = f"{lines[0].period} bis {lines[-1].period}"
        sentences.append(f"Die {len(lines)} verwendeten Zeitpunkte ({span}) sind im Internet aufgeführt.")
    return {
        "symbol": _symbol(entry),
        "name": entry.name,
        "mark": wording.STATUS_MARKS[value.status] if value else "",
        "is_measured": working is not None,
        "rule": " ".join(filter(None, sentences)),
        "base_symbol": subscripted(entry.base_symbol),
        "base": entry.base,
        "lines": [_line(line) for line in lines] if len(lines) <= _MOST_LINES else [],
        "months": [_line(line) for line in working.months] if working else [],
        "outcome": _outcome(entry, value, working, shown) if value and working else "",
        "evidence": list(dict.fromkeys(filter(None, (web_link(line.link) for line in lines))))[:_MOST_LINES],
        "source": _source(series),
    }


def _symbol(entry: Entry) -> tuple[str, str]:
    return subscripted(entry.symbol, PREVIOUS if entry.is_previous else "")


def _amount(entry: Entry, value: Value, shown: steps.Steps) -> str:
    return f"{shown.value(value)} {wording.value_unit(entry.symbol, value, shown.derivation.period.clause)}".rstrip()


def _line(line: steps.Line) -> Content:
    # That a value is an example is said once, beside its name.
    mark = "" if line.mark == wording.STATUS_MARKS["example"] else line.mark
    return {"period": line.period, "value": line.value, "note": "; ".join(filter(None, [line.remark, mark]))}


def _outcome(entry: Entry, value: Value, working: steps.Working, shown: steps.Steps) -> str:
    rule = shown.derivation.period.clause.inputs[entry.symbol].rounding if value.exact != value.value else None
    result = (f"{steps.before_rounding(value.exact, rule)}, gerundet " if rule else "") + _amount(entry, value, shown)
    if len(working.lines) > 1:
        return f"Mittelwert: {working.division and working.division + ' = '}{result}"
    return result if rule else ""


def _source(series: SeriesInfo) -> Content:
    """A sheet on paper has no links, so the template writes each address out."""
    source = series.source
    return {
        "series": series.name,
        "publisher": wording.source(source),
        "link": web_link(source.url),
        "licence": source.licence,
        "licence_link": web_link(source.licence_url),
    }
