"""Writes the keys that the model declares to a record, reads them back, and gives their JSON Schema."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from fwpub.formula.parsing import parse
from fwpub.formula.text import as_text
from fwpub.model.clauses import Given
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.forms import Form, Group, ListOf, Named, OneOf, Part, Plain, SetOf, Switch, Whole
from fwpub.model.keys import attributes, in_order, key_values, keys_of
from fwpub.model.periods import DayOfYear
from fwpub.model.units import parse_unit
from fwpub.model.utility import Link
from fwpub.publication.records.scalars import Json, day, figure, period

T = TypeVar("T")


class Codec(NamedTuple):
    write: Callable[[Any], Any]
    read: Callable[[Any], Any]
    schema: Json


class RecordedKeys(Generic[T]):
    """The recorded keys of one class. A key at its default is left out, so a record from before it existed still fits.

    The keys in `first` are written first, those in `always` even at their default, and those in `without` not at all.
    `special` has the codecs of keys that need more than their form says.
    """

    def __init__(
        self,
        cls: type[T],
        first: Sequence[str] = (),
        always: Collection[str] = (),
        without: Collection[str] = (),
        **special: Codec,
    ) -> None:
        self.cls, self.always = cls, always
        declared: type = cls  # mypy does not take a type[T] for hashable
        self.keys = [key for key in in_order(keys_of(declared), first) if key.recorded and key.name not in without]
        self.codecs = {key.name: special.get(key.name) or codec_of(key.form) for key in self.keys}

    def write(self, owner: T) -> Json:
        values = key_values(owner)
        return {
            key.name: self.codecs[key.name].write(values[key.name])
            for key in self.keys
            if key.name in values and (values[key.name] != key.default or key.name in self.always)
        }

    def read(self, entry: Json, **rest: Any) -> T:
        """`rest` fills the fields that the record does not."""
        values = {name: self.codecs[name].read(value) for name, value in entry.items() if name in self.codecs}
        return self.cls(**(rest | attributes(self.cls, values)))

    def schema(self, **further: Json) -> Json:
        return {
            "type": "object",
            "required": [key.name for key in self.keys if key.required],
            "additionalProperties": False,
            "properties": {name: codec.schema for name, codec in self.codecs.items()} | further,
        }

    def as_codec(self) -> Codec:
        return Codec(self.write, self.read, self.schema())


def codec_of(form: Form) -> Codec:
    match form:
        case Whole():
            return Codec(int, int, {"type": "integer"})
        case OneOf(words):
            return Codec(str, str, {"enum": list(words)})
        case Switch(word):
            return Codec(lambda _on: word, lambda _word: True, {"const": word})
        case ListOf(item):
            return _list(codec_of(item))
        case SetOf(item):
            items = _list(codec_of(item))
            return Codec(
                lambda values: items.write(sorted(values)), lambda entry: frozenset(items.read(entry)), items.schema
            )
        case Named(name, value):
            return mapping(codec_of(name), codec_of(value))
        case Part(cls):
            return RecordedKeys(cls).as_codec()
        case Group():
            raise TypeError("Keys that are recorded need a class. Declare a Part instead of a Group.")
        case _:
            return _PLAIN[form]


def _list(item: Codec) -> Codec:
    return Codec(
        lambda values: [item.write(value) for value in values],
        lambda entry: tuple(map(item.read, entry)),
        {"type": "array", "items": item.schema},
    )


def mapping(name: Codec, value: Codec) -> Codec:
    def write(values: Mapping[Any, Any]) -> Json:
        return {str(name.write(key)): value.write(each) for key, each in values.items()}

    def read(entry: Json) -> dict[Any, Any]:
        return {name.read(key): value.read(each) for key, each in entry.items()}

    return Codec(write, read, {"type": "object", "additionalProperties": value.schema})


def _rounding_json(rounding: Rounding) -> int | Json:
    return rounding.places if rounding.is_decimal else {"step": str(Figure(rounding.step, rounding.places))}


def _rounding(entry: int | Json) -> Rounding:
    if isinstance(entry, int):
        return Rounding.to_places(entry)
    step = figure(entry["step"])
    return Rounding(step.value, step.places)


_STRING = {"type": "string"}
TEXT = Codec(str, str, _STRING)
AMOUNT = Codec(str, figure, {"$ref": "#/$defs/amount"})
_DAY = Codec(str, day, {"$ref": "#/$defs/day"})
_DAY_OF_YEAR = Codec(str, lambda text: DayOfYear(int(text[:2]), int(text[3:])), _STRING)
_PERIOD = Codec(str, period, _STRING)
_AMOUNTS = _list(AMOUNT)
_GIVEN = mapping(
    _DAY, Codec(lambda given: _AMOUNTS.write(given.figures), lambda entry: Given(_AMOUNTS.read(entry)), _AMOUNTS.schema)
)
_STEP = {"type": "object", "required": ["step"], "properties": {"step": AMOUNT.schema}}
_PLAIN: dict[Plain, Codec] = {
    Plain.TEXT: TEXT,
    Plain.ID: TEXT,
    Plain.SYMBOL: TEXT,
    Plain.FLAG: Codec(bool, bool, {"type": "boolean"}),
    Plain.NUMBER: AMOUNT,
    Plain.POSITIVE: AMOUNT,
    Plain.NOT_NEGATIVE: AMOUNT,
    Plain.PERCENT: AMOUNT,
    Plain.DATE: _DAY,
    Plain.LAST_DAY: _DAY,
    Plain.DAY_OF_YEAR: _DAY_OF_YEAR,
    Plain.DAY_OF_MONTH: TEXT,
    Plain.RHYTHM: _list(_DAY_OF_YEAR),
    Plain.PERIOD: _PERIOD,
    Plain.MONTH_SPAN: _list(_PERIOD),
    Plain.FORMULA: Codec(lambda formula: as_text(formula.tree), lambda text: Formula(parse(text).tree), _STRING),
    Plain.UNIT: Codec(str, parse_unit, _STRING),
    Plain.ROUNDING: Codec(_rounding_json, _rounding, {"anyOf": [{"type": "integer"}, _STEP]}),
    Plain.GIVEN_VALUES: _GIVEN,
    Plain.GIVEN_AMOUNTS: _GIVEN,
    Plain.LINK: Codec(lambda link: link.target, Link, _STRING),
    Plain.ADDRESS: TEXT,
}
