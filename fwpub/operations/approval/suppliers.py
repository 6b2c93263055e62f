"""The commits that brought in what waits for approval. Their authors must not be the ones who approve."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fwpub.model.findings import DataError
from fwpub.model.records import Ledger, Record, RecordedPeriod
from fwpub.operations.diff.git_history import git
from fwpub.operations.imports.files import INBOX
from fwpub.project import Project

_UNCOMMITTED = "0" * 40


class Supplier(NamedTuple):
    commit: str
    name: str  # of its author, as git has it


def suppliers(project: Project, ledger: Ledger, records: Sequence[Record]) -> list[Supplier]:
    """Of one tariff's new records. None are known outside a git repository."""
    root = project.root
    try:
        written = {*_blamed(root, _lines(project, ledger, records)), *_edits(project, ledger, records[0].tariff)}
        commits = {each for commit in written for each in (commit, *_uploads(root, commit))} - {_UNCOMMITTED}
        authors = _text(root, "log", "--no-walk", "--format=%H %aN", *sorted(commits)) if commits else ""
    except DataError:
        return []
    found = (Supplier(line[: line.index(" ")], line.partition(" ")[2]) for line in authors.splitlines())
    return [each for each in found if not each.name.endswith("[bot]")]


def _lines(project: Project, ledger: Ledger, records: Sequence[Record]) -> dict[str, set[int]]:
    """By file: the values that no published price has used yet, and the changes and concessions that take effect."""
    lines: dict[str, set[int]] = defaultdict(set)
    known = set(_rows(each.recorded for each in ledger.periods.values()))
    for series_id, label, figure in set(_rows(each for record in records for each in record.periods)) - known:
        series = project.series[series_id]
        rows = (row for row in series.observations if (row.label, row.figure) == (label, figure))
        lines[series.file].update(row.line for row in rows if row.line)
    days = {key.since for record in records for key in record.keys}
    history = project.tariffs[records[0].tariff].history
    places = [terms.change.location for terms in history if terms.change and terms.since in days]
    told = {each for published in ledger.periods.values() for each in published.recorded.concessions}
    places += (each.location for record in records for each in record.concessions if each not in told)
    for file, line in places:
        lines[file].update([line] if line else [])
    return {file: numbers for file, numbers in lines.items() if file and numbers}


def _rows(periods: Iterable[RecordedPeriod]) -> Iterator[tuple[str, str, object]]:
    for value in (value for each in periods for value in (*each.values.values(), *each.previous.values())):
        yield from ((value.series.id, each.row.label, each.row.figure) for each in value.samples if value.series)


def _blamed(root: Path, lines: dict[str, set[int]]) -> Iterator[str]:
    for file, numbers in lines.items():
        if not _text(root, "ls-tree", "HEAD", "--", file):
            yield _UNCOMMITTED
            continue
        blame = re.findall(r"(?m)^([0-9a-f]{40,64}) [0-9]+ ([0-9]+)", _text(root, "blame", "--porcelain", "--", file))
        yield from (commit if commit.strip("0") else _UNCOMMITTED for commit, line in blame if int(line) in numbers)


def _edits(project: Project, ledger: Ledger, tariff_id: str) -> list[str]:
    """Of the tariff's own files, since amounts were last recorded for it."""
    recorded = [record.location.file for record in ledger.records if record.keys or record.approved_by]
    last = _text(project.root, "log", "-1", "--format=%H", "--", recorded[-1]).split() if recorded else []
    span = f"{last[0]}..HEAD" if last else "HEAD"
    paths = ("--", *project.tariffs[tariff_id].files)
    commits = _text(project.root, "log", "--no-merges", "--format=%H", span, *paths).split()
    return [*commits, _UNCOMMITTED] if _text(project.root, "status", "--porcelain", *paths) else commits


def _uploads(root: Path, commit: str) -> list[str]:
    """An import is committed by a workflow. Behind it stand those who uploaded the files that it took from inbox/."""
    listing = ("--name-only", "-z", "--no-renames", "--relative", "--diff-filter=D")
    if commit == _UNCOMMITTED:
        before, taken = "HEAD", _text(root, "diff", *listing, "HEAD", "--", INBOX)
    else:
        before, taken = f"{commit}^", _text(root, "diff-tree", "-r", "--no-commit-id", *listing, commit, "--", INBOX)
    asked = ("log", "-1", "--no-merges", "--format=%H", before, "--")
    return [each for file in taken.split("\0")[:-1] for each in _text(root, *asked, f":(literal){file}").split()]


def _text(root: Path, *arguments: str) -> str:
    return git(root, *arguments).decode("utf-8", "replace")
