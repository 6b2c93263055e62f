"""Turns the keys that the model declares into the shapes that read them."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from fwpub.model import forms
from fwpub.model.figures import Rounding
from fwpub.model.forms import Form, Plain
from fwpub.model.keys import ROUNDING_STEP, Key, attributes, in_order, keys_of
from fwpub.reading.yaml import values
from fwpub.reading.yaml.shapes import Built, Converted, Either, Fields, Keys, ListOf, Named, Shape

T = TypeVar("T")


def keys_shape(keys: Iterable[Key], first: Sequence[str] = (), others: Shape | None = None, **special: Shape) -> Keys:
    """Schemas and hints list the keys in `first` first.

    `special` has the shapes that check more than a form says. For a key with many entries, it is that of one entry.
    """
    keys = in_order(keys, first)
    return Keys(
        {key.name: shape_of(key.form, special.get(key.name)) for key in keys},
        {key.name: key.description for key in keys},
        required=tuple(key.name for key in keys if key.required),
        others=others,
    )


def build(cls: type[T], fields: Fields, **rest: Any) -> T:
    """`rest` fills the fields that are no keys, and stands in for keys that are absent."""
    stated = {name: value.values if isinstance(value, Fields) else value for name, value in fields.values.items()}
    location = {"location": fields.location} if hasattr(cls, "location") else {}
    return cls(**(location | rest | attributes(cls, stated)))


def shape_of(form: Form, special: Shape | None = None) -> Shape:
    match form:
        case forms.ListOf(item, length):
            return ListOf(shape_of(item, special), length)
        case forms.SetOf(item):
            return Converted(ListOf(shape_of(item, special)), frozenset)
        case forms.Named(name, forms.Named() as inner) if not special:  # `build` unpacks only the outer one
            return Named(shape_of(name), Converted(shape_of(inner, special), lambda fields: fields.values))
        case forms.Named(name, value):
            return Named(shape_of(name), shape_of(value, special))
        case _ if special:
            return special
        case forms.Whole(least, most):
            return values.whole_number(least, most)
        case forms.OneOf(words):
            return values.meaning({word: word for word in words})
        case forms.Switch(word):
            return values.meaning({word: True})
        case forms.Part(cls):
            return Built(keys_shape(keys_of(cls)), lambda key, fields, reading: build(cls, fields))
        case forms.Group(keys):
            return keys_shape(keys)
        case Plain.ROUNDING:
            return Either(values.PLACES, Built(keys_shape([ROUNDING_STEP]), lambda key, fields, reading: _step(fields)))
        case _:
            return _PLAIN[form]


def _step(fields: Fields) -> Rounding:
    return Rounding(fields["step"].value, fields["step"].places)


_PLAIN: dict[Plain, Shape] = {
    Plain.TEXT: values.TEXT,
    Plain.ID: values.ID,
    Plain.SYMBOL: values.SYMBOL,
    Plain.FLAG: values.FLAG,
    Plain.NUMBER: values.NUMBER,
    Plain.POSITIVE: values.POSITIVE,
    Plain.NOT_NEGATIVE: values.NOT_NEGATIVE,
    Plain.PERCENT: values.PERCENT,
    Plain.DATE: values.DATE,
    Plain.LAST_DAY: values.LAST_DAY,
    Plain.DAY_OF_YEAR: values.DAY_OF_YEAR,
    Plain.DAY_OF_MONTH: values.DAY_OF_MONTH,
    Plain.RHYTHM: values.RHYTHM,
    Plain.PERIOD: values.PERIOD,
    Plain.MONTH_SPAN: values.MONTH_SPAN,
    Plain.FORMULA: values.FORMULA,
    Plain.UNIT: values.UNIT,
    Plain.GIVEN_VALUES: values.GIVEN_VALUES,
    Plain.GIVEN_AMOUNTS: values.GIVEN_AMOUNTS,
    Plain.LINK: values.LINK,
    Plain.ADDRESS: values.ADDRESS,
}
