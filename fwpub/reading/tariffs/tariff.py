"""Reads data/tariffs/<id>.yaml into the tariff's terms from each change on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import islice, pairwise

from fwpub.formula.reach import with_users
from fwpub.model import limits
from fwpub.model.clauses import BASE_SUFFIX
from fwpub.model.immutable import immutable
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.tariffs import CHANGE_KEYS, TARIFF_KEYS, Change, Document, Tariff, Terms
from fwpub.model.utility import Network
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.tariffs import inheritance
from fwpub.reading.tariffs.changes import Dated, require_later, restated_initials
from fwpub.reading.tariffs.fees import CONCESSION, FEE, concession_faults
from fwpub.reading.tariffs.inheritance import ClauseFile
from fwpub.reading.tariffs.inputs import CONSTANT, INPUT, with_figures
from fwpub.reading.tariffs.names import name_faults
from fwpub.reading.tariffs.prices import PRICE
from fwpub.reading.tariffs.references import network_faults, quantity_faults, series_faults
from fwpub.reading.tariffs.thousands import thousands_marks
from fwpub.reading.yaml.shapes import Built, Fields, Keys, Reading, ReportedError, Schema
from fwpub.reading.yaml.tree import Entries, Entry, Tree


@immutable()
class Surroundings:
    """What a tariff may refer to. None stands for what could not be read."""

    series: Mapping[str, Series | None]
    networks: Mapping[str, Network] | None
    example: bool
    clauses: Mapping[str, ClauseFile | None]


@immutable()
class _Unread:
    """A key of the terms within a change. It may be incomplete, so it is read only once merged into the terms."""

    def read(self, tree: Tree, key: str, reading: Reading) -> Tree:
        return tree

    def schema(self) -> Schema:
        return {}


@immutable()
class _ChangeShape:
    keys: Keys

    def read(self, tree: Tree, key: str, reading: Reading) -> Dated:
        for name, entry in tree.entries.items() if isinstance(tree, Entries) else ():
            if name in TARIFF.keys and name not in self.keys.keys:
                message = _('"{key}" cannot stand in a change. Move it to the top level of the file.')
                raise reading.report("invalid-change", message.format(key=name), entry.line)
        fields = self.keys.read(tree, key, reading)
        if not fields.sound or not isinstance(tree, Entries):
            raise ReportedError
        edits = Entries({name: entry for name, entry in tree.entries.items() if name in TERMS.keys}, tree.line)
        change = build(Change, fields, states_initial=restated_initials(edits), location=fields.at("from"))
        return Dated(fields["from"], change, (edits,))

    def schema(self) -> Schema:
        return self.keys.schema()


def _document(key: str, fields: Fields, reading: Reading) -> Document:
    return build(Document, fields, location=fields.at("link"))


_DOCUMENT = Built(keys_shape(keys_of(Document)), _document)
TERMS = keys_shape(keys_of(Terms), documents=_DOCUMENT, constants=CONSTANT, prices=PRICE, inputs=INPUT, fees=FEE)
_OWN = keys_shape(CHANGE_KEYS)
CHANGE = _ChangeShape(
    Keys(
        {**_OWN.keys, **dict.fromkeys(TERMS.keys, _Unread())},
        {**_OWN.descriptions, **TERMS.descriptions},
        _OWN.required,
    )
)
_FILE = keys_shape(TARIFF_KEYS, concessions=CONCESSION, changes=CHANGE)
TARIFF = replace(_FILE, keys={**_FILE.keys, **TERMS.keys})
# Where one of these cannot be read, reading stops: each correct reference to it would give an error of its own.
_REFERRED_TO = ("quantities", "constants", "prices", "inputs", "fees", "kwh_per_tonne")


def read_tariff(tariff_id: str, surroundings: Surroundings, tree: Entries, reading: Reading) -> Tariff:
    """A tariff with faults keeps its sound prices, so that the same run can also report their absent data."""
    if clause := inheritance.extended(tree, surroundings.clauses, reading):
        tree = inheritance.first_terms(tree, clause, inheritance.first_day(tree, clause), reading)
    fields = TARIFF.read(tree, f"{tariff_id}.yaml", reading)
    if any(map(fields.is_unreadable, _REFERRED_TO)):
        raise ReportedError
    unreadable: set[str] = set()
    history, entries = [], 0
    for since, change, stated, version in _versions(tree, fields, clause, reading):
        is_placed = clause or "listing" in version
        places = dict(inheritance.places(stated, reading)) if is_placed else {}
        history.append(replace(_terms(since, change, version, reading), places=places))
        unreadable |= _examine(history[-1], version, surroundings, reading)
        entries += sum(len(section.lines) for section in version.values.values() if isinstance(section, Fields))
        if entries > limits.VERSIONED_ENTRIES:
            raise _too_many("changes", len(history), fields, reading)
    if "valid_from" not in fields or ("changes" in fields.lines and "changes" not in fields):
        raise ReportedError
    tariff = build(Tariff, fields, id=tariff_id, history=tuple(history), is_whole=not (unreadable or reading.findings))
    if clause:
        tariff = inheritance.with_concessions(replace(tariff, clause_files=clause.files), clause, reading)
    _examine_listing(history, reading)
    if len(tariff.concessions) > limits.CHANGES:
        raise _too_many("concessions", limits.CHANGES, fields, reading)
    reading.add(concession_faults(tariff, unreadable))
    reading.doubts += thousands_marks(tariff, surroundings.series, reading)
    return replace(tariff, history=_without(unreadable, history)) if unreadable else tariff


def _versions(
    tree: Entries, fields: Fields, clause: ClauseFile | None, reading: Reading
) -> Iterator[tuple[date, Change | None, Entries, Fields]]:
    valid_from = fields.get("valid_from", date.min)
    yield valid_from, None, tree, fields
    changes: list[Dated] = sorted(fields.get("changes", ()), key=lambda dated: dated.since)
    if len(changes) > limits.CHANGES:
        raise _too_many("changes", limits.CHANGES, fields, reading)
    require_later(changes, valid_from, reading)
    entries: dict[str, Entry] = {key: entry for key, entry in tree.entries.items() if key in TERMS.keys}
    terms = Entries(entries, tree.line)
    # A key that the tariff lacks from the start is reported there, and not again for each change.
    shape = replace(TERMS, required=tuple(key for key in TERMS.required if key in fields.lines))
    for dated in inheritance.later_changes(terms, changes, clause, valid_from, reading) if clause else changes:
        terms = dated.applied(terms, reading)
        yield dated.since, dated.change, terms, shape.read(terms, "changes", reading)


def _examine_listing(history: list[Terms], reading: Reading) -> None:
    """A page shows a tariff's whole history, so it is internal for all of its life or for none."""
    for before, terms in pairwise(history):
        if terms.change and (before.listing == "internal") != (terms.listing == "internal"):
            message = _(
                'A change cannot make a tariff internal, or end that. Set "listing" at the top of the file. '
                'For a tariff that takes no new customers, write "listing: closed".'
            )
            reading.report("invalid-change", message, terms.change.location.line)


