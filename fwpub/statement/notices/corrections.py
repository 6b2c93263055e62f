"""The notices of corrections: what changed, for which days, and what it was before."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from fwpub.formula.text import as_text
from fwpub.model.clauses import Clause
from fwpub.model.differences import Correction, Difference, FeeCharge, PriceCharge, RowCharge
from fwpub.model.keys import with_billing
from fwpub.model.periods import DAY, add_months
from fwpub.model.sheets import Sheet
from fwpub.model.tariffs import Terms
from fwpub.statement import addresses
from fwpub.statement.context import Context
from fwpub.statement.notices.remarks import MONTHS_SHOWN, Link, Remark
from fwpub.statement.sections.fees import fee_unit
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import Amount, side, sides_of

_MOST_LISTED = 3
_ANCHOR = "#berichtigungen"


class Corrected(NamedTuple):
    """One thing that a correction changed. `old` and `new` are ready to print."""

    correction: Correction
    difference: Difference
    name: str
    band: int | None
    label: str
    old: str
    new: str
    sentence: str


def corrected(context: Context) -> tuple[Corrected, ...]:
    """All that was ever corrected in a tariff, the oldest correction first."""
    timeline = context.timeline
    pairs = ((each, difference) for each in timeline.corrections for difference in each.differences)
    return context.memo.get(
        timeline, "corrected", lambda: tuple(row for pair in pairs for row in _rows(context, *pair))
    )


def all_notices(context: Context) -> list[Remark]:
    """The newest first."""
    return [
        _notice(correction, rows)._replace(links=_pages(context, rows)) if rows else _recomputed(correction, "Preise")
        for correction, rows in reversed(list(_by_correction(context)))
    ]


def day_notices(context: Context, day: date) -> Iterator[tuple[date, Remark]]:
    """For an address without a sheet. Each comes with the day of its correction."""
    for correction, rows in _by_correction(context):
        if own := [each for each in rows if each.difference.overlaps(day, day)]:
            yield correction.on, _notice(correction, own)


def sheet_notices(context: Context, sheet: Sheet) -> Iterator[tuple[date, Remark]]:
    """Of its own days, and of recent corrections of earlier days: customers seldom open an old sheet."""
    for correction, rows in _by_correction(context):
        own = [each for each in rows if each.difference.overlaps(sheet.since, sheet.until)]
        earlier = [each for each in rows if (each.difference.until or date.max) < sheet.since]
        is_open = (sheet.until or date.max) >= correction.on or sheet.until == sheet.tariff.valid_until
        earlier = earlier if is_open and sheet.since <= add_months(correction.on, MONTHS_SHOWN) else []
        if own:
            also = f"Das betrifft auch frühere Tage: {_summary(earlier)}." if earlier else ""
            yield correction.on, _notice(correction, own, also)._replace(links=_pages(context, earlier))
        elif earlier:
            yield correction.on, _earlier_notice(correction, earlier)._replace(links=_pages(context, earlier))
        elif not rows and (names := _recomputed_names(correction, sheet)):
            yield correction.on, _recomputed(correction, german.listing(names))


def _by_correction(context: Context) -> Iterator[tuple[Correction, list[Corrected]]]:
    for correction in context.timeline.corrections:
        yield correction, [each for each in corrected(context) if each.correction is correction]


def _notice(correction: Correction, rows: Sequence[Corrected], also: str = "") -> Remark:
    items = tuple(dict.fromkeys(each.sentence for each in rows))
    return Remark("correction", _title(correction, rows), german.joined([also, _reason(correction)]), items=items)


def _earlier_notice(correction: Correction, rows: Sequence[Corrected]) -> Remark:
    if len(rows) <= _MOST_LISTED:
        return _notice(correction, rows, "Das betrifft Tage vor diesem Preisblatt.")
    text = (
        f"Das betrifft Tage vor diesem Preisblatt: {_summary(rows)}. "
        f"Die bisherigen und die richtigen Angaben stehen im Preisverlauf. {_reason(correction)}"
    )
    return Remark("correction", _title(correction, rows), text)


def _recomputed(correction: Correction, names: str) -> Remark:
    title = f"{names} am {german.day(correction.on)} neu berechnet"
    return Remark("correction", title, f"Die Beträge bleiben gleich. {_reason(correction)}")


def _recomputed_names(correction: Correction, sheet: Sheet) -> list[str]:
    starts = {(quote.price.symbol, quote.derivation.period.since): quote.price.name for quote in sheet.quotes}
    keys = [*starts.items(), ((None, sheet.fee_list.since), "Entgelte")]
    return [name for key, name in keys if key in correction.recomputed]


def _title(correction: Correction, rows: Sequence[Corrected]) -> str:
    day = german.day(correction.on)
    if all(each.difference.is_only_vat and not each.difference.fees for each in rows) or all(
        each.is_only_vat for each in correction.differences
    ):
        return f"Umsatzsteuer am {day} rückwirkend geändert"
    names = dict.fromkeys("Entgelte" if each.difference.fees else each.name for each in rows)
    return f"{german.listing(names)} am {day} berichtigt"


def _reason(correction: Correction) -> str:
    return f"Grund: {german.sentence(correction.reason)}"


def _summary(rows: Iterable[Corrected]) -> str:
    """Arbeitspreis vom 1. April bis 30. September 2024. Runs of days that meet are joined."""
    runs: dict[str, list[tuple[date, date]]] = {}
    for each in sorted(rows, key=lambda each: each.difference.since):
        own, since, until = runs.setdefault(each.name, []), each.difference.since, each.difference.until or date.max
        if own and since - DAY <= own[-1][1]:
            own[-1] = own[-1][0], max(until, own[-1][1])
        else:
            own.append((since, until))
    return "; ".join(f"{name} {german.listing(german.long_span(*run) for run in own)}" for name, own in runs.items())


def _pages(context: Context, rows: Sequence[Corrected]) -> tuple[Link, ...]:
    timeline = context.timeline
    tariff, dates = timeline.tariff, timeline.dates()
    firsts = (each.difference.since for each in rows if tariff.in_force(each.difference.since))
    days = sorted({max((day for day in dates if day <= first), default=dates[0]) for first in firsts})
    links = [Link(f"Preise ab {german.day(day)}", addresses.dated(tariff.id, day)) for day in days]
    if len(links) > _MOST_LISTED and len(rows) < sum(
        each.correction is rows[0].correction for each in corrected(context)
    ):
        links[1:] = [Link("Alle Berichtigungen", addresses.history(tariff.id) + _ANCHOR)]
    return tuple(links)


def _rows(context: Context, correction: Correction, difference: Difference) -> Iterator[Corrected]:
    terms, days = (
        context.timeline.tariff.terms_on(difference.since),
        german.long_span(difference.since, difference.until),
    )

    def row(name: str, old: str, new: str, band: int | None = None, label: str = "") -> Corrected:
        sentence = f"{label or name} {days}: bisher {old}, richtig ist{'' if new[0] in '−0123456789' else ':'} {new}"
        return Corrected(correction, difference, name, band, label or name, old, new, german.sentence(sentence))

    if fees := difference.fees:
        named = next((each.fee.name for each in reversed(fees) if each.fee), difference.subject.name)
        with_vat = fees[0].vat != fees[1].vat and all(each.vat for each in fees)
        yield row(named, _fee(fees[0], terms, with_vat), _fee(fees[1], terms, with_vat))
    elif rules := difference.rules:
        old, new = (terms.with_rules(each) for each in rules)
        yield row(
            "Abrechnungsregeln",
            _quoted(clause_text.rule_changes(new, old)),
            _quoted(clause_text.rule_changes(old, new)),
        )
    elif difference.subject.kind == "tariff":
        states = ["in Kraft" if each else "nicht in Kraft" for each in (difference.old, difference.new)]
        yield row("Laufzeit", states[0], states[1], label="Der Tarif")
    else:
        yield from (row(*parts) for parts in _price_parts(difference, terms))


def _price_parts(difference: Difference, terms: Terms) -> Iterator[tuple[str, str, str, int | None, str]]:
    """Name, old, new, band and label of each thing that moved in a price."""
    (old, new), symbol = difference.prices, difference.subject.name
    price = terms.prices.get(symbol) or next((each.price for each in (new, old) if each and each.price), None)
    name, moved = price.name if price else symbol, list(difference.moved_rows())
    for was, now in moved:
        band = now.band if now else was.band if was else None
        # Where limits move, they belong to the amounts, and the band has only its number.
        shifts = bool(old and new and old.rows and new.rows) and (was and was.scope) != (now and now.scope)
        own = _band(now, new, terms) if now else _band(was, old, terms)
        advance = clause_text.ADVANCE if difference.is_of_advance else ""
        label = german.joined([name, (f"Stufe {band}" if band else "") if shifts else own, advance], ", ")
        texts = [
            _price(row, charge, terms, shifts, bool(difference.vat_rates)) for row, charge in ((was, old), (now, new))
        ]
        yield name, texts[0], texts[1], band, label
    if not (old and new):
        yield from [] if moved else [(name, _price(None, old, terms), _price(None, new, terms), None, name)]
    elif old.billing != new.billing and price:
        texts = [clause_text.billed_as(with_billing(price, each.billing), terms) for each in (old, new)]
        yield name, texts[0], texts[1], None, name
    elif not (moved or difference.is_only_vat):
        yield name, _basis(old, new), _basis(new, old), None, name


def _basis(charge: PriceCharge, other: PriceCharge) -> str:
    """What differs where customers pay the same."""
    if charge.settled_by != other.settled_by:
        return "derselbe Betrag, " + (_final_clause(charge.settled_by) if charge.settled_by else "endgültig")
    if charge.by_clause != other.by_clause:
        return "ohne Nachlass " + "; ".join(
            f"{german.amount(row.by_formula, row.unit)} {side(row.is_gross)}" for row in charge.rows
        )
    return f"derselbe Betrag, in einem Preiszeitraum ab {german.day(charge.period_start or date.min)}"


def _final_clause(clause: Clause) -> str:
    """The formula with its fixed figures, and how each input is found."""
    formula = clause.price.formula
    fixed = [f"{name} = {german.figure(figure)}" for name in clause.price.names if (figure := clause.fixed(name))]
    rules = [f"{name}: {clause_text.input_rule(entry).rstrip('.')}" for name, entry in clause.inputs.items()]
    details = f" ({'; '.join([*fixed, *rules])})" if fixed or rules else ""
    return f"als Abschlag; endgültig nach der Formel {as_text(formula.tree)}{details}" if formula else "als Abschlag"


def _band(row: RowCharge | None, charge: PriceCharge | None, terms: Terms) -> str:
    price = charge.price if charge else None
    if not (row and row.band and price and len(price.rows) >= row.band):
        return ""
    return clause_text.band(price, price.rows[row.band - 1], terms)


def _price(
    row: RowCharge | None, charge: PriceCharge | None, terms: Terms, limits: bool = False, vat: bool = False
) -> str:
    if row is None or charge is None:
        return "kein solcher Preis" if charge is None or charge.rows else clause_text.PENDING
    text = Amount(row.net, row.gross, german.unit(row.unit), sides_of(terms)).bracketed
    if vat and charge.vat:
        text += f" bei {german.percent(charge.vat)} Umsatzsteuer"
    if limits:
        zone = "die Zone " if row.scope and row.scope[0] == "zone" else ""
        text += f" für {zone}{_band(row, charge, terms) or 'jede Menge'}"
    return text


def _fee(charge: FeeCharge, terms: Terms, with_vat: bool) -> str:
    if charge.fee is None:
        return "kein solches Entgelt"
    if charge.net is None:
        return f"„{charge.fee.text}“"
    text = Amount(charge.net, charge.gross, fee_unit(charge.fee), sides_of(terms)).bracketed
    if with_vat and charge.vat:
        text += f" bei {german.percent(charge.vat)} Umsatzsteuer" if charge.vat.value else " ohne Umsatzsteuer"
    return text


def _quoted(sentences: Sequence[str]) -> str:
    return f"„{' '.join(sentences).rstrip('.')}“" if sentences else "keine besondere Regel"
