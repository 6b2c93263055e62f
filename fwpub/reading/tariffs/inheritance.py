"""Lays a file's keys and changes over those of the clause file that it `extends`.

The order is: the clause, its changes up to the tariff's first day, the file's own keys, and then the later changes of
both by date, on one day the clause's first. All of this happens on the YAML trees, whose lines know their files.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from fwpub.model.findings import CLAUSE_FOLDER, Location, suggestion
from fwpub.model.immutable import immutable
from fwpub.model.keys import KeyPath, keys_of
from fwpub.model.language import _
from fwpub.model.tariffs import Concession, Tariff
from fwpub.reading.tariffs.changes import Dated, changed, entry_at
from fwpub.reading.yaml.shapes import Reading, ReportedError, attempt
from fwpub.reading.yaml.tree import Entries, Entry, Items, Scalar, Tree
from fwpub.reading.yaml.values import DATE, ID, UNIT

NOT_INHERITED = ("format", "extends", "changes", *(each.name for each in keys_of(Tariff)))
_SCALE = ("series", "base")  # an input's keys that only fit each other


@immutable()
class ClauseFile:
    """A file of data/clauses/, together with those that it extends itself."""

    files: tuple[str, ...]  # its own is the last
    terms: Entries  # with `valid_from`, if it states one
    changes: tuple[Dated, ...]  # in order
    concessions: tuple[Concession, ...]

    def terms_on(self, day: date) -> Entries:
        terms = self.terms
        for dated in (each for each in self.changes if each.since <= day):
            terms = dated.applied(terms, Reading(""))
        return terms


def extended_id(tree: Entries, known: Mapping[str, object], reading: Reading) -> str | None:
    entry = tree.entries.get("extends")
    if entry is None or _is_null(entry.value):
        return None
    clause_id: str = ID.read(entry.value, "extends", reading)
    if clause_id not in known:
        message = _('There is no clause file "{name}" in {folder}. {hint}')
        message = message.format(name=clause_id, folder=CLAUSE_FOLDER, hint=suggestion(clause_id, known))
        raise reading.report("unknown-clause", message, entry.line)
    return clause_id


def extended(tree: Entries, clauses: Mapping[str, ClauseFile | None], reading: Reading) -> ClauseFile | None:
    """`clauses` has None for a file whose faults, which are reported, kept it from being read."""
    clause_id = extended_id(tree, clauses, reading)
    if clause_id and clauses[clause_id] is None:
        raise ReportedError
    return clauses[clause_id] if clause_id else None


def first_day(tree: Entries, clause: ClauseFile) -> date:
    return _date(entry_at(tree, "valid_from") or entry_at(clause.terms, "valid_from")) or date.min


def first_terms(tree: Entries, clause: ClauseFile, start: date, reading: Reading) -> Entries:
    """The file as it would read with the clause's terms of the day `start` typed into it."""
    terms = clause.terms
    for dated in (each for each in clause.changes if each.since <= start):
        terms = dated.applied(_without_outdated_given(terms, dated), reading)
    own = {key: entry for key, entry in tree.entries.items() if key not in NOT_INHERITED}
    rest = {key: entry for key, entry in tree.entries.items() if key in NOT_INHERITED}
    merged = changed(terms, Entries(own, tree.line), reading, by_heir=True)
    return Entries(merged.entries | rest, tree.line)


def later_changes(
    terms: Entries, own: Sequence[Dated], clause: ClauseFile, start: date, reading: Reading
) -> Iterator[Dated]:
    """The changes of both files, in the order in which they apply to the `first_terms`."""
    quiet = Reading("")  # whoever applies these changes reports their faults
    inherited = clause.terms_on(start)
    for day in sorted({each.since for each in (*own, *clause.changes) if each.since > start}):
        ours = [each for each in own if each.since == day]
        has_ended = (_date(entry_at(terms, "valid_until")) or day) < day and all(each.since < day for each in own)
        for dated in () if has_ended else (each for each in clause.changes if each.since == day):
            theirs = replace(dated, edits=tuple(_applicable(each, inherited, terms) for each in dated.edits))
            _require_restated(theirs, ours, terms, reading)
            if ours and _is_continued_by(theirs, ours[0]):
                theirs = _joined(theirs, ours.pop(0))
            before, terms, inherited = terms, theirs.applied(terms, quiet), dated.applied(inherited, quiet)
            # Customers are not told of a change that this file has made void.
            if theirs.edits == dated.edits or theirs.change.states_initial or _spelt(terms) != _spelt(before):
                yield theirs
        for dated in ours:
            terms = dated.applied(terms, quiet)
            yield dated
        quiet.findings.clear()


def with_concessions(tariff: Tariff, clause: ClauseFile, reading: Reading) -> Tariff:
    """Of the clause's, those outside the tariff's life or for a price that it has removed do not count."""
    stated = {each.since for each in clause.changes} | {date.min}
    prices = {name for day in stated for name in _names(entry_at(clause.terms_on(day), "prices"))}
    removed = prices - {name for terms in tariff.history for name in terms.prices}
    inherited = [
        each
        for each in clause.concessions
        if each.overlaps(tariff.valid_from, tariff.valid_until) and each.price not in removed
    ]
    for each in inherited:
        _require_same_scale(each, tariff, clause, reading)
    return replace(tariff, concessions=(*inherited, *tariff.concessions))


