"""Reads the table of printed figures that `audit` compares, as a clerk types it from a price sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.reading.series.cells import AmbiguousNumberError, Notation
from fwpub.reading.series.spellings import SlashOrder, parse_period, slash_order
from fwpub.reading.tables import Row, Table, split_table
from fwpub.reading.text import decode
from fwpub.sources.formats import archives, workbooks

Field = Literal["net", "gross"]
FIELDS: tuple[Field, ...] = ("net", "gross")
HEADER = "tariff,price,band,date,net,gross"

_TITLE_ROWS = 50
_NAMES = {
    "tariff": "tarif tarifname",
    "price": "preis fee gebühr gebuehr preisgebühr entgelt position preisbestandteil",
    "band": "stufe staffel zone preisstufe",
    "date": "datum tag ab stand stichtag gültigab gueltigab from validfrom",
    "net": "netto nettopreis preisnetto nettobetrag netprice",
    "gross": "brutto bruttopreis preisbrutto bruttobetrag grossprice",
}
_COLUMNS = {alias: name for name, aliases in _NAMES.items() for alias in (name, *aliases.split())}
_NOT_A_NAME = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\b(?:in )?(?:€|eur|ct|cent).*|[\W_]")
_NOTHING = ("", "-", "–", "—")
_CURRENCY = re.compile(r"(?:€|euro?|cent|ct)\.?(?: ?(?:/|je |pro ).*)?$|^(?:€|euro?)|(?<=^[-−])€", re.IGNORECASE)
_NO_CENTS = re.compile(r",[-–—]+$")


class Amount(NamedTuple):
    """A workbook's cell may hold more places than its format shows."""

    held: Figure
    shown: Figure


class PrintedRow(NamedTuple):
    """Tariff, price and band are as typed."""

    tariff: str
    price: str
    band: str
    day: date
    amounts: dict[Field, Amount]
    location: Location


@dataclass
class Printed:
    rows: list[PrintedRow] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def read_printed(content: bytes, file: str) -> Printed:
    """Raises DataError for a file that is no such table. The faults of single rows are among the findings."""
    tables = _tables(content, file)
    shown = _tables(content, file, as_shown=True) if content.startswith(archives.ZIP) else tables
    pairs = [(table, as_shown) for table, as_shown in zip(tables, shown, strict=True) if _header(table) is not None]
    if not pairs:
        message = _("The table has no header. Start it with the line {header}.").format(header=HEADER)
        raise DataError(error("missing-column", message, Location(file, 1)))
    if sum(len(table.rows) for table, _as_shown in pairs) > limits.AUDIT_ROWS:
        message = _("The table has more than {limit} rows. Remove what is not needed, or split it.")
        raise DataError(error("limit-exceeded", message.format(limit=limits.AUDIT_ROWS), Location(file)))
    printed = Printed()
    for table, as_shown in pairs:
        _read_table(table, as_shown, f"{file} [{table.name}]" if len(pairs) > 1 else file, printed)
    if not (printed.rows or printed.findings):
        message = _('The table holds no figure. Enter the printed amounts under "net" and "gross".')
        raise DataError(error("nothing-to-audit", message, Location(file, 1)))
    return printed


def is_printed_table(content: bytes, file: str) -> bool:
    try:
        tables = _tables(content, file, top=_TITLE_ROWS)
        return any({"tariff", "price"} <= set(_names(row)) for table in tables for row in _top(table))
    except DataError:
        return False


def _tables(content: bytes, file: str, as_shown: bool = False, top: int | None = None) -> list[Table]:
    if workbooks.is_workbook(content, file):
        return workbooks.read_sheets(content, file, as_shown, top)
    if content.startswith((archives.ZIP, *archives.OTHER_FORMATS)):
        message = _("fwpub audits a table in CSV or XLSX. Type the printed figures into one with the header {header}.")
        raise DataError(error("unknown-layout", message.format(header=HEADER), Location(file)))
    return [split_table(decode(content, file), file)]


def _top(table: Table) -> Sequence[Row]:
    return table.rows[:_TITLE_ROWS]


