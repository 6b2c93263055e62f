"""Reads a tariff's inputs and constants, and refuses keys of an input that contradict each other."""

from collections.abc import Iterator
from dataclasses import replace

from fwpub.model.clauses import Constant, Input, Window
from fwpub.model.figures import Figure
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.tariffs import Terms
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.yaml.shapes import Built, Either, Fields, Reading, ReportedError
from fwpub.reading.yaml.values import NUMBER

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


def _constant(symbol: str, fields: Fields, reading: Reading) -> Constant | Fields:
    """Without a value it only names what bands or seasons state, and `with_figures` completes it."""
    return build(Constant, fields) if "value" in fields else fields


def with_figures(constants: Fields, terms: Terms, is_whole: bool, reading: Reading) -> dict[str, Constant]:
    """Each constant in its long form. One that lacks its value is taken out of `constants`, as unreadable."""
    found = {}
    for symbol, stated in list(constants.values.items()):
        if isinstance(stated, Figure):
            found[symbol] = Constant(stated, location=constants.at(symbol))
        elif isinstance(stated, Constant):
            found[symbol] = stated
        elif figure := _stated_by_its_users(symbol, terms):
            found[symbol] = build(Constant, stated, figure=figure)
        else:
            del constants.values[symbol]
            if is_whole:
                message = _('"{owner}" lacks the key "{key}". Add it.').format(owner=symbol, key="value")
                reading.report("missing-key", message, stated.location.line)
    return found


def _stated_by_its_users(symbol: str, terms: Terms) -> Figure | None:
    """The first figure, if each price that uses the name has it in all its rows or seasons. It is never read."""
    figures = []
    for price in terms.prices.values():
        if any(symbol in formula.names for formula in price.formulas):
            tables = ([row.constants for row in price.rows if row], list(price.seasons.values()))
            figures.append(
                next((own[0][symbol] for own in tables if own and all(symbol in each for each in own)), None)
            )
    return figures[0] if figures and all(figures) else None


CONSTANT = Either(NUMBER, Built(replace(keys_shape(keys_of(Constant)), required=()), _constant))