def _require_same_scale(concession: Concession, tariff: Tariff, clause: ClauseFile, reading: Reading) -> None:
    """The clause's 1 ct/kWh net must not become 1 EUR/MWh, or 1 ct/kWh gross."""
    day = max(concession.since, tariff.valid_from)
    ours = tariff.terms_on(day).prices.get(concession.price)
    theirs = clause.terms_on(day)
    stated_unit, basis = (entry_at(theirs, "prices", concession.price, key) for key in ("unit", "basis"))
    unit = attempt(UNIT, stated_unit, "", Reading("")) if stated_unit else None
    if concession.kind == "percent" or ours is None or unit is None:
        return
    is_gross = isinstance(basis, Scalar) and basis.text.lower() == "gross"
    if key := "unit" if ours.unit != unit else "basis" if ours.is_gross != is_gross else None:
        message = _(
            'This tariff gives {price} another "{key}" than the clause file, so the amount of the concession in '
            "{place} does not fit it. Move that concession into the tariffs."
        )
        place = tariff.terms_on(day).place_of(("prices", concession.price, key)) or ours.location
        message = message.format(price=concession.price, key=key, place=concession.location)
        reading.report("invalid-concession", message, place.line)


def places(terms: Entries, reading: Reading, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Location]]:
    """Where each key stands, down to those of a price, input, constant or fee."""
    for key, (line, value) in terms.entries.items():
        yield (*path, key), reading.at(line)
        if isinstance(value, Entries) and len(path) < 2:
            yield from places(value, reading, (*path, key))


def _applicable(edits: Entries, inherited: Entries, terms: Entries, depth: int = 1) -> Entries:
    """A clause's edits, without those of what the extending file has removed."""
    kept = {}
    for key, entry in edits.entries.items():
        theirs, ours = entry_at(inherited, key), entry_at(terms, key)
        if theirs and not ours and (depth == 2 or _is_null(entry.value)):
            continue
        if isinstance(entry.value, Entries) and isinstance(theirs, Entries):
            below = _applicable(entry.value, theirs, ours if isinstance(ours, Entries) else Entries({}, 0), depth + 1)
            if ours or below.entries:
                kept[key] = Entry(entry.line, below)
        else:
            kept[key] = entry
    return Entries(kept, edits.line)


def _rescaled(dated: Dated) -> Iterator[str]:
    """The inputs that a change puts on another scale."""
    for edits in dated.edits:
        for name in _names(entry_at(edits, "inputs")):
            stated = _names(entry_at(edits, "inputs", name))
            if "series" in stated or ("base" in stated and dated.change.waits):
                yield name


def _require_restated(theirs: Dated, ours: Sequence[Dated], terms: Entries, reading: Reading) -> None:
    restated = [edits for each in ours for edits in each.edits]
    for name in dict.fromkeys(_rescaled(theirs)):
        if any(_is_null(entry_at(edits, "inputs", name)) for edits in restated):
            continue
        for key in _SCALE:
            own = entry_at(terms, "inputs", name, key)
            is_own = own is not None and reading.at(own.line).file == reading.file
            if own and is_own and not any(entry_at(edits, "inputs", name, key) for edits in restated):
                message = _(
                    '{place} puts {input} on another scale from {day}, and this file has its own "{key}" for it. '
                    'Say under "changes" what holds here from then on: {example}'
                )
                kind = theirs.change.kind or "agreement"
                example = f"{{from: {theirs.since}, kind: {kind}, inputs: {{{name}: {{{key}: …}}}}}}"
                place = theirs.change.location
                message = message.format(place=place, input=name, day=theirs.since, key=key, example=example)
                reading.report("override-not-restated", message, own.line)


def _is_continued_by(theirs: Dated, ours: Dated) -> bool:
    """Whether the two are one change to customers, as when a tariff restates its base for the clause's rebasing."""
    first, second = theirs.change, ours.change
    says_the_same = second.reason in (None, first.reason) and second.announced in (None, first.announced)
    return first.kind == second.kind and says_the_same


def _joined(theirs: Dated, ours: Dated) -> Dated:
    change = replace(theirs.change, states_initial=theirs.change.states_initial | ours.change.states_initial)
    return Dated(theirs.since, change, theirs.edits + ours.edits)


def _without_outdated_given(terms: Entries, dated: Dated) -> Entries:
    """A tariff that starts after a rebasing never knew the old scale, so the values given on it must go."""
    for name in _rescaled(dated):
        for text in _names(entry_at(terms, "inputs", name, "given")):
            if (_date(Scalar(text, 0)) or date.max) < dated.since:
                terms = _without(terms, "inputs", name, "given", text)
    return terms


def _without(tree: Entries, key: str, *below: str) -> Entries:
    line, value = tree.entries[key]
    if below and isinstance(value, Entries):
        return Entries(tree.entries | {key: Entry(line, _without(value, *below))}, tree.line)
    return Entries({name: entry for name, entry in tree.entries.items() if name != key}, tree.line)


def _spelt(tree: Tree) -> object:
    """A tree without its lines."""
    if isinstance(tree, Entries):
        return {key: _spelt(entry.value) for key, entry in tree.entries.items()}
    return list(map(_spelt, tree.items)) if isinstance(tree, Items) else tree.text


def _names(tree: Tree | None) -> list[str]:
    return list(tree.entries) if isinstance(tree, Entries) else []


def _is_null(tree: Tree | None) -> bool:
    return isinstance(tree, Scalar) and tree.is_null


def _date(tree: Tree | None) -> date | None:
    day: date | None = attempt(DATE, tree, "", Reading("")) if tree else None
    return day
