"""The two flat formats of GENESIS-Online: one row for each value (new), or one column for each measure (old)."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from fwpub.model import limits
from fwpub.model.findings import DataError, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period, add_months
from fwpub.reading.series.spellings import recognise_period
from fwpub.reading.tables import Row, Table, too_many_rows
from fwpub.sources.candidates import Candidate, RawValue, distinct
from fwpub.sources.layout.tokens import is_sign

if TYPE_CHECKING:
    from pandas import DataFrame

_FIRST_HEADINGS = ("statistics_code", "statistik_code")
_TIME = 4
_VARIABLE = re.compile(r"[0-9]+_")
_PART_OF_YEAR = re.compile(r"MONAT(0[1-9]|1[0-2])|QUART([1-4])")
_TIME_VARIABLES = ("MONAT", "QUARTG")
_HALF_YEARS = "HALBJ"
_WHOLE_COUNTRY = "DG"
_WIDEST = 300


class _Measure(NamedTuple):
    value: int
    flag: int | None
    labels: tuple[str, ...] = ()  # from the heading
    label_columns: tuple[int, ...] = ()


def flat_header(table: Table) -> Row | None:
    return next((row for row in table.rows[:10] if row.cells[0].lower() in _FIRST_HEADINGS), None)


def frame_of_text(text: str, separator: str, header: Row, file: str) -> "DataFrame":
    """The rows below the header, each under its line number. Columns go by position, since names repeat."""
    import pandas

    start = 0
    for _line in range(header.line - 1):
        start = text.index("\n", start) + 1
    content = text[start:].encode()  # StringIO would hold four bytes for each character
    rows = content.count(b"\n") - 1
    if rows > limits.CSV_ROWS:
        raise too_many_rows(file)
    if len(header.cells) > _WIDEST or rows * len(header.cells) > limits.FLAT_CELLS:
        raise _too_large(file)
    _require_whole_rows(content, separator, header, file)
    try:
        # With the header as its first row, pandas refuses a longer row instead of shifting its cells.
        source = io.BytesIO(content)
        frame = pandas.read_csv(source, sep=separator, header=None, dtype=str, na_filter=False, skip_blank_lines=False)
    except ValueError:
        message = _("The rows of this download do not fit its header. Download it again, and do not edit it.")
        raise DataError(error("invalid-table", message, Location(file, header.line))) from None
    frame.index += header.line
    return frame.iloc[1:].reindex(columns=range(len(header.cells))).fillna("")


def _require_whole_rows(content: bytes, separator: str, header: Row, file: str) -> None:
    """A row that lacks a cell would be taken for another series, and the last one of a cut-off file for a whole one."""
    width, has_flags = len(header.cells), header.cells[-1].endswith("_q")
    value = header.cells.index("value") if "value" in header.cells else width - 2
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="\n")
    lines.readline()  # the header
    reader = csv.reader(lines, delimiter=separator)
    endings = []  # the last cell of each row that has a figure
    try:
        for cells in filter(any, reader):
            is_blank = has_flags and is_sign("".join(cells[value : value + 1]).strip())
            if len(cells) < width - is_blank:  # some editors drop an empty last cell
                raise damaged(Location(file, header.line + reader.line_num))
            endings.append(None if is_blank else "".join(cells[width - 1 : width]).strip())
    except csv.Error:
        raise damaged(Location(file, header.line + reader.line_num)) from None
    if endings and endings[-1] is not None and not content.endswith(b"\n"):
        last, others = _shape(endings[-1]), {_shape(text) for text in set(endings[:-1]) if text is not None}
        if last not in others and any(other.startswith(last) for other in others):
            raise damaged(Location(file, header.line + reader.line_num))


def _shape(cell: str) -> str:
    """Of a number, only how many decimals it has."""
    return re.sub("[0-9]", "0", cell.lstrip("-0123456789"))


def _too_large(file: str) -> DataError:
    message = _(
        "This flat file has more than {cells} cells, {columns} columns or {series} series. Download less at once."
    )
    text = message.format(cells=limits.FLAT_CELLS, columns=_WIDEST, series=limits.TABLE_SERIES)
    return DataError(error("limit-exceeded", text, Location(file)))


def damaged(place: Location) -> DataError:
    message = _("This download is damaged or cut off at this line. Download it again, and do not edit it.")
    return DataError(error("invalid-table", message, place))


def frame_of_sheet(table: Table, header: Row, file: str) -> "DataFrame":
    import pandas

    if len(header.cells) > _WIDEST:
        raise _too_large(file)
    rows = [row for row in table.rows if row.line > header.line]
    columns = range(len(header.cells))
    cells = [[row.at(column) for column in columns] for row in rows]
    return pandas.DataFrame(cells, index=[row.line for row in rows], columns=columns, dtype=str)


def flat_candidates(frame: "DataFrame", header: Row, file: str) -> list[Candidate]:
    names = [name.lower() for name in header.cells]
    # Each variable has four columns: its code and label, then the code and label of the row's attribute.
    variables = [index for index, name in enumerate(names) if _VARIABLE.match(name)][::4]
    first_measure = max(variables, default=_TIME - 3) + 4
    if first_measure >= len(names):
        message = _("This download has no column of values. Download it again, and do not edit it.")
        raise DataError(error("invalid-table", message, Location(file, header.line)))
    frame = frame[frame[0].str.strip().ne("") | frame[_TIME].str.strip().ne("")]
    for variable in variables:
        frame = frame[frame[variable].ne(_HALF_YEARS)]
    times = [index for index in variables if frame[index].str.strip().isin(_TIME_VARIABLES).any()]
    periods = _periods(frame, [index + 2 for index in times], file)
    attributes = [index + offset for index in reversed(variables) if index not in times for offset in (2, 3)]
    measures = [_new_measure(names)] if "value" in names else list(_old_measures(header.cells, first_measure))
    if "value" in names:
        _require_unshifted(frame, names.index("value"), file)
    return [found for measure in measures for found in _split(frame, periods, attributes, measure, file)]


def _require_unshifted(frame: "DataFrame", value: int, file: str) -> None:
    """Saved again by a spreadsheet, a row that lacked a cell has its length back, and its unit or code too far left."""
    for column in (value, value + 1) if value + 2 in frame.columns else ():
        suspects = frame[frame[frame.columns[-1]].eq("") & frame[column].ne("")]
        usual = frame[frame[frame.columns[-1]].ne("")][column + 1]
        for line in suspects[suspects[column].isin(set(usual))].index:
            raise damaged(Location(file, int(line)))


def _new_measure(names: Sequence[str]) -> _Measure:
    labels = ("value_variable_code", "value_variable_label", "value_unit")
    flag = names.index("value_q") if "value_q" in names else None
    return _Measure(names.index("value"), flag, (), tuple(names.index(name) for name in labels if name in names))


def _old_measures(headings: Sequence[str], first: int) -> Iterator[_Measure]:
    for index in range(first, len(headings)):
        if not headings[index].endswith("__q"):
            has_flags = index + 1 < len(headings) and headings[index + 1].endswith("__q")
            labels = tuple(part.replace("_", " ") for part in re.split(r"_{2,}", headings[index]))
            yield _Measure(index, index + 1 if has_flags else None, labels)


def _periods(frame: "DataFrame", part_columns: Sequence[int], file: str) -> list[Period]:
    times = list(zip(*(frame[column].tolist() for column in (_TIME, *part_columns[:1])), strict=True))
    known = {time: _period(*time) for time in set(times)}
    periods = []
    for line, time in zip(frame.index, times, strict=True):
        if (period := known[time]) is None:
            message = _('"{text}" is not a period. Download the table again, and do not edit it.')
            text = message.format(text=shortened(" ".join(time)))
            raise DataError(error("invalid-period", text, Location(file, int(line))))
        periods.append(period)
    return periods


def _period(time: str, part: str | None = None) -> Period | None:
    period = recognise_period(time.strip())
    if part is None or period is None:
        return period
    match = _PART_OF_YEAR.fullmatch(part.strip())
    if match is None or period.length != "year":
        return None
    if match[1]:
        return Period(add_months(period.start, int(match[1]) - 1), "month")
    return Period(add_months(period.start, 3 * int(match[2]) - 3), "quarter")


def _split(
    frame: "DataFrame", periods: list[Period], attributes: list[int], measure: _Measure, file: str
) -> Iterator[Candidate]:
    """One candidate for each combination of attributes that a measure occurs with."""
    lines, texts = frame.index.tolist(), frame[measure.value].str.strip().tolist()
    flags = None if measure.flag is None else frame[measure.flag].str.strip().tolist()
    groups = frame.groupby([0, 1, *attributes, *measure.label_columns], sort=True)
    if groups.ngroups > limits.TABLE_SERIES:
        raise _too_large(file)
    for key, positions in groups.indices.items():
        assert isinstance(key, tuple)
        statistic, title, *labels = (str(part).strip() for part in key)
        pairs = [labels[index : index + 2] for index in range(0, len(attributes), 2)]
        breakdown = [label for pair in pairs if pair[0] != _WHOLE_COUNTRY for label in pair]
        every_label = distinct([*breakdown, *labels[len(attributes) :], *measure.labels, *labels])
        cells = [
            RawValue(periods[row], texts[row], flags[row] if flags else None, Location(file, lines[row]))
            for row in positions
        ]
        for length in sorted({cell.period.length for cell in cells}):
            own = [cell for cell in cells if cell.period.length == length]
            yield Candidate(every_label, length, (title,), statistic, not breakdown, own)
