"""The sheets that feed series: absent values, doubted ones and VAT rates."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta

from fwpub.model import limits
from fwpub.model.derivations import Missing, Pending
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, shortened
from fwpub.model.language import _
from fwpub.model.periods import DAY, Period
from fwpub.model.series import PERIOD_LENGTH, Observation, RowStatus, Series
from fwpub.model.utility import is_url
from fwpub.operations.diff.prices import timeline_ahead
from fwpub.operations.forms.cells import STALE, Cell, Cited, Row, day, last_day, number, one_of, per_cent, plain, typed
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column, Line, Link, Sheet, columns_of
from fwpub.operations.forms.sizes import require_uploadable
from fwpub.operations.forms.update.waivers import add_waiver
from fwpub.operations.imports.files import ImportPlan
from fwpub.project import Project
from fwpub.reading.links import parse_link
from fwpub.reading.series.cells import parse_delivery
from fwpub.reading.series.spellings import parse_period
from fwpub.reading.series.steps import OPEN
from fwpub.sources.values import Batch

_NEIGHBOURS = 2
_LINK_WIDTH = 22
_DELIVERY = Column("Lieferung", "Nur bei Börsenpreisen: das Produkt, etwa 2027-Q1.", "subject", 11)
_STATUSES = {"endgültig": "final", "vorläufig": "provisional", "nicht veröffentlicht": "unpublished"}


class Value:
    series = Column("Reihe", "Die Kennung der Reihe.", "subject", 28, required=True)
    period = Column(
        "Zeitraum",
        "Etwa 2026-10, 2026-Q4 oder 2026. Bei Umlagen und Börsenpreisen ein Tag.",
        "subject",
        12,
        required=True,
    )
    value = Column(
        "Wert", "Wie die Quelle ihn nennt, etwa 168,4. Was noch aussteht, bleibt leer.", width=11, required=True
    )
    unit = Column("Einheit", "Die Quelle muss dieselbe Einheit und dasselbe Basisjahr nennen.", "subject", 11)
    delivery = _DELIVERY
    last = Column("Zuletzt bekannt", use="context", width=32)
    source = Column("Quelle", use="context", width=_LINK_WIDTH)
    name = Column("Bezeichnung", use="context", width=44)
    status = Column("Status", "Leer heißt endgültig.", "answer", 12, _STATUSES)
    until = Column("Gültig bis", "Nur bei Umlagen und Ähnlichem: der letzte Tag, oder „offen“.", "detail", 12)
    announced = Column("Bekannt seit", "Nur bei Umlagen und Ähnlichem: der Tag der Bekanntgabe.", "detail", 13)
    proof = Column("Beleg", "Ein Link nur für diesen Wert, etwa zum Testat.", "detail")
    before = Column("Bisher", "Nur um einen Wert zu ersetzen: der Wert, der jetzt in der Reihe steht.", "subject", 10)


class Doubt:
    series = Column("Reihe", use="subject", width=28, required=True)
    period = Column("Zeitraum", use="subject", width=12, required=True)
    delivery = _DELIVERY
    value = Column("Gespeichert", use="subject", width=13, required=True)
    confirmed = Column(
        "Stimmt", "„ja“, wenn Sie den Wert mit der Quelle verglichen haben.", width=9, choices={"ja": True}, usual=True
    )
    right = Column("Richtig ist", "Der richtige Wert, wenn der gespeicherte falsch ist.", width=12, usual=True)
    reason = Column("Begründung", "Für die Akten. Leer heißt: mit der Quelle verglichen.", "detail", 24)
    last = Column("Werte davor", use="context", width=32)
    source = Column("Quelle", use="context", width=_LINK_WIDTH)


class Rate:
    series = Column(
        "Steuersatz für",
        width=24,
        choices={"Wärme": "vat", "Regelsatz": "vat-standard", "ermäßigter Satz": "vat-reduced"},
        required=True,
    )
    since = Column("Gültig ab", "Etwa 01.01.2028.", required=True)
    until = Column("Gültig bis", "Leer, wenn kein Ende feststeht.")
    rate = Column("Prozent", "Etwa 19.", required=True)
    before = Column("Bisher", "Nur um einen Satz zu ersetzen, den Sie für denselben Tag eingetragen haben.", width=50)


VALUES = Sheet(
    "Werte",
    "Indexwerte, Börsenpreise und Umlagen eintragen",
    columns_of(Value),
    spare_rows=20,
    most_rows=limits.FORM_VALUES,
)
DOUBTS = Sheet(
    "Bestätigen",
    "Einen auffälligen Wert bestätigen oder verbessern",
    columns_of(Doubt),
    "Ein Preis, der einen dieser Werte braucht, erscheint erst, wenn Sie ihn bestätigt oder verbessert haben. "
    "Steht hier keine Zeile, ist nichts zu tun.",
    spare_rows=0,
)
RATES = Sheet(
    "Umsatzsteuer",
    "Einen neuen Steuersatz eintragen",
    columns_of(Rate),
    "Die bisherigen Sätze kennt fwpub. Der Regelsatz gilt für die meisten Entgelte; ändert er sich, braucht die Wärme "
    "eine eigene Zeile.",
    spare_rows=4,
)


def awaited(project: Project) -> Iterator[tuple[str, Pending]]:
    """Every period without a price, up to each price's next adjustment, with its tariff."""
    for tariff_id in project.tariffs:
        timeline = timeline_ahead(project, tariff_id)
        for track in timeline.outcomes.values() if timeline else ():
            begun = sum(each.period.since <= project.today for each in track)
            yield from ((tariff_id, each) for each in track[: begun + 1] if isinstance(each, Pending))


