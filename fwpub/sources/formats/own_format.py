"""A table to import that has the columns of a series file, which is the only way to bring rows of a step series."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from difflib import get_close_matches

from fwpub.model.findings import Finding, Location, error, shortened, stop_on_errors
from fwpub.model.language import _
from fwpub.model.periods import Length, Period
from fwpub.model.series import Kind, Observation, SeriesInfo
from fwpub.reading.series.cells import AmbiguousNumberError, is_status
from fwpub.reading.series.columns import allowed_columns, column_name
from fwpub.reading.series.marks import dialect_of
from fwpub.reading.series.observations import is_remark, stated_rows
from fwpub.reading.series.spellings import recognise_period
from fwpub.reading.series.steps import OPEN
from fwpub.reading.series.units import stated_units
from fwpub.reading.tables import Row, Table
from fwpub.sources.candidates import Candidate, Download, RawValue, distinct, folded
from fwpub.sources.layout.blocks import AVERAGE, is_rule, place_in
from fwpub.sources.layout.roles import is_beside_the_point
from fwpub.sources.layout.tokens import is_absent, is_number
from fwpub.sources.passed_over import PassedOver
from fwpub.sources.values import Batch, number_fault, number_reader

_TITLE_ROWS = 50
_WIDEST = 100
_UNDATED = Period(date.min, "day")


@dataclass(eq=False)
class ValueColumn(Candidate):
    """A column of values in such a table, with the columns that a series file knows. Its cells are not dated yet."""

    sheet: Table = field(default_factory=lambda: Table([]))
    position: int = 0  # of the header
    columns: dict[str, int] = field(default_factory=dict)

    def fits(self, length: Length) -> bool:
        return True


def as_series_file(download: Download, info: SeriesInfo) -> Download | None:
    """The file with its columns of values as candidates, if it uses fwpub's own headings or holds steps."""
    named = [sheet for sheet in download.sheets if folded(sheet.name) == folded(info.id)]
    sheets = [sheet for sheet in named or download.sheets if info.kind == "step" or _has_own_headings(sheet)]
    tables = [(sheet, position) for sheet in sheets if (position := _header_position(sheet, info.kind)) is not None]
    if not tables or (info.kind != "step" and len(tables) > 1):
        return None
    columns = [
        found
        for sheet, position in tables
        for found in _value_columns(sheet, position, info, download.file, len(tables) > 1)
    ]
    return replace(download, candidates=list(columns), faults=[]) if columns else None


def own_batch(
    chosen: ValueColumn, download: Download, info: SeriesInfo, *, example: bool, stored: Sequence[Observation] = ()
) -> Batch:
    """Raises DataError with every fault."""
    sheet, header = chosen.sheet, chosen.sheet.rows[chosen.position]
    place = place_in(sheet, header, download.file)
    figure_of = number_reader(chosen, download, info, stored)
    own_lines, faults, passed = {cell.place.line for cell in chosen.cells}, list(chosen.faults), []
    last_line = max((line or 0 for line in own_lines), default=0)
    kept = [*sheet.rows[: chosen.position], _used_cells(header, chosen, _names(chosen))]
    for row in sheet.rows[chosen.position + 1 :]:
        here, text = place._replace(line=row.line), row.at(chosen.columns["value"])
        if is_rule(row) or row.cells == header.cells:
            continue
        if AVERAGE.fullmatch(row.cells[0]):
            passed.append(PassedOver("summary", here))
        elif is_remark(row) or row.line not in own_lines:
            passed.append(PassedOver("text" if is_remark(row) else "other-series", here))
        elif _is_still_to_come(row, text, info.kind, is_last=row.line == last_line):
            passed.append(PassedOver("no-value", here))
        else:
            try:
                text = str(figure_of(text)).replace(".", ",")
            except AmbiguousNumberError as fault:
                faults.append(number_fault(fault, here))
                continue
            except ValueError:
                pass  # the reader of series files says what is wrong
            kept.append(_used_cells(row, chosen, {chosen.columns["value"]: text}))
    rows, findings = stated_rows(info, sheet._replace(rows=kept), place.file, example=example)
    stop_on_errors([*faults, *findings])
    lines = {row.line for row in rows} | {each.place.line for each in passed}
    twice = (row for row in kept[chosen.position + 1 :] if row.line not in lines)
    passed += (PassedOver("repeated", place._replace(line=row.line)) for row in twice)
    rows, notes = _open_as_before(rows, stored, chosen, place)
    places = {(row.period, row.delivery): place._replace(line=row.line) for row in rows}
    origin = f"{place.file}: {chosen}" if len(download.candidates) > 1 else place.file
    return Batch(rows, origin, places, notes, passed_over=passed)


def _header_position(sheet: Table, kind: Kind) -> int | None:
    """The row that names most of the columns, and among them that of the periods."""
    known = [set(_known_columns(row, kind)) for row in sheet.rows[:_TITLE_ROWS]]
    counts = [
        len(names) if names & {"from", "period"} and len(row.cells) > 1 else 0
        for names, row in zip(known, sheet.rows, strict=False)
    ]
    return counts.index(max(counts)) if any(counts) else None


def _known_columns(header: Row, kind: Kind) -> dict[str, int]:
    names = [column_name(cell) for cell in header.cells[:_WIDEST]]
    if kind == "step" and "from" not in names and "until" in names and "period" in names:
        names[names.index("period")] = "from"
    return {name: index for index, name in reversed(list(enumerate(names))) if name in allowed_columns(kind)}


