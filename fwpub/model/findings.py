"""Faults and warnings as values, so that one run can report them all."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from fwpub.model.language import _

Level = Literal["error", "warning", "note"]


class Location(NamedTuple):
    """A place in a project: the path from its root, with forward slashes, and the line from 1."""

    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"

    def seen_from(self, other: "Location") -> str:
        """The line, for a message about another place, with its file where that is not the same."""
        return str(self.line) if self.file == other.file else f"{self.line} ({self.file})"


NOWHERE = Location("")
CLAUSE_FOLDER = "data/clauses"


def clause_id(location: Location) -> str | None:
    """Of the clause file that holds this place, if one does."""
    folder, _slash, name = location.file.rpartition("/")
    return name.removesuffix(".yaml") if folder == CLAUSE_FOLDER else None


class Moved(NamedTuple):
    """What a line of a clause file changes of one tariff's published prices, and what a correction must cover."""

    tariff: str
    since: date
    place: Location
    what: str
    prices: tuple[str, ...]
    fees: bool
    billing: bool
    has_price: bool
    deleted: tuple[str, ...]  # a key that is gone, and so has no line
    is_guess: bool  # that key may as well have stood in the tariff's own file


@dataclass(frozen=True)
class Finding:
    """The message gives cause and remedy. `subject` (an id) and `period` are what a waiver can name."""

    level: Level
    code: str
    message: str
    location: Location = NOWHERE
    subject: str | None = None
    period: str | None = None
    moved: Moved | None = None

    def __str__(self) -> str:
        level = {"error": _("error"), "warning": _("warning"), "note": _("note")}[self.level]
        place = f"{self.location}: " if self.location.file else ""
        return f"{place}{level}: {self.message} [{self.code}]"


class DataError(Exception):
    """Stops a command, with every finding that stands in its way."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = in_order(findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def error(code: str, message: str, location: Location = NOWHERE) -> Finding:
    return Finding("error", code, message, location)


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each finding once, by file and line."""
    return tuple(sorted(dict.fromkeys(findings), key=lambda found: (found.location.file, found.location.line or 0)))


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.level == "error"]


def new_findings(before: Iterable[Finding], after: Iterable[Finding]) -> list[Finding]:
    """The findings that an edit added. They are compared by message, because the edit moves the others' lines."""
    known = {finding.message for finding in before}
    return [finding for finding in after if finding.message not in known]


def stop_on_errors(findings: Iterable[Finding]) -> None:
    if errors := errors_in(findings):
        raise DataError(*errors)


def nearest(word: str, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word[:100].lower(), by_lower_case, n=1, cutoff=0.5)
    return by_lower_case[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str], list_all: bool = False) -> str:
    """A remedy for a misspelt word: the nearest known one, or else all of them."""
    names = list(dict.fromkeys(known))
    if not names:
        return _("Define it first.")
    choices = _("Use one of: {names}.").format(names=shortened(", ".join(names), 300))
    if (name := nearest(word, names)) is None:
        return choices
    guess = _('Did you mean "{name}"?').format(name=name)
    return f"{guess} {choices}" if list_all else guess


def shortened(text: str, length: int = 60) -> str:
    """Users' text for quoting in a message: one line of bounded length."""
    line = " ".join(text[: 4 * length].split())
    if not line.isprintable():  # a control character would act on the terminal
        line = "".join(character if character.isprintable() else "?" for character in line)
    return line if len(line) <= length else line[: length - 1] + "…"
