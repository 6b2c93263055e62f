"""The `csv-` sheets of a statistical report: a header, then one value in each row."""

from collections.abc import Iterable

from fwpub.model.findings import Finding, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.reading.series.spellings import part_of_year, recognise_period
from fwpub.reading.series.units import base_years
from fwpub.reading.tables import Row, Table
from fwpub.sources.candidates import Candidate, Download, RawValue, distinct
from fwpub.sources.layout.blocks import place_in

# A report names the statistic in words, and a series' `source.table` starts with its number.
_STATISTICS = {
    "Verbraucherpreise": "61111",
    "Erzeugerpreise der Produkte des Holzeinschlags": "61231",
    "Erzeugerpreise gewerblicher Produkte": "61241",
    "Einfuhrpreise": "61411",
    "Ausfuhrpreise": "61421",
}
_PARTS = ("monat", "quartal")
_GP19_SINCE_BASE = 2021


def read_report(sheets: Iterable[Table], file: str) -> Download:
    found: dict[tuple[tuple[str, ...], str], Candidate] = {}
    faults: list[Finding] = []
    for sheet in sheets:
        names = [cell.lower() for cell in sheet.rows[0].cells]
        if "jahr" not in names or "halbjahr" in names:  # no kind of series is half-yearly
            continue
        year, part = names.index("jahr"), next((names.index(name) for name in _PARTS if name in names), None)
        first_value = max(year, part or 0) + 1
        values = range(first_value, len(names))
        label_columns = [index for index in range(first_value) if index not in (year, part)]
        for row in sheet.rows[1:]:
            if len(row.cells) == 1:  # "Ende der Tabelle."
                continue
            place = place_in(sheet, row, file)
            if (period := _period(row, year, part)) is None:
                message = _('"{text}" is not a period. Download the table again, and do not edit it.')
                text = shortened(" ".join(row.cells[min(year, part or year) : first_value]))
                faults.append(error("invalid-period", message.format(text=text), place))
                continue
            labels = tuple(row.at(index) for index in label_columns)
            for index in values:
                key = ((*labels, sheet.rows[0].cells[index]) if len(values) > 1 else labels, period.length)
                if key not in found:
                    found[key] = _candidate(key[0], period)
                found[key].cells.append(RawValue(period, row.at(index), None, place))
    return Download(file, list(found.values()), official=True, faults=faults)


def _period(row: Row, year_column: int, part_column: int | None) -> Period | None:
    year = recognise_period(row.at(year_column))
    if year is None or part_column is None:
        return year
    part = part_of_year(row.at(part_column)) or part_of_year(f"Q{row.at(part_column)}")
    return part and part.in_year(year.start.year)


def _candidate(cells: tuple[str, ...], period: Period) -> Candidate:
    labels = distinct((*cells[1:], *cells[:1]))
    if base_years(labels) == {_GP19_SINCE_BASE}:
        # These sheets kept the prefix of the former classification; the report's other sheets have the present one.
        labels = distinct((*labels, *(f"GP19-{label[5:]}" for label in labels if label.startswith("GP09-"))))
    return Candidate(labels, period.length, statistic=_STATISTICS.get(cells[0]) if cells else None)
