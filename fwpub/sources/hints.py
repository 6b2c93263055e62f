"""Lists the series of a file, each with what would pick it."""

import json
import re
from collections.abc import Sequence

from fwpub.model.findings import shortened
from fwpub.model.language import _
from fwpub.reading.series.units import base_years
from fwpub.sources.candidates import Candidate
from fwpub.sources.narrowing import Choice, narrowed

_LISTED = 25
_LABELS = 12
_PLAIN = re.compile(r"\w[\w.-]*")


def listing(candidates: Sequence[Candidate], among: Sequence[Candidate]) -> str:
    """A line for each candidate, with its flags and the labels that the others lack."""
    shared = set.intersection(*(set(found.labels) for found in candidates)) if len(candidates) > 1 else set()
    lines = []
    for found in candidates[:_LISTED]:
        own = ", ".join(shortened(label, 90) for label in found.labels if label not in shared)
        lines.append(f"\n  {flags(picking(found, among))}  ({shortened(own, 220) or found})")
    if len(candidates) > _LISTED:
        lines.append("\n  " + _("… and {count} more.").format(count=len(candidates) - _LISTED))
    return "".join(lines)


def picking(candidate: Candidate, among: Sequence[Candidate]) -> Choice:
    """One label that only this candidate has. Else its first, and as few others as tell it from the rest."""
    labels = sorted(candidate.labels[:_LABELS], key=lambda label: bool(base_years([label])))  # a base year will change

    def rivals(choice: Choice, within: Sequence[Candidate]) -> list[Candidate]:
        return [found for found in narrowed(within, choice) if found.labels != candidate.labels]

    if unique := next((label for label in labels if not rivals(Choice(label), among)), None):
        return Choice(unique)
    choice = Choice(next(iter(labels), None))
    left = rivals(choice, among)
    while left and labels:
        options = [choice._replace(column=(*choice.column, label)) for label in labels]
        best, fewer = min(((each, rivals(each, [candidate, *left])) for each in options), key=lambda pair: len(pair[1]))
        if len(fewer) == len(left):
            break
        choice, left = best, fewer
    return choice


def flags(choice: Choice) -> str:
    named = [("code", choice.code), *(("column", text) for text in choice.column)]
    given = [(name, shortened(text, 200)) for name, text in named if text]
    return " ".join(f"--{name} {text}" if _PLAIN.fullmatch(text) else f'--{name} "{text}"' for name, text in given)


def source_keys(choice: Choice) -> dict[str, str]:
    """The choice as the keys of a series' `source`, with their values in YAML."""
    columns = [json.dumps(text, ensure_ascii=False) for text in choice.column]
    keys = {"code": json.dumps(choice.code, ensure_ascii=False)} if choice.code else {}
    return keys | ({"column": columns[0] if len(columns) == 1 else f"[{', '.join(columns)}]"} if columns else {})
