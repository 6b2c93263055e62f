"""A value that a tariff sets for itself, and that a later change of its clause file replaces."""

from collections.abc import Iterator
from itertools import pairwise

from fwpub.checks.scope import TariffScope
from fwpub.model.findings import Finding, Location
from fwpub.model.keys import KeyPath, key_values
from fwpub.model.language import _
from fwpub.model.tariffs import Terms

_SECTIONS = ("prices", "inputs", "fees")
_MERGED = ("quantities", "given", "seasons")  # a change adds to these, and replaces only the entries that it names


def replaced_overrides(scope: TariffScope) -> Iterator[Finding]:
    tariff = scope.tariff
    for before, after in pairwise(tariff.lasting_terms if tariff.clause_files else ()):
        stated = dict(_stated(after))
        for path, (value, place) in _stated(before):
            new_value, new_place = stated.get(path, (value, place))
            # A file lies over those before it in `files`.
            if tariff.files.index(new_place.file) < tariff.files.index(place.file) and new_value != value:
                message = _(
                    'From {day}, the change in {place} replaces this file\'s own "{key}". To keep it, state it again '
                    'under "changes" for that day. If the new value is meant to hold here too, accept this warning.'
                ).format(day=after.since, place=new_place, key=".".join(path))
                yield Finding("warning", "override-replaced", message, place, tariff.id, str(after.since))


def _stated(terms: Terms) -> Iterator[tuple[KeyPath, tuple[object, Location]]]:
    """Each value that a change replaces as a whole, with where it stands."""
    values: dict[KeyPath, object] = {}
    for key, value in key_values(terms).items():
        if key in _SECTIONS:
            values |= {(key, name, part): each for name in value for part, each in key_values(value[name]).items()}
        elif key != "constants":
            values[key,] = value
    for path, value in values.items():
        if path in terms.places and path[-1] not in _MERGED:
            yield path, (value, terms.places[path])
    for name, constant in terms.constants.items():
        if place := terms.place_of(("constants", name, "value")):
            yield ("constants", name), (constant.figure, place)
