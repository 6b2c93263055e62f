"""The forms that the value of a key can have. `reading` knows how each is typed, and `records` how it is stored."""

from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from fwpub.model.keys import Key


class Plain(Enum):
    """Beside each form stands the type that it has in the model, unless that is `str`."""

    TEXT = auto()
    ID = auto()
    SYMBOL = auto()
    FLAG = auto()  # bool
    NUMBER = auto()  # Figure
    POSITIVE = auto()  # Figure
    NOT_NEGATIVE = auto()  # Figure
    PERCENT = auto()  # Figure, not negative, typed as 5 or 5 %
    DATE = auto()  # date
    LAST_DAY = auto()  # date, or None where it is written as open
    DAY_OF_YEAR = auto()  # DayOfYear
    DAY_OF_MONTH = auto()  # "15" or "wed1"
    RHYTHM = auto()  # DayOfYear, a tuple in order
    PERIOD = auto()  # Period
    MONTH_SPAN = auto()  # Period, a tuple of the first and the last month
    FORMULA = auto()  # Formula
    UNIT = auto()  # Unit
    ROUNDING = auto()  # Rounding
    GIVEN_VALUES = auto()  # Given by date, each with one figure
    GIVEN_AMOUNTS = auto()  # Given by date, each with a figure for every band
    LINK = auto()  # Link
    ADDRESS = auto()  # a link without the line that it stands in


class Whole(NamedTuple):
    least: int
    most: int


class OneOf(NamedTuple):
    words: tuple[str, ...]


class Switch(NamedTuple):
    """A key with one possible word, such as `via: months`. The model holds whether it is there."""

    word: str


class ListOf(NamedTuple):
    """A tuple in the model."""

    item: "Form"
    length: int | None = None


class SetOf(NamedTuple):
    """A list whose order means nothing. A frozenset in the model."""

    item: "Form"


class Named(NamedTuple):
    """Entries under names that the user chooses. A mapping in the model."""

    name: "Form"
    value: "Form"


class Part(NamedTuple):
    """An instance of a class that declares keys of its own."""

    cls: type


class Group(NamedTuple):
    """Keys that have no class. A mapping in the model."""

    keys: "tuple[Key, ...]"


Form = Plain | Whole | OneOf | Switch | ListOf | SetOf | Named | Part | Group
