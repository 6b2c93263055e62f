"""Results to standard output and findings to standard error."""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

import click

from fwpub.checks.repeats import once_for_each_clause
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding
from fwpub.model.language import _, current_language
from fwpub.model.periods import Period
from fwpub.model.series import RowStatus

Cell = Figure | date | Period | str | int | None
Rows = list[list[Cell]]  # the first is the heading

WANTS_JSON = "fwpub.json"
_COLOURS = {"error": "red", "warning": "yellow", "note": None}


def print_json(result: Mapping[str, object]) -> None:
    """Figures and dates become strings. Pass a Period as `str(period)`."""
    click.echo(json.dumps(result, indent=2, ensure_ascii=False, default=_json_text))


def _json_text(value: object) -> str:
    if not isinstance(value, Figure | date):
        raise TypeError(value)
    return str(value)


def print_findings(findings: Iterable[Finding]) -> None:
    for finding in once_for_each_clause(findings):
        click.secho(str(finding), fg=_COLOURS[finding.level], err=True)


def findings_json(findings: Iterable[Finding]) -> list[dict[str, object]]:
    return [
        {
            "level": finding.level,
            "code": finding.code,
            "message": finding.message,
            "file": finding.location.file or None,
            "line": finding.location.line,
        }
        for finding in once_for_each_clause(findings)
    ]


def report_failure(findings: Sequence[Finding]) -> None:
    print_findings(findings)
    if click.get_current_context().meta.get(WANTS_JSON):
        print_json({"findings": findings_json(findings)})


def shown(value: Cell) -> str:
    """A value for people to read, in the notation of the chosen language."""
    if value is None:
        return ""
    if current_language() == "de" and isinstance(value, Figure):
        return str(value).replace(".", ",")
    if current_language() == "de" and isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    return str(value)


def signed(figure: Figure) -> str:
    return ("+" if figure.value > 0 else "") + shown(figure)


def status_mark(status: RowStatus) -> str:
    """Nothing for a final value."""
    marks = {
        "provisional": _("provisional"),
        "advance": _("advance"),
        "example": _("example"),
        "unpublished": _("no figure"),
    }
    return marks.get(status, "")


def remarks(*texts: str | None) -> str:
    return ", ".join(filter(None, texts))


def print_table(rows: Sequence[Sequence[Cell]], indent: str = "") -> None:
    """The first row is the heading. Columns that hold figures are aligned to the right."""
    columns = []
    for column in zip(*rows, strict=True):
        texts = [shown(cell) for cell in column]
        align = str.rjust if any(isinstance(cell, Figure) for cell in column) else str.ljust
        width = max(map(len, texts))
        if any(texts[1:]):
            columns.append([align(text, width) for text in texts])
    for number, line in enumerate(zip(*columns, strict=True)):
        click.secho(indent + "  ".join(line).rstrip(), bold=number == 0)
