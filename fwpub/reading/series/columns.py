"""The header of a series table: which columns a kind has, and what people call them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fwpub.model.findings import DataError, Finding, Location, error, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.series import Kind
from fwpub.reading.series.units import without_unit
from fwpub.reading.tables import Row

_TITLE_ROWS = 50
_NAMES = {
    "period": "periode zeitraum zeit time monat month berichtsmonat quartal quarter jahr year datum date tag day "
    "handelstag tradingday tradedate tradingdate gastag gasday börsentag auktionstag auctiondate",
    "value": "wert werte index indexwert preis price betrag abrechnungspreis settlement settlementprice",
    "delivery": "lieferung lieferzeitraum lieferperiode lieferjahr lieferquartal deliveryperiod "
    "produkt product kontrakt contract",
    "from": "von ab gültigab gueltigab gültigvon beginn start validfrom",
    "until": "bis gültigbis gueltigbis ende end to validuntil validto",
    "announced": "angekündigt angekuendigt angekündigtam bekanntgegeben bekanntgabe veröffentlicht veröffentlichtam",
    "status": "",
    "source": "quelle link",
    "note": "notes bemerkung bemerkungen anmerkung anmerkungen kommentar kommentare notiz notizen hinweis hinweise "
    "comment comments remark remarks",
}
_COLUMNS = {alias: name for name, aliases in _NAMES.items() for alias in (name, *aliases.split())}


class Header(NamedTuple):
    position: int  # among the table's rows
    columns: dict[str, int]


def required_columns(kind: Kind) -> tuple[str, ...]:
    return ("from", "until", "value") if kind == "step" else ("period", "value")


def allowed_columns(kind: Kind) -> tuple[str, ...]:
    """In the order in which fwpub writes them."""
    own = {"step": ("announced",), "daily": ("delivery",)}.get(kind, ())
    return (*required_columns(kind), *own, "status", "source", "note")


@lru_cache(maxsize=5_000)
def column_name(cell: str) -> str | None:
    """The column that a heading such as "Gültig ab" or "Wert (EUR/MWh)" stands for."""
    return _COLUMNS.get(re.sub(r"[\s_.:-]", "", without_unit(cell)))


def find_header(rows: Sequence[Row], kind: Kind, file: str) -> Header:
    """Skips a title. Raises DataError unless the header names all required columns and no others."""
    allowed = allowed_columns(kind)
    known = [len({column_name(cell) for cell in row.cells[:100]} - {None}) for row in rows[:_TITLE_ROWS]]
    if not any(known):
        message = _("The table has no header. Start it with the line {header}.")
        place = Location(file, rows[0].line if rows else 1)
        raise DataError(error("missing-column", message.format(header=",".join(required_columns(kind))), place))
    position = known.index(max(known))
    place = Location(file, rows[position].line)
    columns: dict[str, int] = {}
    faults: list[Finding] = []
    for index, cell in enumerate(rows[position].cells[:100]):
        name = column_name(cell)
        if name in columns:
            message = _('Two columns stand for "{name}". Remove one of them.')
            faults.append(error("duplicate-column", message.format(name=name), place))
        elif name is not None and name in allowed:
            columns[name] = index
        elif cell:
            message = _('A series of the kind {kind} has no column "{name}". {remedy}')
            text = message.format(kind=kind, name=shortened(cell), remedy=suggestion(cell, allowed))
            faults.append(error("unknown-column", text, place))
    for name in required_columns(kind):
        if name not in columns and name != "until":  # without it, the last row alone lacks its end
            message = _('The column "{name}" is missing. A series of the kind {kind} needs {header}.')
            text = message.format(name=name, kind=kind, header=",".join(required_columns(kind)))
            faults.append(error("missing-column", text, place))
    if faults:
        raise DataError(*faults)
    return Header(position, columns)