def absent_values(project: Project, pending: Iterable[Pending]) -> list[Line]:
    """Also the provisional values, which wait for their final figure."""
    spans: dict[Missing, timedelta] = {}
    for each in pending:
        span = each.period.until - each.period.since if each.period.until else timedelta(365)
        spans |= {
            absent: min(span, spans.get(absent, span)) for absent in each.missing if absent.series in project.series
        }
    for series in project.series.values():
        provisional = (row for row in series.observations if row.status == "provisional")
        spans |= {Missing(series.info.id, row.period, row.delivery): timedelta() for row in provisional}
    require_uploadable({VALUES: len(spans)})
    lines: list[Line] = []
    for absent in sorted(spans, key=lambda each: (each.series, each.period, str(each.delivery))):
        series = project.series[absent.series]
        stored = series.get(absent.period, absent.delivery)
        line = {
            Value.series: absent.series,
            Value.period: _period_text(absent.period),
            Value.unit: series.info.unit,
            Value.delivery: typed(absent.delivery),
            Value.last: _values_before(series, absent.period),
            Value.source: _source(series),
            Value.name: series.info.name,
            Value.before: typed(stored and stored.figure),
        }
        if series.info.kind == "step" and not stored:
            # Only as long as the price that needs it, so that the next adjustment asks again.
            starts = [each.period.start for each in series.observations]
            starts += [each.period.start for each in spans if each.series == absent.series]
            ends = [start - DAY for start in starts if start > absent.period.start]
            line[Value.until] = typed(min([absent.period.start + spans[absent], *ends]))
        lines.append(line)
    return lines


def doubted_values(project: Project) -> list[Line]:
    return [
        {
            Doubt.series: series.info.id,
            Doubt.period: _period_text(row.period),
            Doubt.delivery: typed(row.delivery),
            Doubt.value: typed(row.figure),
            Doubt.last: _values_before(series, row.period),
            Doubt.source: _source(series),
        }
        for series in project.series.values()
        if (doubted := {each.location.line for each in project.holdback.doubts([series.info.id])})
        for row in series.observations
        if row.line in doubted
    ]


def _period_text(period: Period) -> str:
    return typed(period.start if period.length == "day" else period)


def _values_before(series: Series, period: Period) -> str:
    rows = [row for row in series.observations if row.figure and row.period < period][-_NEIGHBOURS:]
    mark = {"example": " (Beispiel)", "provisional": " (vorläufig)"}
    return "; ".join(
        f"{_period_text(row.period)}: {typed(row.figure)}{mark.get(row.status, '')}" for row in reversed(rows)
    )


def _source(series: Series) -> str | Link:
    info = series.info
    # A link does not wrap in LibreOffice.
    text = shortened(info.source.code or info.source.table or info.source.publisher or "", _LINK_WIDTH - 1)
    return Link(text or "zur Quelle", info.source.url) if info.source.url and is_url(info.source.url) else text