def _names(row: Row) -> list[str | None]:
    return [_COLUMNS.get(_NOT_A_NAME.sub("", cell[:100].lower())) for cell in row.cells[:100]]


def _header(table: Table) -> int | None:
    counts = [len(set(_names(row)) - {None}) for row in _top(table)]
    return counts.index(max(counts)) if max(counts, default=0) > 2 else None


def _header_faults(header: Row, place: Location) -> Iterator[Finding]:
    names = _names(header)
    for name in _NAMES:
        if names.count(name) > 1:
            message = _('Two columns stand for "{name}". Remove one of them.')
            yield error("duplicate-column", message.format(name=name), place)
    # Beside a heading that is not understood, an absent column of amounts is most likely that one.
    has_stranger = any(cell and not name for cell, name in zip(header.cells, names, strict=False))
    both = has_stranger or not any(name in names for name in FIELDS)
    for name in ("tariff", "price", "date", *(FIELDS if both else ())):
        if name not in names:
            message = _('The column "{name}" is missing. Write the header as {header}; cells may stay empty.')
            yield error("missing-column", message.format(name=name, header=HEADER), place)


def _read_table(table: Table, as_shown: Table, file: str, printed: Printed) -> None:
    position = _header(table) or 0
    header = table.rows[position]
    if faults := list(_header_faults(header, Location(file, header.line))):
        raise DataError(*faults)
    columns = {name: index for index, name in enumerate(_names(header)) if name}
    body = table.rows[position + 1 :]
    notation = Notation(_bare(row.at(columns[name])) for row in body for name in FIELDS if name in columns)
    reader = _RowReader(file, columns, notation, slash_order(row.at(columns["date"]) for row in body))
    for row, shown in zip(body, as_shown.rows[position + 1 :], strict=True):
        if len(printed.findings) >= limits.TABLE_FAULTS:
            break
        if table.separator == "," and len(row.cells) > len(header.cells):
            message = _("This line has more cells than the header. Put a number with a decimal comma in quotes.")
            printed.findings.append(error("invalid-table", message, Location(file, row.line)))
        elif row.cells != header.cells:
            reader.read(row, shown, printed)


@immutable()
class _RowReader:
    file: str
    columns: dict[str, int]
    notation: Notation
    order: SlashOrder

    def read(self, row: Row, shown: Row, printed: Printed) -> None:
        """A row without amounts, such as a heading or a remark, is passed over."""
        place = Location(self.file, row.line)
        fields = [name for name in FIELDS if self._cell(row, name)]
        if not fields:
            return
        faults = []
        amounts = {}
        for name in fields:
            try:
                amounts[name] = Amount(*(self.notation.figure(_bare(self._cell(each, name))) for each in (row, shown)))
            except ValueError as fault:
                code = "ambiguous-number" if isinstance(fault, AmbiguousNumberError) else "invalid-number"
                faults.append(error(code, str(fault), place))
        tariff, price, band, day = (self._cell(row, name) for name in ("tariff", "price", "band", "date"))
        if not (tariff and price and day):
            message = _('The row with {amount} lacks its "tariff", "price" or "date". Fill in all three in each row.')
            faults.append(error("missing-value", message.format(amount=shortened(self._cell(row, fields[0]))), place))
        elif (start := self._day(day, place, faults)) and amounts:
            printed.rows.append(PrintedRow(tariff, price, band, start, amounts, place))
        printed.findings += faults

    def _day(self, text: str, place: Location, faults: list[Finding]) -> date | None:
        try:
            return parse_period(text, "day", self.order).start
        except ValueError as fault:
            faults.append(error("invalid-date", str(fault), place))
            return None

    def _cell(self, row: Row, name: str) -> str:
        text = row.at(self.columns[name]) if name in self.columns else ""
        return "" if text in _NOTHING else text


def _bare(text: str) -> str:
    """Without the currency of "€ 3,50" or "72,49 EUR/MWh", and with the cents of "175,-"."""
    return _NO_CENTS.sub(",00", _CURRENCY.sub("", text[:100].replace("–", "-")).strip()) or text
