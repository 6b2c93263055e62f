"""A candidate's cells to observations: numbers, the signs that stand for none, and quality flags."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import mode

from fwpub.model import limits
from fwpub.model.findings import Finding, Level, Location, error, shortened, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.periods import Period
from fwpub.model.series import PERIOD_LENGTH, Observation, RowStatus, SeriesInfo
from fwpub.reading.series.cells import AmbiguousNumberError, Notation, is_status, parse_status
from fwpub.sources.candidates import Candidate, Download, RawValue, base_years
from fwpub.sources.layout.tokens import NO_FIGURE, STILL_TO_COME

Key = tuple[Period, Period | None]

_FLAGS: dict[str, RowStatus] = {
    "": "final",
    "e": "final",  # endgültig, not "estimated"
    "r": "final",
    "()": "final",
    "p": "provisional",
    "s": "provisional",
}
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


def batch_of(candidate: Candidate, download: Download, info: SeriesInfo, *, example: bool) -> Batch:
    """Raises DataError with every cell that cannot be read."""
    faults = list(download.faults)
    rows: dict[Key, Observation] = {}
    places: dict[Key, Location] = {}
    marked: dict[str, list[Key]] = defaultdict(list)
    for cell in candidate.cells:
        key = (Period.holding(cell.period.start, PERIOD_LENGTH[info.kind]), cell.delivery)
        if not cell.text or cell.text in STILL_TO_COME or len(faults) >= limits.TABLE_FAULTS:
            continue
        try:
            row, flag = _observation(key, cell, candidate.notation, example)
        except ValueError as fault:
            code = "ambiguous-number" if isinstance(fault, AmbiguousNumberError) else "invalid-number"
            faults.append(error(code, str(fault), cell.place))
            continue
        marked[flag].append(key)
        if key not in rows or rows[key].figure is None:
            rows[key], places[key] = row, cell.place
        elif row.figure not in (None, rows[key].figure):
            marked["twice"].append(key)
            if not download.official or len(marked["twice"]) > _SLIPS_OF_THE_SOURCE:
                message = _("{period} is also in line {line}, with other content. Remove the row that is wrong.")
                faults.append(error("duplicate-period", message.format(period=key[0], line=rows[key].line), cell.place))
    stop_on_errors(faults)
    doubtful = set(marked["twice"])
    kept = _without_placeholders([row for key, row in rows.items() if key not in doubtful], download, info)
    findings = [_remark(flag, marked[flag], info, places) for flag in _REMARKS if marked[flag]]
    kept = _with_usual_places(kept) if download.official else kept
    origin = f"{download.file}: {candidate}" if str(candidate) else download.file
    return Batch(kept, origin, places, findings + _unknowns(candidate, download, info), download.official)


def period_list(periods: Sequence[Period]) -> str:
    ordered = sorted(set(periods))
    return ", ".join(map(str, ordered[:_NAMED_PERIODS])) + (", …" if len(ordered) > _NAMED_PERIODS else "")


def _observation(key: Key, cell: RawValue, notation: Notation, example: bool) -> tuple[Observation, str]:
    period, delivery = key
    if cell.text in NO_FIGURE:
        return Observation(period, None, "unpublished", delivery, line=cell.place.line), ""
    text, flag = cell.text, (cell.flag or "").lower()
    if match := _FLAGGED.fullmatch(text):
        text, flag = match[1] or match[3], match[2] or "()"
    status = _FLAGS.get(flag) or (parse_status(flag) if is_status(flag) else None)
    if status is None or status == "unpublished" or (status == "example" and not example):
        message = _('"{text}" is not a quality flag for a value. Known are e, p, s, r and ().')
        raise ValueError(message.format(text=shortened(flag)))
    return Observation(period, notation.figure(text), status, delivery, line=cell.place.line), flag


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
    if download.table and info.source.table and download.table != info.source.table:
        message = _(
            "This is table {found}, and series {series} names {table} as its source. Check that both mean the same."
        )
        text = message.format(found=download.table, series=info.id, table=info.source.table)
        findings.append(Finding("warning", "other-table", text, place))
    return findings
