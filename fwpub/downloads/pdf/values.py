"""The symbols of a price sheet's formulas: briefly beside each formula, and with their observations at the end."""

from fwpub.formula.layout import PREVIOUS, subscripted
from fwpub.statement.letterhead import web_link
from fwpub.statement.price.credits import Credit
from fwpub.statement.price.legend import Meaning, Symbol
from fwpub.statement.price.origins import Row
from fwpub.statement.words import german
from fwpub.statement.words.clause_text import STATUS_MARKS

Content = dict[str, object]

_MOST_ROWS = 36  # more observations than that are left to the page and the workbook


def legend_row(symbol: Symbol) -> Content:
    meaning = symbol.meaning
    # The appendix has the rule and the note of a symbol with a series.
    about = symbol.window if meaning.credit else german.joined(["" if meaning.equation else meaning.rule, meaning.note])
    return {
        "symbol": _symbol(meaning),
        "name": meaning.name,
        "about": german.joined([*meaning.roles, about], " · "),
        "marks": symbol.marks,
        "base_symbol": subscripted(meaning.base_symbol),
        "base": meaning.base_figure or None,
        "banded": bool(meaning.rows),
        "value": _amount(symbol),
    }


def appendix_entry(symbol: Symbol) -> Content | None:
    """Where a value comes from. None for a symbol without a series."""
    meaning, origin = symbol.meaning, symbol.origin
    if meaning.credit is None:
        return None
    observed = origin.observations if origin else None
    rows = observed.rows if observed else ()
    sentences = [meaning.rule, meaning.note]
    if observed:
        sentences += [observed.product and f"Produkt: {observed.product}.", observed.withheld]
    if len(rows) > _MOST_ROWS:
        span = f"{rows[0].period} bis {rows[-1].period}"
        sentences.append(f"Die {len(rows)} verwendeten Zeitpunkte ({span}) sind im Internet aufgeführt.")
    return {
        "symbol": _symbol(meaning),
        "name": meaning.name,
        "marks": symbol.marks,
        "has_value": origin is not None,
        "rule": german.joined(sentences),
        "base_symbol": subscripted(meaning.base_symbol),
        "base": meaning.base,
        "lines": [_row(row) for row in rows] if len(rows) <= _MOST_ROWS else [],
        "months": [_row(row) for row in observed.months] if observed else [],
        "months_lead": observed and observed.months_lead,
        "outcome": origin.lead + _amount(symbol) if origin and origin.lead else "",
        "evidence": list(dict.fromkeys(filter(None, (web_link(row.link) for row in rows))))[:_MOST_ROWS],
        "source": {"label": meaning.source_label, **_source(meaning.credit)},
    }


def _symbol(meaning: Meaning) -> tuple[str, str]:
    return subscripted(meaning.symbol, PREVIOUS if meaning.is_previous else "")


def _amount(symbol: Symbol) -> str:
    return german.joined([symbol.value, symbol.unit])


def _row(row: Row) -> Content:
    # That a value is an example is said once, beside its name.
    mark = "" if row.mark == STATUS_MARKS["example"] else row.mark
    return {"period": row.period, "value": row.value, "note": german.joined([row.remark, mark], "; ")}


def _source(credit: Credit) -> Content:
    """A sheet on paper has no links, so the template writes each address out."""
    return {
        "series": credit.name,
        "publisher": credit.reference,
        "link": web_link(credit.url),
        "licence": credit.licence or None,
        "licence_link": web_link(credit.licence_url),
    }