def _value_columns(
    sheet: Table, position: int, info: SeriesInfo, file: str, is_one_of_several: bool
) -> Iterator[ValueColumn]:
    header = sheet.rows[position]
    rows = [
        row
        for row in sheet.rows[position + 1 :]
        if not (is_remark(row) or is_rule(row) or AVERAGE.fullmatch(row.cells[0]))
    ]
    known = _known_columns(header, info.kind)
    others = [index for index, cell in enumerate(header.cells[:_WIDEST]) if cell and index not in known.values()]
    numeric = [index for index in others if 2 * sum(is_number(row.at(index)) for row in rows) >= max(1, len(rows))]
    values = [index for index in others if column_name(header.cells[index]) == "value"]
    values += [known["value"]] if "value" in known else []
    if info.kind == "step":
        values += [index for index in numeric if index not in values and not is_beside_the_point(header.cells[index])]
    # Where days repeat, as in a wage table with a row for each group, the texts beside them tell the series apart.
    first = known.get("from", known.get("period", 0))
    days = {(row.at(first), row.at(known.get("delivery", first))) for row in rows}
    naming = [index for index in others if index not in values] if len(days) < len(rows) else []
    naming += [index for index in others if index not in naming and all(stated_units([row.at(index)]) for row in rows)]
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list) if rows else {(): []}
    for row in rows:
        groups[distinct(row.at(index) for index in naming)].append(row)
    titles = distinct(cell for row in (*reversed(sheet.rows[:position]), Row(0, [sheet.name])) for cell in row.cells)
    dialect = dialect_of(
        sheet.separator, header.cells, (row.at(index) for row in rows for index in values), sheet.numbers
    )
    heading = place_in(sheet, header, file)
    faults = list(_misspelt(header, others, known, info.kind, heading))
    for index in sorted(values):
        for names, own in groups.items():
            labels = distinct((*names, header.cells[index], sheet.name if is_one_of_several else ""))
            cells = [RawValue(_UNDATED, row.at(index), None, heading._replace(line=row.line)) for row in own]
            found = ValueColumn(labels, "day", titles, cells=cells, dialect=dialect, faults=faults, heading=heading)
            found.sheet, found.position, found.columns = sheet, position, known | {"value": index}
            yield found


def _misspelt(header: Row, others: list[int], known: dict[str, int], kind: Kind, place: Location) -> Iterator[Finding]:
    """A column that is not used does no harm, unless it was meant as one that is."""
    for text in (header.cells[index] for index in others):
        absent = [name for name in allowed_columns(kind) if name not in known and name not in ("value", "note")]
        if meant := get_close_matches(text[:100].lower(), absent, 1, cutoff=0.8):
            message = _('Is the column "{text}" meant as "{name}"? Correct its heading, or remove it.')
            yield error("unknown-column", message.format(text=shortened(text), name=meant[0]), place)


def _is_still_to_come(row: Row, value: str, kind: Kind, *, is_last: bool) -> bool:
    """Between two steps none may be left out, or the one before it would run on in its place."""
    if kind == "step":
        return is_last and is_absent(value)
    return is_absent(value) or (len(row.cells) == 1 and recognise_period(row.cells[0]) is not None)


def _names(chosen: ValueColumn) -> dict[int, str]:
    return {index: name for name, index in chosen.columns.items()}


def _used_cells(row: Row, chosen: ValueColumn, replaced: dict[int, str]) -> Row:
    """Empties the cells under the other headings. One without a heading stays, since it shows a slipped row."""
    header, used = chosen.sheet.rows[chosen.position], chosen.columns.values()
    cells = [row.at(index) if index in used or not header.at(index) else "" for index in range(len(row.cells))]
    cells = [replaced.get(index, cell) for index, cell in enumerate(cells)]
    return Row(row.line, cells[: max((index for index, cell in enumerate(cells) if cell), default=0) + 1])


def _open_as_before(
    rows: list[Observation], stored: Sequence[Observation], chosen: ValueColumn, place: Location
) -> tuple[list[Observation], list[Finding]]:
    """A table that has no ends takes over the answer that the series has given for its own last row."""
    is_newer = bool(rows and stored) and rows[-1].period > stored[-1].period
    if "from" not in chosen.columns or "until" in chosen.columns or not is_newer or stored[-1].until is not None:
        return rows, []
    message = _("The value from {start} holds until further notice, as the one before it did.")
    note = Finding("note", "open-end", message.format(start=rows[-1].period), place._replace(line=rows[-1].line))
    return [*rows[:-1], rows[-1]._replace(until=OPEN)], [note]


def _has_own_headings(sheet: Table) -> bool:
    for row in sheet.rows[:_TITLE_ROWS]:
        names = [column_name(cell) for cell in row.cells[:_WIDEST]]
        is_literal = {"period", "value"} <= {cell.lower() for cell in row.cells}
        is_complete = {"period", "value"} <= set(names) and None not in names and len(set(names)) == len(names)
        if is_literal or (is_complete and {"status", "source"} & set(names)):
            # Quality flags such as "p" under Status are for the reader of other people's tables.
            statuses = (
                below.at(names.index("status")) for below in sheet.rows if below.line > row.line and "status" in names
            )
            return is_literal or all(map(is_status, filter(None, statuses)))
    return False
