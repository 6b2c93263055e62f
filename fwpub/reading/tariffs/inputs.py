"""Reads a tariff's inputs and constants, and refuses keys of an input that contradict each other."""

from collections.abc import Iterator

from fwpub.model.clauses import Constant, Input, Window
from fwpub.model.forms import Part
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.reading.keys import build, keys_shape, shape_of
from fwpub.reading.yaml.shapes import Built, Either, Fields, Reading, ReportedError
from fwpub.reading.yaml.values import (
    NUMBER,
)

_SERIES_KEYS = (*(key.name for key in keys_of(Window)), "via", "weights")
# The order in which editors offer the keys. Any other key follows these.
_ORDER = (
    "name",
    "series",
    "formula",
    "given",
    "mean",
    "at",
    "anchor",
    "days",
    "delivery",
    "via",
    "weights",
    "known_by",
    "missing",
)


def _contradictions(fields: Fields) -> Iterator[tuple[str, str]]:
    """Each with the key whose line it belongs to."""
    if "series" in fields and "formula" in fields:
        yield "formula", _('An input has a "series" or a "formula", not both. Remove one.')
    if "series" not in fields and "formula" not in fields and not fields.get("given"):
        yield "", _('The input has no source. Give it a "series", a "formula" or "given" values.')
    for key in (*_SERIES_KEYS, *(["anchor"] if "formula" in fields else [])):
        if key in fields and "series" not in fields:
            yield key, _('"{key}" works only on an input with a "series". Remove it or move it there.').format(key=key)
    if "mean" in fields and "at" in fields:
        yield "at", _('An input has "mean" or "at", not both. Remove one.')
    for key in ("days", "via", "weights"):
        if key in fields and "series" in fields and "mean" not in fields:
            yield key, _('"{key}" needs a window. Add one like "mean: [-6, -4]".').format(key=key)
    for key in ("mean", "base_period"):
        if key in fields and fields[key][0] > fields[key][1]:
            yield key, _('"{key}" runs backwards. Write the earlier month first.').format(key=key)
    if "days" in fields and not 0 < len(fields["days"]) == len(set(fields["days"])):
        yield "days", _('"days" must name at least one day, and each only once. Correct the list.')
    if "weights" in fields and not any(weight.value for weight in fields["weights"]):
        yield "weights", _("All weights are zero. Give at least one month a weight.")


def _input(symbol: str, fields: Fields, reading: Reading) -> Input:
    faults = list(_contradictions(fields))
    for key, message in faults:
        reading.report("invalid-input", f"{symbol}: {message}", fields.at(key).line)
    if faults:
        raise ReportedError
    return build(Input, fields, symbol=symbol, base_location=fields.at("base"))


INPUT = Built(keys_shape(keys_of(Input), first=_ORDER), _input)
CONSTANT = Either(NUMBER, shape_of(Part(Constant)))
