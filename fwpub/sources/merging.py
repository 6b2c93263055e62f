"""Merges new rows into a series file. No row, column or remark of the file is dropped."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from fwpub.model.findings import DataError, Finding, Location, error, stop_on_errors
from fwpub.model.language import _
from fwpub.model.series import Observation, SeriesInfo
from fwpub.pricing.calendars import is_open
from fwpub.reading.series.cells import says_provisional
from fwpub.reading.series.columns import allowed_columns, find_header, required_columns
from fwpub.reading.series.observations import in_series_order, is_remark, stated_rows, stored_doubts
from fwpub.reading.series.steps import OPEN, resolve_ends
from fwpub.reading.tables import Table, split_table
from fwpub.sources.passed_over import PassedOver
from fwpub.sources.values import Batch, Key, period_list


class Revised(NamedTuple):
    old: Observation
    new: Observation


@dataclass
class SeriesChange:
    series: str
    origins: list[str]
    added: list[Observation] = field(default_factory=list)
    changed: list[Revised] = field(default_factory=list)
    unchanged: int = 0
    findings: list[Finding] = field(default_factory=list)  # warnings and notes
    text: str | None = None  # the file's new content, if it has any
    passed_over: list[PassedOver] = field(default_factory=list)
    remembered: dict[str, str] = field(default_factory=dict)  # keys that its `source` gains


def merge(info: SeriesInfo, text: str, file: str, batches: Sequence[Batch], *, example: bool) -> SeriesChange:
    """`text` is the present file. Raises DataError if that has faults, or if the new rows do not go with it."""
    table = split_table(text if text.strip() else ",".join(required_columns(info.kind)), file)
    stored, faults = stated_rows(info, table, file, example=example)
    stop_on_errors(faults)
    old = {_key(row): row for row in stored}
    incoming, places = _combined(batches)
    change = SeriesChange(info.id, [batch.origin for batch in batches])
    change.findings = [finding for batch in batches for finding in batch.findings]
    doubts = stored_doubts(info, table, file)
    change.findings += doubts
    change.passed_over = [each for batch in batches for each in batch.passed_over]
    if repeats := _closed_day_repeats(info, incoming, old):
        change.passed_over += (PassedOver("closed-day", places[key]) for key in repeats)
        incoming = {key: row for key, row in incoming.items() if key not in repeats}
    first = min((row.period for row in (*stored, *incoming.values()) if row.figure), default=None)
    merged, withdrawn, weaker = dict(old), [], []
    for key, row in incoming.items():
        before = old.get(key)
        if row.figure is None and before is not None and before.figure is not None:
            withdrawn.append(row)
        elif before is not None and (before.status, row.status) == ("final", "provisional"):
            weaker.append(row)
        elif row.figure is not None or (first is not None and first < row.period) or info.kind == "step":
            merged[key] = row if before is None else _updated(before, row)
            change.unchanged += merged[key] == before
        else:
            change.passed_over.append(PassedOver("no-value", places[key]))
    if withdrawn:
        change.findings.append(_kept_warning(info, withdrawn, places))
    if weaker:
        change.findings.append(_final_warning(info, weaker, places))
    change.passed_over += (PassedOver("not-taken", places[_key(row)]) for row in (*withdrawn, *weaker))
    rows = sorted(merged.values(), key=in_series_order)
    if info.kind == "step":
        rows = _with_sound_ends(rows, places, file)
    _check_deliveries(rows, info, places)
    for row in rows:
        if (before := old.get(_key(row))) is None:
            change.added.append(row)
        elif before != row:
            change.changed.append(Revised(before, row))
    if change.added or change.changed:
        lines = {key: row.line or 0 for key, row in old.items()}
        keeps_heading = any(doubt.code == "unit-mismatch" for doubt in doubts)  # or the warning would go with it
        change.text = _file_text(rows, table, lines, info, file, keeps_heading)
    return change


def _key(row: Observation) -> Key:
    return row.period, row.delivery


def _combined(batches: Iterable[Batch]) -> tuple[dict[Key, Observation], dict[Key, Location]]:
    """The rows of all files. Files have no order, so a row replaces another only if its status is firmer."""
    rank = {"unpublished": 0, "example": 1, "provisional": 2, "final": 3}
    rows: dict[Key, Observation] = {}
    places: dict[Key, Location] = {}
    faults = []
    for batch in batches:
        for row in batch.rows:
            key = _key(row)
            if key not in rows or rank[row.status] > rank[rows[key].status]:
                rows[key], places[key] = row, batch.places[key]
            elif row.status == rows[key].status and row.figure != rows[key].figure:
                message = _("{period} is {value} here and {other} in {place}. Import only the newer file.")
                text = message.format(period=row.period, value=row.figure, other=rows[key].figure, place=places[key])
                faults.append(error("duplicate-period", text, batch.places[key]))
    stop_on_errors(faults)
    return rows, places


def _closed_day_repeats(info: SeriesInfo, incoming: dict[Key, Observation], stored: dict[Key, Observation]) -> set[Key]:
    """Brokers fill weekends and holidays with the last price, which would then count several times in a mean."""
    if info.kind != "daily" or info.calendar == "irregular":
        return set()
    repeats, last = set(), {}
    for row in sorted((stored | incoming).values(), key=in_series_order):
        if is_open(info, row.period.start):
            last[row.delivery] = row.figure
        elif _key(row) not in stored and row.figure and row.figure == last.get(row.delivery):
            repeats.add(_key(row))
    return repeats


def _updated(old: Observation, new: Observation) -> Observation:
    return old._replace(
        figure=old.figure if old.figure == new.figure else new.figure,
        status=new.status,
        until=new.until or old.until,
        announced=new.announced or old.announced,
        source=new.source or old.source,
    )


def _with_sound_ends(rows: list[Observation], places: dict[Key, Location], file: str) -> list[Observation]:
    """A row that was open now ends where a later one starts."""
    rows = [row._replace(until=None) if row.until == OPEN else row for row in rows[:-1]] + rows[-1:]
    faults = resolve_ends(rows, (), file)[1]
    if faults:
        raise DataError(
            *(replace(fault, location=places.get((period, None), fault.location)) for period, fault in faults.items())
        )
    return rows


def _check_deliveries(rows: Sequence[Observation], info: SeriesInfo, places: dict[Key, Location]) -> None:
    if len({row.delivery is None for row in rows}) > 1:
        message = _(
            "Series {series} would hold prices with and without a delivery period. "
            "Name the product of each price, like 2024-Q2, or import into another series."
        )
        place = next(iter(places.values()))
        raise DataError(error("invalid-period", message.format(series=info.id), place._replace(line=None)))


def _kept_warning(info: SeriesInfo, rows: Sequence[Observation], places: dict[Key, Location]) -> Finding:
    message = _(
        "This file gives no figure for {periods}. Series {series} keeps what it has: check that with the source."
    )
    text = message.format(periods=period_list([row.period for row in rows]), series=info.id)
    return Finding("warning", "value-withdrawn", text, places[_key(rows[0])])


def _final_warning(info: SeriesInfo, rows: Sequence[Observation], places: dict[Key, Location]) -> Finding:
    message = _(
        "This file has a provisional value for {periods}. Series {series} keeps its final one. "
        "Check whether the file is an older one."
    )
    text = message.format(periods=period_list([row.period for row in rows]), series=info.id)
    return Finding("warning", "final-value-kept", text, places[_key(rows[0])])


def _file_text(
    rows: Sequence[Observation], former: Table, lines: dict[Key, int], info: SeriesInfo, file: str, keeps_heading: bool
) -> str:
    header = find_header(former.rows, info.kind, file)
    notes = {row.line: row.at(header.columns["note"]) for row in former.rows} if "note" in header.columns else {}
    cells = _columns(rows) | {"note": [notes.get(lines.get(_key(row), 0), "") for row in rows] if notes else []}
    needed = {name for name, texts in cells.items() if set(texts) - {"", "final"}}
    needed |= {"status"} if any(map(says_provisional, set(cells["note"]))) else set()
    columns = [*header.columns, *(name for name in allowed_columns(info.kind) if name in needed - {*header.columns})]
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerows(row.cells for row in former.rows[: header.position])
    heading = former.rows[header.position].at(header.columns["value"]) if keeps_heading else "value"
    writer.writerow(heading if name == "value" else name for name in columns)
    writer.writerows(zip(*(cells[name] for name in columns), strict=True))
    writer.writerows(row.cells for row in former.rows[header.position + 1 :] if is_remark(row))
    return output.getvalue()


def _columns(rows: Sequence[Observation]) -> dict[str, list[str]]:
    text = cache(_text)  # days and deliveries repeat
    periods = [text(row.period) for row in rows]
    return {
        "period": periods,
        "from": periods,
        "until": ["open" if row.until == OPEN else text(row.until) for row in rows],
        "value": [_text(row.figure) for row in rows],
        "delivery": [text(row.delivery) for row in rows],
        "announced": [text(row.announced) for row in rows],
        "status": [row.status for row in rows],
        "source": [row.source or "" for row in rows],
    }


def _text(value: object) -> str:
    return "" if value is None else str(value)