def _terms(since: date, change: Change | None, fields: Fields, reading: Reading) -> Terms:
    for key, section in fields.values.items():
        if isinstance(section, Fields) and len(section.values) > limits.NAMES:
            raise _too_many(key, limits.NAMES, fields, reading)
    terms = build(Terms, fields, since=since, change=change, name="")
    if "constants" not in fields:
        return terms
    has_all_prices = "prices" in fields and fields["prices"].sound
    return replace(terms, constants=with_figures(fields["constants"], terms, has_all_prices, reading))


def _examine(terms: Terms, fields: Fields, surroundings: Surroundings, reading: Reading) -> set[str]:
    """Reports the faults of one version, and returns the names that cannot be computed with."""
    sections = [fields[key] for key in ("constants", "prices", "inputs") if key in fields]
    unreadable = {name for section in sections for name in section.lines if name and name not in section.values}
    faults = list(islice(name_faults(terms, unreadable), limits.YAML_FAULTS))
    for symbol, entry in terms.inputs.items():
        if entry.window:
            faults += [(symbol, fault) for fault in series_faults(entry, entry.window, surroundings.series)]
            if surroundings.series.get(entry.window.series) is None:
                unreadable.add(symbol)
    if "quantities" not in fields or fields["quantities"].sound:
        faults += [(symbol, fault) for symbol, price in terms.prices.items() for fault in quantity_faults(price, terms)]
    reading.add(fault for _symbol, fault in faults)
    _examine_tariff_keys(terms, fields, surroundings, reading)
    return unreadable | {symbol for symbol, _fault in faults}


def _examine_tariff_keys(terms: Terms, fields: Fields, surroundings: Surroundings, reading: Reading) -> None:
    if "prices" in fields and not fields["prices"].lines:
        reading.report("missing-key", _('The tariff has no price. Add one under "prices".'), fields.lines["prices"])
    if terms.valid_until is not None and terms.valid_until < terms.since:
        message = _('"valid_until" lies before {day}, when the tariff or one of its changes starts. Correct a date.')
        reading.report("invalid-date", message.format(day=terms.since), fields.lines["valid_until"])
    for message in () if surroundings.networks is None else network_faults(terms, surroundings.networks):
        reading.report("unknown-network", message, fields.lines["network"])
    for symbol, constant in terms.constants.items():
        if constant.status == "example" and not surroundings.example:
            message = _(
                '{name} is an invented figure, and this project is live. Put in the real one and remove "status".'
            )
            reading.report("example-in-live-project", message.format(name=symbol), constant.location.line)


def _without(unreadable: set[str], history: list[Terms]) -> tuple[Terms, ...]:
    """Drops the unreadable names, and all that is computed from them, from every version."""
    dropped = with_users(unreadable, (pair for terms in history for pair in _uses(terms)))
    return tuple(
        replace(
            terms,
            prices={symbol: price for symbol, price in terms.prices.items() if symbol not in dropped},
            inputs={symbol: entry for symbol, entry in terms.inputs.items() if symbol not in dropped},
        )
        for terms in history
    )


def _uses(terms: Terms) -> Iterator[tuple[str, list[str]]]:
    """Each formula's owner and names. A base value counts as its input."""
    formulas = [(symbol, entry.formula) for symbol, entry in terms.inputs.items()]
    formulas += [(symbol, each) for symbol, price in terms.prices.items() for each in price.formulas]
    for symbol, formula in formulas:
        if formula:
            yield symbol, [*formula.all_names, *(name.removesuffix(BASE_SUFFIX) for name in formula.all_names)]


def _too_many(key: str, limit: int, fields: Fields, reading: Reading) -> ReportedError:
    message = _('"{key}" has more than {limit} entries. Split the tariff.').format(key=key, limit=limit)
    return reading.report("limit-exceeded", message, fields.at(key).line)
