"""A candidate's cells to observations: numbers, the signs that stand for none, and quality flags."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from statistics import mode

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Level, Location, error, shortened, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.periods import Period
from fwpub.model.series import PERIOD_LENGTH, Observation, RowStatus, SeriesInfo
from fwpub.reading.series.cells import AmbiguousNumberError, Notation, is_status, parse_status, says_provisional
from fwpub.reading.series.marks import ColumnReader
from fwpub.reading.series.units import base_years
from fwpub.sources.candidates import Candidate, Download, RawValue
from fwpub.sources.layout.products import is_rolling
from fwpub.sources.layout.tokens import NO_FIGURE, STILL_TO_COME, is_absent
from fwpub.sources.passed_over import PassedOver

Key = tuple[Period, Period | None]

_FLAGS: dict[str, RowStatus] = {
    "": "final",
    "e": "final",  # endgültig, not "estimated"
    "r": "final",
    "()": "final",
    "ok": "final",
    "successful": "final",
    "erfolgreich": "final",
    "p": "provisional",
    "s": "provisional",
}
_CALLED_OFF = re.compile(r"cancel|unsuccessful|not successful|abgesagt|annulliert|storniert|erfolglos", re.IGNORECASE)
_FLAGGED = re.compile(r"(.*[0-9]) ?([eprs]|\(\))|\((.*[0-9])\)")
_REMARKS: dict[str, tuple[Level, str, str]] = {
    "()": (
        "warning",
        "limited-reliability",
        N_("The source calls {series} less reliable for {periods}. Check whether your clause may use it."),
    ),
    "r": ("note", "corrected-value", N_("The source has corrected {series} for {periods}.")),
    "twice": (
        "warning",
        "duplicate-period",
        N_("The source gives {series} different values for {periods}. They were left out: enter the right one."),
    ),
}
_NAMED_PERIODS = 12
_SLIPS_OF_THE_SOURCE = 1  # a real report has one month twice; more would mean two series taken for one


@dataclass
class Batch:
    """Rows for one series from one file."""

    rows: list[Observation]
    origin: str  # the file, and what was taken from it
    places: dict[Key, Location] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)  # warnings and notes
    official: bool = False  # from the statistical office
    passed_over: list[PassedOver] = field(default_factory=list)


def batch_of(
    candidate: Candidate, download: Download, info: SeriesInfo, *, example: bool, stored: Sequence[Observation] = ()
) -> Batch:
    """`stored` is what the series holds. Raises DataError with every cell that cannot be read."""
    faults = [*(download.faults if download.official else ()), *candidate.faults]
    figure_of = number_reader(candidate, download, info, stored)
    rows: dict[Key, Observation] = {}
    places: dict[Key, Location] = {}
    marked: dict[str, list[Key]] = defaultdict(list)
    passed: list[PassedOver] = []
    length = PERIOD_LENGTH[info.kind]
    for cell in candidate.cells:
        period = cell.period if cell.period.length == length else Period.holding(cell.period.start, length)
        key = (period, cell.delivery)
        has_none = cell.text in STILL_TO_COME if download.official else is_absent(cell.text)
        if not cell.text or has_none or (cell.flag and _CALLED_OFF.search(cell.flag)):
            passed.append(PassedOver("no-value", cell.place))
            continue
        try:
            row, flag = _observation(key, cell, figure_of, example)
        except ValueError as fault:
            faults += [number_fault(fault, cell.place)] if len(faults) < limits.TABLE_FAULTS else []
            continue
        marked[flag].append(key)
        if key not in rows or rows[key].figure is None:
            passed += [PassedOver("no-value", places[key])] if key in rows else []
            rows[key], places[key] = row, cell.place
        elif row.figure in (None, rows[key].figure):
            passed.append(PassedOver("repeated" if row.figure else "no-value", cell.place))
            if row.figure and row.status == "provisional":
                rows[key] = rows[key]._replace(status=row.status)
        else:
            marked["twice"].append(key)
            passed.append(PassedOver("not-taken", cell.place))
            is_slip = download.official and len(marked["twice"]) <= _SLIPS_OF_THE_SOURCE
            if not is_slip and len(faults) < limits.TABLE_FAULTS:
                message = _("{period} is also in line {line}, with other content. Remove the row that is wrong.")
                faults.append(
                    error("duplicate-period", message.format(period=row.label, line=rows[key].line), cell.place)
                )
    stop_on_errors(faults)
    doubtful = set(marked["twice"])
    kept = _without_placeholders([row for key, row in rows.items() if key not in doubtful], download, info)
    dropped = rows.keys() - {(row.period, row.delivery) for row in kept}
    passed += (PassedOver("not-taken" if key in doubtful else "no-value", places[key]) for key in dropped)
    findings = [_remark(flag, marked[flag], info, places) for flag in _REMARKS if marked[flag]]
    kept = _with_usual_places(kept) if download.official else kept
    origin = f"{download.file}: {candidate}" if str(candidate) else download.file
    findings += _unknowns(candidate, download, info)
    return Batch(kept, origin, places, findings, download.official, passed + _other_rows(candidate, download))


def number_reader(
    candidate: Candidate, download: Download, info: SeriesInfo, stored: Sequence[Observation]
) -> Callable[[str], Figure]:
    """The statistical office writes no thousands marks."""
    texts = [_without_flag(cell.text)[0] for cell in candidate.cells]
    if download.official:
        return Notation(texts).figure
    return cache(ColumnReader(texts, candidate.dialect, info, [row.figure for row in stored if row.figure]).figure)


def number_fault(fault: ValueError, place: Location) -> Finding:
    return error("ambiguous-number" if isinstance(fault, AmbiguousNumberError) else "invalid-number", str(fault), place)


def _other_rows(chosen: Candidate, download: Download) -> list[PassedOver]:
    """The rows of the file in which the chosen series has no cell."""
    own = {cell.place for cell in chosen.cells}
    reasons = {place: reason for place, reason in download.unused.items() if place not in own}
    others = (cell.place for found in download.candidates for cell in found.cells if cell.place not in own)
    reasons.update(dict.fromkeys(others, "other-series"))
    return [PassedOver(reason, place) for place, reason in reasons.items()]


def _without_flag(text: str) -> tuple[str, str | None]:
    match = None if text[-1:].isdigit() else _FLAGGED.fullmatch(text)
    return (match[1] or match[3], match[2] or "()") if match else (text, None)


def period_list(periods: Sequence[Period]) -> str:
    ordered = sorted(set(periods))
    return ", ".join(map(str, ordered[:_NAMED_PERIODS])) + (", …" if len(ordered) > _NAMED_PERIODS else "")


def _observation(
    key: Key, cell: RawValue, figure_of: Callable[[str], Figure], example: bool
) -> tuple[Observation, str]:
    period, delivery = key
    if cell.text in NO_FIGURE:
        return Observation(period, None, "unpublished", delivery, line=cell.place.line), ""
    # Only the statistical office puts doubtful values in brackets. Around a day's price they may mean a minus.
    may_be_negative = period.length == "day" and cell.text.startswith("(")
    text, own_flag = (cell.text, None) if may_be_negative else _without_flag(cell.text)
    flag = own_flag or (cell.flag or (cell.remark if is_status(cell.remark) else "")).lower()
    status = _FLAGS.get(flag) or (parse_status(flag) if is_status(flag) else None)
    if (status is None and says_provisional(flag)) or (not flag and cell.remark and says_provisional(cell.remark)):
        status = "provisional"
    if status is None or status == "unpublished" or (status == "example" and not example):
        message = _('"{text}" is not a quality flag for a value. Known are e, p, s, r and ().')
        raise ValueError(message.format(text=shortened(flag)))
    return Observation(period, figure_of(text), status, delivery, line=cell.place.line), flag


def _without_placeholders(rows: list[Observation], download: Download, info: SeriesInfo) -> list[Observation]:
    """Drops a clerk's dashes after the last value. As unpublished rows, `missing: last` would fill them in."""
    if download.official and info.kind != "daily":
        return rows
    last = max((row.period for row in rows if row.figure), default=None)
    return [row for row in rows if row.figure or (last and row.period < last and info.kind != "daily")]


