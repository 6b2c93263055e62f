"""What a form consists of. One declaration serves both writing the workbook and reading it back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.immutable import immutable

START, LISTS = "Start", "Listen"
# The labels on the first sheet by which an upload is recognised.
KIND_LABEL, UTILITY_LABEL, DAY_LABEL = "fwpub-Formular", "Versorger", "Erstellt am"
YES_NO = {"ja": True, "nein": False}

# What a column is for:
#   answer   once it is filled, its row counts
#   detail   goes with the answer, and may come filled in
#   subject  says what the row is about: locked where it comes filled in
#   context  only for the reader, and never read
Use = Literal["answer", "detail", "subject", "context"]


@immutable(eq=False)
class Column:
    heading: str
    help: str = ""  # Excel shows at most 255 characters
    use: Use = "answer"
    width: int = 14
    choices: Mapping[str, object] = field(default_factory=dict)  # the drop-down's words, and what each stands for
    required: bool = False
    usual: bool = False  # not always needed, but shown as boldly as what is


@immutable(eq=False)
class Sheet:
    name: str
    purpose: str
    columns: tuple[Column, ...]
    hint: str = ""  # stands above the table, with the purpose. Without it the headings are the first row
    upright: bool = False  # a single record, with a line for each column
    spare_rows: int = 12
    most_rows: int = limits.FORM_ROWS  # that may be filled in


class Link(NamedTuple):
    text: str
    address: str


Line = Mapping[Column, str | Link]


@dataclass
class Form:
    kind: str
    title: str
    notes: list[str]  # for the first sheet
    lines: Mapping[Sheet, Sequence[Line]]  # what comes filled in
    offers: Mapping[Column, Iterable[str]]  # drop-downs that depend on the project, and that allow other entries


def columns_of(group: type) -> tuple[Column, ...]:
    """The columns that a class lists, in their order."""
    return tuple(each for each in vars(group).values() if isinstance(each, Column))
