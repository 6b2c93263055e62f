"""The rows that a billing system gets."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.plans import Subject
from fwpub.model.sheets import FeeQuote, Quote
from fwpub.model.utility import EXPORT_COLUMNS, ExportLayout
from fwpub.pricing.fees import fee_quote
from fwpub.pricing.rows import PriceRow, quote_row
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.statement.words import clause_text, german

Row = dict[str, object]
_USUAL_COLUMNS = (*PriceRow._fields, "billing_key")


class Selection(NamedTuple):
    since: date | None = None
    fees: bool = False
    published_only: bool = False
    allow_pending: bool = False


def headings(layout: ExportLayout, chosen: Selection) -> dict[str, str]:
    """By column."""
    return dict(layout.columns) or {name: name for name in (*_USUAL_COLUMNS, *["fee"] * chosen.fees)}


def exported(project: Project, tariff_id: str, chosen: Selection) -> tuple[list[Row], list[Finding]]:
    """One tariff's rows, with every column, and warnings for what is left out. Raises DataError."""
    timeline, quotes, findings = project.final_quotes(tariff_id, chosen.allow_pending, chosen.published_only)
    rows = [_price_row(timeline, quote) for quote in quotes]
    if chosen.fees:
        is_as_told = chosen.published_only or project.utility.approval
        rows += _fee_rows(timeline, None if is_as_told else project.today)
    if since := chosen.since:
        rows = [row for row in rows if _counts(row, since)]
        findings += _taken_away(timeline, since)
    return [_as_written(row, project.utility.export) for row in rows], findings


def _counts(row: Row, since: date) -> bool:
    days = (row["until"] or date.max, row["corrected_on"], row["settled_on"])
    return any(isinstance(day, date) and day >= since for day in days)


def _as_written(row: Row, layout: ExportLayout) -> Row:
    row = row | {"until": row["until"] or layout.open_end}
    if layout.dates == "iso":
        return row
    return {name: german.day(cell) if isinstance(cell, date) else cell for name, cell in row.items()}


def _row(timeline: Timeline, day: date, **cells: object) -> Row:
    tariff = timeline.tariff
    return dict.fromkeys(EXPORT_COLUMNS) | {"tariff": tariff.id, "tariff_name": tariff.terms_on(day).name} | cells


def _price_row(timeline: Timeline, quote: Quote) -> Row:
    return _row(
        timeline,
        quote.since,
        **quote_row(timeline.tariff.id, quote)._asdict(),
        billing_key=(quote.band.billing_key if quote.band else None) or quote.price.billing_key,
        name=clause_text.label(quote.price, quote.band, timeline.tariff.terms_on(quote.since)).replace(
            german.NBSP, " "
        ),
        corrected_on=quote.corrected_on,
        settled_on=quote.settled_on,
    )


def _fee_rows(timeline: Timeline, held_before: date | None) -> Iterator[Row]:
    """Edits of days before `held_before` wait for a correction, and their rows are left out."""
    for quote, since, until in _fee_runs(timeline):
        fee, subject = quote.fee, Subject("fee", quote.fee.id)
        edits = (each for each in timeline.differences if each.subject == subject and each.overlaps(since, until))
        if not (held_before and any(each.since < held_before for each in edits)):
            yield _row(
                timeline,
                since,
                fee=fee.id,
                billing_key=fee.id,
                name=fee.name,
                unit=fee.unit or "EUR",
                since=since,
                until=until,
                net=quote.net,
                vat=quote.vat,
                gross=quote.gross,
                status=timeline.vat.status(fee.vat, since),
                corrected_on=max((each.on for each, _ in timeline.corrections_of(subject, since, until)), default=None),
            )


def _fee_runs(timeline: Timeline) -> Iterable[tuple[FeeQuote, date, date | None]]:
    """Each for as long as its amounts stay the same. A fee that is only a text has none to bill."""
    runs: dict[str, list[tuple[FeeQuote, date, date | None]]] = {}
    turns = sorted({day for rates in timeline.vat for day in rates.changes()})
    for listed in timeline.fee_lists:
        days = [listed.since, *(day for day in turns if listed.since < day <= (listed.until or date.max))]
        for day, until in zip(days, [*(each - DAY for each in days[1:]), listed.until], strict=True):
            for quote in (fee_quote(fee, timeline.vat, day) for fee in listed.fees if fee.text is None):
                own = runs.setdefault(quote.fee.id, [])
                goes_on = own and own[-1][0] == quote and own[-1][2] == day - DAY
                own.append((quote, own.pop()[1] if goes_on else day, until))
    return (run for own in runs.values() for run in own)


def _taken_away(timeline: Timeline, since: date) -> Iterator[Finding]:
    """No row can say that an earlier one is void."""
    for correction in (each for each in timeline.corrections if each.on >= since):
        for each in correction.differences:
            is_gone = (
                not each.fees[1].fee if each.fees else not each.new or any(not new for _old, new in each.moved_rows())
            )
            if is_gone and each.subject.kind != "rules":
                message = _(
                    "The correction of {on} took away {name} or a band of it, from {day}. No row can say so: "
                    "remove it from the billing system yourself."
                ).format(on=correction.on, name=each.subject.name or timeline.tariff.id, day=each.since)
                yield Finding("warning", "row-removed", message, timeline.tariff.location)
