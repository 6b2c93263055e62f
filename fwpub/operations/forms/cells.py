"""The cells of an uploaded form, and how what is typed in one is read. Each parser raises ValueError."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, TypeVar

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Level, Location, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.numerals import is_ambiguous
from fwpub.model.periods import means_open
from fwpub.operations.forms.layout import Column
from fwpub.reading.series.cells import Notation
from fwpub.reading.series.spellings import parse_period
from fwpub.reading.yaml.values import RESERVED_ID
from fwpub.statement.plain_text import one_line

T = TypeVar("T")
INVALID = "invalid-cell"
STALE = "stale-form"
_SPREADSHEET_ERROR = re.compile(r"#(?:NV|N/A|[A-Z/0]+[!?])")


class Cell(NamedTuple):
    file: str
    sheet: str
    row: int
    column: int  # from 0

    @property
    def location(self) -> Location:
        return Location(f"{self.file} [{self.sheet}]", self.row)

    def finding(self, code: str, message: str, level: Level = "error") -> Finding:
        from openpyxl.utils import get_column_letter

        name = f"{get_column_letter(self.column + 1)}{self.row}"
        return Finding(level, code, _("Cell {cell}: {message}").format(cell=name, message=message), self.location)


class Cited(NamedTuple):
    """A value on its way into a file, with the cell that a fault in its line points back to."""

    value: Any
    cell: Cell


@dataclass(eq=False)
class Row:
    """One record of a sheet. Reading it never raises: a fault goes into `findings`, and the value is None."""

    texts: Mapping[Column, str]
    cells: Mapping[Column, Cell]
    findings: list[Finding]
    faulty: set[Column] = field(default_factory=set)

    def text(self, column: Column) -> str:
        return " ".join(one_line(self.texts.get(column, "")).split())

    def cell(self, column: Column) -> Cell:
        return self.cells.get(column) or next(iter(self.cells.values()))

    def get(self, column: Column, parse: Callable[[str], T], required: bool | None = None) -> T | None:
        if not self.text(column):
            if column.required if required is None else required:
                message = _("„{heading}“ is empty. Fill it in, or empty the row.").format(heading=column.heading)
                self.fail(column, f"{message} {column.help}".strip(), "missing-value")
            return None
        try:
            if _SPREADSHEET_ERROR.fullmatch(self.text(column)):
                raise ValueError(_("The cell shows the error {text}. Type its value.").format(text=self.text(column)))
            return parse(self.text(column))
        except ValueError as fault:
            self.fail(column, str(fault))
            return None

    def choice(self, column: Column, required: bool | None = None) -> Any:
        return self.get(column, one_of(column.choices), required)

    def cited(self, column: Column, parse: Callable[[str], Any] = str, required: bool | None = None) -> Cited:
        return Cited(
            self.choice(column, required) if column.choices else self.get(column, parse, required), self.cell(column)
        )

    def fail(self, column: Column, message: str, code: str = INVALID) -> None:
        if column not in self.faulty:
            self.faulty.add(column)
            self.findings.append(self.cell(column).finding(code, message))

    def is_current(self, column: Column, now: object, before: object) -> bool:
        """Whether the form knew what it replaces. If not, it would undo what was entered since it was made."""
        if now is None or now == before:
            return True
        message = _(
            "The project has {now} here, which this row does not know of. Empty the cell to keep that. "
            "To replace it, enter the new value in an empty row, with {now} under „Bisher“."
        )
        self.fail(column, message.format(now=shortened(typed(now))), STALE)
        return False


def typed(value: object) -> str:
    """As a clerk would type it. There is no thousands point, which could be read as a decimal one."""
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    return str(value).replace(".", ",") if isinstance(value, Figure) else "" if value is None else str(value)


def plain(text: str) -> str:
    """For comparing words, whatever their case, spaces and marks."""
    return re.sub(r"[\s*:_\ufeff\u200b]", "", unicodedata.normalize("NFC", text).casefold())


def one_of(choices: Mapping[str, T]) -> Callable[[str], T]:
    def parse(text: str) -> T:
        if text in choices:
            return choices[text]
        found = [word for word in choices if plain(word) == plain(text)]
        if len(found) != 1:
            message = _('"{text}" is not in the list.').format(text=shortened(text))
            raise ValueError(f"{message} {suggestion(text, choices, list_all=True) if choices else ''}".strip())
        return choices[found[0]]

    return parse


def number(text: str) -> Figure:
    text = re.sub(r"^(?:€|EUR) ?| ?(?:€|EUR)$", "", text)
    require_unambiguous(text)
    figure = Notation([]).figure(text)
    if figure.places > limits.PLACES:  # what is left of a spreadsheet's arithmetic
        raise ValueError(_('"{text}" has too many places. Type the number as it is printed.').format(text=text))
    return figure


def require_unambiguous(text: str) -> None:
    if is_ambiguous(text):
        message = _('In "{text}" the point could mark thousands or decimals. Write {thousands} or {decimal}.')
        raise ValueError(message.format(text=text, thousands=text.replace(".", ""), decimal=text.replace(".", ",")))


def quantity(text: str) -> Figure:
    """Of something that is rarely stated to three places, so that 52,400 more likely means 52400."""
    figure = number(text)
    if figure.places == 3 and is_ambiguous(str(figure)):
        message = _('In "{text}" the comma could mark thousands. Write {thousands}, or {decimal} if you mean decimals.')
        raise ValueError(message.format(text=text, thousands=figure.value * 1000, decimal=typed(figure.with_places(4))))
    return figure


def per_cent(text: str) -> Figure:
    return number(text.removesuffix("%").strip())


def whole(text: str) -> int:
    figure = number(text)
    if figure.value.denominator != 1:
        raise ValueError(_('"{text}" is not a whole number. Write it without a comma.').format(text=shortened(text)))
    return int(figure.value)


def day(text: str) -> date:
    return parse_period(text, "day").start


def last_day(text: str) -> date | None:
    """None for words such as "bis auf Weiteres"."""
    return None if means_open(text) else day(text)


def year(text: str) -> int:
    """Also from the base of an index, such as 2021=100."""
    return parse_period(re.sub(r" ?= ?100$|,0+$", "", text), "year").start.year


def id_for(name: str) -> str:
    """The id that goes with a name: "Fernwärme Süd" gives fernwaerme-sued."""
    spelt = name.casefold().translate(str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"}))
    found = "-".join(re.findall("[a-z0-9]+", spelt))[:56].strip("-") or "ohne-namen"
    return f"{found}-1" if RESERVED_ID.fullmatch(found) else found


def unused_id(name: str, taken: Mapping[str, object]) -> str:
    candidates = (id_for(name) + (f"-{count}" if count > 1 else "") for count in range(1, len(taken) + 2))
    return next(each for each in candidates if each not in taken)
