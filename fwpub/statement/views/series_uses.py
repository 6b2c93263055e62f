"""Where a tariff takes values from a series."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Input
from fwpub.model.derivations import Derivation, Revision
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.records import Key
from fwpub.model.series import Series
from fwpub.statement import addresses
from fwpub.statement.context import Context
from fwpub.statement.price.origins import origin_of
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.digits import digits_of

REVISED = (
    "Diese Werte haben sich geändert, nachdem Preise mit ihnen veröffentlicht wurden. "
    "Wo sie sonst verwendet werden, zählt der heutige Wert."
)
_RESTS_ON_REVISED = "berechnet vor einer Änderung der Werte"


class Use(NamedTuple):
    """The latest period in which one of a tariff's inputs was tied to a series."""

    series: str
    tariff_name: str
    page: str
    since: date
    is_current: bool
    base: Figure | None
    window: str  # or that the value was given instead
    value: str
    mark: str
    caveat: str  # where today's values would give another one
    span: tuple[date, date] | None  # from the first observation taken up to the day after the last


class RevisedRow(NamedTuple):
    period: str
    published: str  # this and `present` are empty where the licence forbids single values
    present: str


class RevisedUse(NamedTuple):
    """Prices of one day that were published with values which the series no longer gives."""

    series: str
    tariff_name: str
    page: str
    since: date
    sentence: str  # which values count for these prices
    rows: tuple[RevisedRow, ...]


def series_uses(context: Context) -> Iterator[Use]:
    latest: dict[tuple[str, str], tuple[Input, Derivation]] = {}
    derivations = (each for each in context.timeline.all_outcomes() if isinstance(each, Derivation))
    for derivation in sorted(derivations, key=lambda each: each.period.since):
        for source in derivation.period.clause.inputs.values():
            key = (source.window.series if source.window else "", source.symbol)
            if source.window and (derivation.period.since <= context.today or key not in latest):
                latest[key] = (source, derivation)
    revised = {(each.series, each.since) for each in revised_uses(context)}
    for (series, _symbol), (source, derivation) in latest.items():
        yield _use(context, series, source, derivation, (series, derivation.period.since) in revised)


def _use(context: Context, series: str, source: Input, derivation: Derivation, is_revised: bool) -> Use:
    tariff, period, digits = context.timeline.tariff, derivation.period, digits_of(derivation)
    value = derivation.values.get(source.symbol)
    origin = value and origin_of(context, source.symbol, value, digits, earlier=False)
    samples = value.samples if value else ()
    return Use(
        series=series,
        tariff_name=tariff.terms_on(context.today).name,
        page=addresses.dated(tariff.id, period.since),
        since=period.since,
        is_current=period.holds_on(context.today),
        base=source.base,
        window=(origin.window or origin.summary) if origin else "",
        value=digits.value(value) if value else "",
        mark=clause_text.STATUS_MARKS[value.status] if value else "",
        caveat=_RESTS_ON_REVISED if is_revised and samples else "",
        span=(samples[0].wanted.start, samples[-1].wanted.end + DAY) if samples else None,
    )


def revised_uses(context: Context) -> Iterator[RevisedUse]:
    timeline = context.timeline
    found: dict[tuple[date, str, date | None], tuple[list[str], list[RevisedRow]]] = {}
    for outcome in timeline.all_outcomes():
        if not (isinstance(outcome, Derivation) and outcome.publication):
            continue
        decided = [(each, kept.on) for kept in outcome.publication.kept for each in kept.revisions]
        undecided = [(each, None) for each in timeline.revisions.get(Key.of(outcome.period), ())]
        # A value that was revised again after the decision counts as undecided.
        latest = {(each.series, each.wanted, each.delivery): (each, on) for each, on in [*decided, *undecided]}
        for revision, kept_on in latest.values():
            series = context.series.get(revision.series)
            if series and (row := _revised_row(revision, series)):
                names, rows = found.setdefault((outcome.period.since, revision.series, kept_on), ([], []))
                names.append(timeline.tariff.terms_on(outcome.period.since).prices[outcome.period.price.symbol].name)
                rows.append(row)
    tariff = timeline.tariff
    for (since, series_id, kept_on), (names, rows) in found.items():
        sentence = _which_count(since, names, kept_on)
        name, page = tariff.terms_on(context.today).name, addresses.dated(tariff.id, since)
        yield RevisedUse(series_id, name, page, since, sentence, tuple(dict.fromkeys(rows)))


def _revised_row(revision: Revision, series: Series) -> RevisedRow | None:
    """None where the figure is the published one: only its status changed, or the revision was taken back."""
    wanted, is_step = revision.wanted, series.info.kind == "step"
    row = series.in_force(wanted.start) if is_step else series.get(wanted, revision.delivery)
    present = row.figure if row and row.figure else revision.present
    if present == revision.published:
        return None
    delivery = f"Lieferung {german.period(revision.delivery)}" if revision.delivery else None
    period = german.joined([german.period(wanted), delivery], ", ")
    if not series.info.republish:
        return RevisedRow(period, "", "")
    return RevisedRow(period, *(german.figure(each) if each else "kein Wert" for each in (revision.published, present)))


def _which_count(since: date, prices: list[str], kept_on: date | None) -> str:
    names = german.listing(dict.fromkeys(prices))
    counts = f"Für die Preise ab {german.day(since)} ({names}) zählen die damaligen Werte."
    if kept_on:
        return f"{counts} Am {german.day(kept_on)} wurde entschieden, dass es dabei bleibt."
    return f"{counts} Das gilt, solange diese Preise nicht berichtigt werden."
