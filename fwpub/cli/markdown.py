"""Markdown for GitHub, in which users' text stays text."""

import re
from collections.abc import Sequence

from fwpub.cli.output import Cell, shown
from fwpub.model.figures import Figure
from fwpub.model.language import _

_MARKUP = re.compile(r"[\\`*_\[\]<>|~&$!]")
# GitHub makes links, mentions and emoji of these even after a backslash. An invisible word joiner stops it.
_MAGIC = re.compile(r"[@#]|:(?=//|[\w+-]+:)|www(?=\.)|GH(?=-[0-9])", re.IGNORECASE)


def text(value: str) -> str:
    """For use after the start of a line."""
    return _MAGIC.sub("\\g<0>\u2060", _MARKUP.sub(r"\\\g<0>", " ".join(value.split())))


def table(rows: Sequence[Sequence[Cell]], limit: int) -> str:
    """The first row is the heading. Empty columns are left out."""
    heading, *body = rows
    columns = [column for column in zip(heading, *body[:limit], strict=True) if any(map(shown, column[1:]))]
    lines = [[text(shown(cell)) for cell in row] for row in zip(*columns, strict=True)]
    lines.insert(1, ["--:" if any(isinstance(cell, Figure) for cell in column) else "---" for column in columns])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines) + _rest(len(body) - limit)


def bullets(items: Sequence[str], limit: int) -> str:
    """The items are Markdown already."""
    return "\n".join(f"- {item}" for item in items[:limit]) + _rest(len(items) - limit)


def _rest(count: int) -> str:
    return "\n\n" + _("… and {count} more.").format(count=count) if count > 0 else ""
