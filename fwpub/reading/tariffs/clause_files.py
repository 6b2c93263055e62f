"""Reads data/clauses/<id>.yaml: a part of a tariff, which tariffs take over with `extends`."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date
from functools import partial

from fwpub.model import limits
from fwpub.model.findings import CLAUSE_FOLDER
from fwpub.model.language import _
from fwpub.reading.tariffs.changes import require_later
from fwpub.reading.tariffs.inheritance import (
    NOT_INHERITED,
    ClauseFile,
    extended_id,
    first_terms,
    later_changes,
)
from fwpub.reading.tariffs.tariff import TARIFF, TERMS
from fwpub.reading.yaml.shapes import Built, Either, Keys, Named, Reading, ReportedError, Shape
from fwpub.reading.yaml.tree import Entries, Entry, Scalar, as_shared

ReadFile = Callable[[str, Callable[[Entries, Reading], ClauseFile]], ClauseFile | None]


def _in_part(shape: Shape) -> Shape:
    """Checks each value that is there. What is missing, or does not fit together, shows in the tariff."""
    match shape:
        case Built(fields):
            return _in_part(fields)
        case Keys():
            return replace(shape, required=())
        case Named(name, value):
            return Named(name, _in_part(value))
        case Either(short, long):
            return Either(short, _in_part(long))
    return shape


CLAUSE = replace(
    TARIFF, keys={**TARIFF.keys, **{key: _in_part(shape) for key, shape in TERMS.keys.items()}}, required=("format",)
)


def read_clause_files(ids: Iterable[str], read_file: ReadFile) -> dict[str, ClauseFile | None]:
    """None stands for a file that could not be read, or that extends such a one."""
    known = dict.fromkeys(ids)
    found: dict[str, ClauseFile | None] = {}

    def clause(*chain: str) -> ClauseFile | None:
        """The last of some files, each of which extends the next."""
        if chain[-1] not in found:
            found[chain[-1]] = read_file(f"{CLAUSE_FOLDER}/{chain[-1]}.yaml", partial(read, chain))
        return found[chain[-1]]

    def read(chain: tuple[str, ...], tree: Entries, reading: Reading) -> ClauseFile:
        parent_id, parent = extended_id(tree, known, reading), None
        if parent_id:
            _refuse_cycle((*chain, parent_id), tree.entries["extends"].line, reading)
            if (parent := clause(*chain, parent_id)) is None:
                raise ReportedError
        return _clause_file(as_shared(tree, reading.file), parent, reading)

    return {each: clause(each) for each in known}


def _refuse_cycle(chain: tuple[str, ...], line: int, reading: Reading) -> None:
    if chain[-1] in chain[:-1]:
        message = _('These clause files extend each other in a circle: {names}. Remove one "extends".')
        raise reading.report("cycle", message.format(names=" → ".join(chain[chain.index(chain[-1]) :])), line)
    if len(chain) > limits.EXTENDS_DEPTH:
        message = _("Clause files extend each other more than {limit} deep. Merge some of them.")
        raise reading.report("limit-exceeded", message.format(limit=limits.EXTENDS_DEPTH), line)


def _clause_file(tree: Entries, parent: ClauseFile | None, reading: Reading) -> ClauseFile:
    whole = first_terms(tree, parent, date.min, reading) if parent else _without_nulls(tree)
    fields = CLAUSE.read(whole, reading.file.rpartition("/")[2], reading)
    changes = sorted(fields.get("changes", ()), key=lambda each: each.since)
    if "valid_from" in tree.entries and "valid_from" in fields:
        require_later(changes, fields["valid_from"], reading)
    if len(changes) > limits.CHANGES:
        message = _('"{key}" has more than {limit} entries. Split the tariff.')
        reading.report("limit-exceeded", message.format(key="changes", limit=limits.CHANGES), fields.lines["changes"])
    if reading.findings:
        raise ReportedError
    terms = Entries({key: entry for key, entry in whole.entries.items() if key not in NOT_INHERITED}, whole.line)
    if parent is None:
        return ClauseFile((reading.file,), terms, tuple(changes), fields.get("concessions", ()))
    return ClauseFile(
        (*parent.files, reading.file),
        terms,
        tuple(later_changes(terms, changes, parent, date.min, reading)),
        (*parent.concessions, *fields.get("concessions", ())),
    )


def _without_nulls(tree: Entries) -> Entries:
    """A key that is null counts as absent, and must not look to a tariff like something that it overrides."""
    stated = (
        pair for pair in tree.entries.items() if not (isinstance(pair[1].value, Scalar) and pair[1].value.is_null)
    )
    return Entries(
        {
            key: Entry(line, _without_nulls(value) if isinstance(value, Entries) else value)
            for key, (line, value) in stated
        },
        tree.line,
    )