def _with_usual_places(rows: list[Observation]) -> list[Observation]:
    """Gives each value at least the most common number of places, since a workbook stores 61.0 as 61."""
    usual = mode([row.figure.places for row in rows if row.figure] or [0])
    return [row._replace(figure=row.figure and row.figure.with_places(usual)) for row in rows]


def _remark(flag: str, keys: list[Key], info: SeriesInfo, places: dict[Key, Location]) -> Finding:
    level, code, message = _REMARKS[flag]
    text = _(message).format(series=info.id, periods=period_list([period for period, _delivery in keys]))
    return Finding(level, code, text, places[keys[0]])


def _unknowns(candidate: Candidate, download: Download, info: SeriesInfo) -> list[Finding]:
    place, findings = Location(download.file), []
    if download.official and all(cell.flag is None for cell in candidate.cells):
        message = _(
            "This file has no column of quality flags, so the status of its values is unknown. They count as final."
        )
        findings.append(Finding("note", "status-unknown", message, place))
    if base_years([info.unit]) and not candidate.base_years:
        message = _("This file names no base year. Its values are taken as {unit}, like those of {series}.")
        findings.append(Finding("note", "base-year-unknown", message.format(unit=info.unit, series=info.id), place))
    if any(map(is_rolling, candidate.part)):
        message = _(
            "Products such as Q+1 were counted from the month, quarter, season or year of the trading day. "
            "If your source moves on some days earlier, check the last days of each."
        )
        findings.append(Finding("note", "rolling-product", message, place))
    table = download.table or candidate.statistic
    if table and info.source.table and not info.source.table.startswith(table):
        message = _(
            "This is table {found}, and series {series} names {table} as its source. Check that both mean the same."
        )
        text = message.format(found=table, series=info.id, table=info.source.table)
        findings.append(Finding("warning", "other-table", text, place))
    return findings
