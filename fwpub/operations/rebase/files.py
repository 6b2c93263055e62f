"""Which file states a switch of series: a clause file once for all its tariffs, and a tariff what is its own."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Input
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Location, clause_id
from fwpub.model.tariffs import Tariff, Terms
from fwpub.project import Project
from fwpub.reading.tariffs.changes import entry_at
from fwpub.reading.tariffs.inputs import INPUT
from fwpub.reading.yaml.shapes import Reading, attempt


class Edit(NamedTuple):
    """What a change says of one input."""

    series: str
    base: Figure | None
    states_base: bool
    drops_given: bool


Edits = dict[str, Edit]


class _Stated(NamedTuple):
    """An input as one file has it, before and after the switch."""

    before: Input
    after: Input | None  # None where the base cannot be converted, which then is for each tariff to state
    own_keys: set[str]  # those that stand in this very file


def is_inherited(entry: Input, terms: Terms) -> bool:
    places = (terms.place_of(("inputs", entry.symbol, key)) for key in ("series", "base"))
    return all(place and clause_id(place) for place in places)


def edits_by_file(
    project: Project,
    tariffs: Sequence[Tariff],
    switched: Mapping[str, Mapping[str, Input]],
    day: date,
    old: str,
    new: str,
    convert: Callable[[Input], Input],
) -> dict[str, Edits]:
    """`switched` has each tariff's inputs as they are to be, and `convert` puts one on the new series."""
    edits: dict[str, Edits] = {}
    for tariff in tariffs:
        terms = tariff.terms_on(day)
        # A clause stays as it is if each of its tariffs has a series of its own for that input.
        for name in (each for each in switched[tariff.id] if clause_id(_place(terms, tariff, each, "series"))):
            file = _place(terms, tariff, name, "series").file
            if stated := _in_clause(project, file, name, day, old, convert):
                edits.setdefault(file, {})[name] = _edit(stated, new, None)
    for tariff in tariffs:
        terms = tariff.terms_on(day)
        for name, entry in terms.inputs.items():
            inherited = None
            for file in tariff.files:
                if file in tariff.clause_files:
                    stated = inherited and _in_clause(project, file, name, day, old, convert)
                else:
                    own = {key for key in ("series", "base") if _place(terms, tariff, name, key).file == file}
                    stated = (
                        _Stated(entry, switched[tariff.id].get(name, entry), own) if day > tariff.valid_from else None
                    )
                if stated and _needs_own_change(stated, inherited):
                    edits.setdefault(file, {})[name] = _edit(stated, new, inherited)
                inherited = edits.get(file, {}).get(name, inherited)
    return edits


def _place(terms: Terms, tariff: Tariff, name: str, key: str) -> Location:
    return terms.place_of(("inputs", name, key)) or tariff.location


def _in_clause(
    project: Project, file: str, name: str, day: date, old: str, convert: Callable[[Input], Input]
) -> _Stated | None:
    clause, reading = project.clauses[clause_id(Location(file)) or ""], Reading(file)
    tree = entry_at(clause.terms_on(day), "inputs", name) if clause else None
    entry: Input | None = attempt(INPUT, tree, name, reading) if tree else None
    if not (entry and entry.window):
        return None
    own = {key for key in ("series", "base") if (value := entry_at(tree, key)) and reading.at(value.line).file == file}
    if entry.window.series != old:
        return _Stated(entry, entry, own)
    with suppress(DataError):
        if entry.base:
            return _Stated(entry, convert(entry), own)
    return _Stated(entry, None, own)


def _needs_own_change(stated: _Stated, inherited: Edit | None) -> bool:
    if inherited is None:
        return stated.after is not stated.before
    base = stated.after.base if stated.after else None
    keeps_given = bool(stated.before.given) and not inherited.drops_given
    return bool(stated.own_keys) or base != inherited.base or keeps_given


def _edit(stated: _Stated, new: str, inherited: Edit | None) -> Edit:
    before, after = stated.before, stated.after
    return Edit(
        after.window.series if after and after.window else new,
        after.base if after else None,
        states_base=before.base is not None,
        drops_given=after is not before and bool(before.given) and not (inherited and inherited.drops_given),
    )