class NewValues:
    """Collects the rows of all forms, so that each series is merged once."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.project = draft, draft.project
        self.rows: dict[str, list[tuple[Observation, Row, Column]]] = defaultdict(list)
        self.first: dict[tuple[object, ...], tuple[Figure | None, Cell]] = {}  # for each series and time
        self.confirmed: list[tuple[Row, Finding]] = []

    def add_value(self, row: Row) -> None:
        status: RowStatus = row.choice(Value.status) or "final"
        series = row.get(Value.series, self._series)
        read = per_cent if series and series.info.unit == "%" else number
        figure = None if status == "unpublished" else row.get(Value.value, read)
        if status == "unpublished" and row.text(Value.value) not in ("", "-", "–"):
            row.fail(Value.status, _("A value is entered although it was not published. Empty one of the two cells."))
        if series is None:
            return
        period = _period(row, Value.period, series)
        if row.text(Value.unit) and plain(row.text(Value.unit)) != plain(series.info.unit):
            message = _("The series {series} is in {unit}. Take a new form, and enter the value in that unit.")
            row.fail(Value.unit, message.format(series=series.info.id, unit=series.info.unit), STALE)
        for column, kind in ((Value.delivery, "daily"), (Value.until, "step"), (Value.announced, "step")):
            if row.text(column) and series.info.kind != kind:
                message = _("The series {series} has no use for „{heading}“. Empty the cell.")
                row.fail(column, message.format(series=series.info.id, heading=column.heading))
        delivery, until = row.get(Value.delivery, parse_delivery), row.get(Value.until, _last_day)
        announced, proof = row.get(Value.announced, day), row.get(Value.proof, parse_link)
        before = row.get(Value.before, read)
        if period and not row.faulty:
            self._add(
                series, Observation(period, figure, status, delivery, until, announced, proof), row, Value.value, before
            )

    def add_answer(self, row: Row) -> None:
        series, stated = row.get(Doubt.series, self._series), row.get(Doubt.value, number)
        is_confirmed, right = row.choice(Doubt.confirmed), row.get(Doubt.right, number)
        if is_confirmed and right:
            row.fail(Doubt.right, _("The value is both confirmed and replaced. Empty one of the two cells."))
        period = _period(row, Doubt.period, series) if series else None
        delivery = row.get(Doubt.delivery, parse_delivery)
        if series is None or period is None or row.faulty:
            return
        stored = series.get(period, delivery)
        if stored is None or stored.figure not in (stated, right):
            message = _("This value has changed since the form was made. Empty the cell, or take a new form.")
            row.fail(Doubt.right if right else Doubt.confirmed, message, STALE)
        elif right:
            self._add(series, Observation(period, right, stored.status, delivery), row, Doubt.right, stated)
        else:
            doubts = self.project.holdback.doubts([series.info.id])
            self.confirmed += ((row, each) for each in doubts if each.location.line == stored.line)

    def add_rate(self, row: Row) -> None:
        series_id, since, until = row.choice(Rate.series), row.get(Rate.since, day), row.get(Rate.until, _last_day)
        rate, before = row.get(Rate.rate, per_cent), row.get(Rate.before, per_cent)
        if rate and 0 < rate.value < 1:
            row.fail(Rate.rate, _("{rate} is no VAT rate. Write it in per cent, like 19.").format(rate=typed(rate)))
        if since and not row.faulty:
            new = Observation(Period(since, "day"), rate, until=until or OPEN)
            self._add(self.project.series[series_id], new, row, Rate.rate, before)

    def write(self) -> None:
        plan = ImportPlan()
        for series_id, entries in sorted(self.rows.items()):
            batches = []
            for file in dict.fromkeys(row.cell(column).location.file for _new, row, column in entries):
                own = [
                    (new, row.cell(column).location)
                    for new, row, column in entries
                    if row.cell(column).location.file == file
                ]
                batches.append(
                    Batch([new for new, _at in own], file, {(new.period, new.delivery): at for new, at in own})
                )
            try:
                plan.add(self.project, self.project.series[series_id].info, batches)
            except DataError as fault:
                self._refuse(fault.findings, entries)
        self.draft.take(plan)
        for row, doubt in self.confirmed:
            add_waiver(
                self.draft,
                doubt,
                Cited(row.text(Doubt.reason) or "Mit der Quelle verglichen", row.cell(Doubt.confirmed)),
            )

    def _series(self, text: str) -> Series:
        """By its id, or by a name that only one has."""
        named = [each for each in self.project.series.values() if each.info.name == text]
        return named[0] if len(named) == 1 else one_of(self.project.series)(text.rpartition("[")[2].removesuffix("]"))

    def _add(self, series: Series, new: Observation, row: Row, column: Column, before: Figure | None) -> None:
        stored = series.get(new.period, new.delivery)
        if stored and stored.figure and stored.line and stored.status != "example":
            if stored.figure == new.figure:  # an old form takes back neither a final status nor a later end
                is_longer = (
                    stored.until is not None
                    and (new.until or date.min) > stored.until
                    and not _is_followed(series, stored)
                )
                status = "final" if stored.status == "final" else new.status
                new = new._replace(status=status, until=new.until if is_longer or before else None)
            elif not row.is_current(column, stored.figure, before):
                return
        figure, cell = self.first.setdefault((series.info.id, new.period, new.delivery), (new.figure, row.cell(column)))
        if figure != new.figure:
            message = _("{place} gives another value for the same time. Keep the one that is right.")
            row.fail(column, message.format(place=cell.location), "duplicate-period")
            return
        self.rows[series.info.id].append((new, row, column))

    def _refuse(self, faults: Sequence[Finding], entries: Sequence[tuple[Observation, Row, Column]]) -> None:
        places: Mapping[object, tuple[Row, Column]] = {
            row.cell(column).location: (row, column) for _new, row, column in entries
        }
        for fault in faults:
            row, column = places.get(fault.location) or entries[0][1:]
            if fault.code == "missing-end" and fault.location in places:
                row.fail(
                    Value.until, _("The newest value needs its last day. Enter it, or the word „offen“."), fault.code
                )
            else:
                row.fail(
                    column,
                    fault.message if fault.location in places else f"{fault.location}: {fault.message}",
                    fault.code,
                )


def _period(row: Row, column: Column, series: Series) -> Period | None:
    # A spreadsheet may have made a number of a year, and show it with places.
    return row.get(column, lambda text: parse_period(re.sub(",0+$", "", text), PERIOD_LENGTH[series.info.kind]))


def _is_followed(series: Series, stored: Observation) -> bool:
    return any(row.line and row.period > stored.period for row in series.observations)


def _last_day(text: str) -> date:
    return last_day(text) or OPEN
