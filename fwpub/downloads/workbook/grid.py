"""A workbook as plain values, before any library has seen it."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.formula.cells import fits_a_cell
from fwpub.model.figures import Figure
from fwpub.statement.words.digits import USUAL_PLACES

Style = Literal[
    "text", "title", "heading", "column", "number column", "aside", "notice", "typed", "number", "result", "check"
]


CHART_ROWS = 15  # empty ones that a chart covers


class Cell(NamedTuple):
    """With a formula, `value` is its result, which previews show without computing."""

    value: str | float = ""
    style: Style = "text"
    places: int | None = None
    formula: str | None = None
    link: str | None = None


class Chart(NamedTuple):
    """Columns for the figures of some rows, named by their first cells. Rows count from 1."""

    title: str
    rows: range
    column: int
    top: int
    pale: tuple[bool, ...] = ()


@dataclass
class Grid:
    """One worksheet. A row of a single cell spans all columns, and a `str` is a cell of plain text."""

    name: str
    widths: tuple[int, ...]
    rows: list[tuple[Cell | str, ...]] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)

    def add(self, *cells: Cell | str) -> int:
        """Returns the row's number, from 1."""
        self.rows.append(cells)
        return len(self.rows)

    def line(self, text: str, style: Style = "aside", link: str | None = None) -> None:
        if text:
            self.add(Cell(text, style, link=link))

    def heading(self, text: str) -> None:
        self.add()
        self.line(text, "heading")

    def columns(self, *titles: str, numbers: range) -> None:
        self.add(*(Cell(title, "number column" if at in numbers else "column") for at, title in enumerate(titles)))

    @property
    def next_row(self) -> int:
        return len(self.rows) + 1


def typed(value: Fraction, places: int | None) -> Cell:
    """A figure that the reader may change."""
    return Cell(_float(value), "typed", _shown(places))


def fixed(figure: Figure) -> Cell:
    return Cell(_float(figure.value), "number", figure.places)


def computed(formula: str, value: Fraction, places: int | None, style: Style = "number") -> Cell:
    """A formula beyond Excel's limits gives way to its value, which then looks like any other typed figure."""
    return Cell(_float(value), style, _shown(places), formula) if fits_a_cell(formula) else typed(value, places)


def _float(value: Fraction) -> float:
    """A cell holds nothing else. No price is ever computed from one."""
    return value.numerator / value.denominator


def _shown(places: int | None) -> int:
    return USUAL_PLACES if places is None else places
