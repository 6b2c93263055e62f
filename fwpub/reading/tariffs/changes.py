"""Applies a tariff's changes to its YAML tree, entry by entry and key by key."""

from collections.abc import Iterable
from datetime import date

from fwpub.model.findings import shortened
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.tariffs import Change
from fwpub.reading.yaml.shapes import Reading
from fwpub.reading.yaml.tree import Entries, Entry, Scalar, Tree


@immutable()
class Dated:
    """One item of `changes`, with the keys of the terms that it states."""

    since: date
    change: Change
    edits: tuple[Entries, ...]  # several where a tariff adds to a change of its clause

    def applied(self, terms: Entries, reading: Reading) -> Entries:
        for edits in self.edits:
            terms = changed(terms, edits, reading)
        return terms


def require_later(changes: Iterable[Dated], valid_from: date, reading: Reading) -> None:
    for dated in changes:
        if dated.since <= valid_from:
            message = _('A change must lie after "valid_from" ({day}). Correct its date, or edit the terms themselves.')
            raise reading.report("invalid-change", message.format(day=valid_from), dated.change.location.line)


def entry_at(tree: Tree | None, *path: str) -> Tree | None:
    for key in path:
        tree = tree.entries[key].value if isinstance(tree, Entries) and key in tree.entries else None
    return tree


def changed(
    terms: Entries, change: Entries, reading: Reading, path: tuple[str, ...] = (), by_heir: bool = False
) -> Entries:
    """With `by_heir`, the terms are a clause file's, and `change` holds the keys of a file that extends it."""
    entries = dict(terms.entries)
    for key, entry in change.entries.items():
        new, here = entry.value, (*path, key)
        if isinstance(new, Scalar) and new.is_null:
            if entries.pop(key, None) is None:
                message = _('The change removes "{key}", which is not there on that day. Check its spelling.')
                if by_heir:
                    message = _('null removes "{key}", which the clause file does not have. Check its spelling.')
                reading.report("invalid-change", message.format(key=shortened(".".join(here))), entry.line)
        elif isinstance(new, Scalar) and new.is_blank:
            message = _('"{key}" has no value. Fill it in, or write null to remove it.')
            reading.report("invalid-change", message.format(key=shortened(key)), entry.line)
        else:
            entries[key] = Entry(entry.line, _merged(entries.get(key), new, reading, here, by_heir))
    return Entries(entries, change.line)


def _merged(before: Entry | None, new: Tree, reading: Reading, path: tuple[str, ...], by_heir: bool) -> Tree:
    old = before.value if before else None
    if len(path) == 2 and path[0] == "constants":
        old, new = old and _long_form(old), _long_form(new)
    # Mappings are merged down to a price's or input's own keys, such as prices.AP.given. Bands are replaced whole.
    if not isinstance(new, Entries) or len(path) > 3 or (len(path) == 3 and path[2] == "bands"):
        return new
    return changed(old if isinstance(old, Entries) else Entries({}, new.line), new, reading, path, by_heir)


def _long_form(constant: Tree) -> Tree:
    """`AP_0: 11` as `AP_0: {value: 11}`, so that a change of the value keeps the constant's name and note."""
    is_short = isinstance(constant, Scalar)
    return Entries({"value": Entry(constant.line, constant)}, constant.line) if is_short else constant


def restated_initials(change: Entries) -> frozenset[str]:
    prices = change.entries["prices"].value if "prices" in change.entries else None
    return frozenset(
        symbol
        for symbol, (_line, price) in (prices.entries.items() if isinstance(prices, Entries) else ())
        if isinstance(price, Entries)
        and "initial" in price.entries
        and not (isinstance(stated := price.entries["initial"].value, Scalar) and stated.is_null)
    )
