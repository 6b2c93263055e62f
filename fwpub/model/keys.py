"""Declares the keys of the YAML files, each on the field that holds its value.

    @keyed(compared="period")
    class Input:
        base: Figure | None = key(Plain.NUMBER, "Basiswert.", affects="period", recorded=True, default=None)

From that one line follow how `base` is read, what an editor shows for it, that another base starts a period, how it is
written to a record and read back, and its place in the record's schema.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import MISSING, Field, field, fields, replace
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar, dataclass_transform

from fwpub.model.forms import Form, Group, ListOf, Named, Part, Plain, Whole
from fwpub.model.immutable import immutable

T = TypeVar("T")

# What another value of a key brings about:
#   period  a new period of each price that it concerns, or a new list of fees
#   sheet   a new sheet, because something else is billed, while the periods run on
#   value   another figure in a period that starts anyway, as a given amount does
#   label   no other figure: names, notes, and what only a check reads
Effect = Literal["period", "sheet", "value", "label"]
KeyPath = tuple[str, ...]  # such as ("prices", "AP", "billed")
Billing = frozenset[tuple[KeyPath, Hashable]]  # keys at their default are left out


class Key(NamedTuple):
    name: str  # in files and records
    form: Form
    description: str  # German whatever the language of messages: staff read it in their editor
    affects: Effect
    recorded: bool  # whether it goes into a record with the price, input, fee or tariff that it belongs to
    required: bool = False
    attribute: str = ""  # empty where no field holds the value
    default: Any = None


def key(
    form: Form,
    description: str,
    *,
    affects: Effect,
    recorded: bool,
    name: str = "",
    required: bool | None = None,
    default: Any = MISSING,
    default_factory: Any = MISSING,
) -> Any:
    """A field that holds a key. Unless stated, the key has the field's name, and is required if it has no default."""
    absent = default if default_factory is MISSING else default_factory()
    required = absent is MISSING if required is None else required
    declared = Key(name, form, description, affects, recorded, required, default=None if absent is MISSING else absent)
    return field(default=default, default_factory=default_factory, metadata={"key": declared})


def same_key(cls: type, name: str, *, default: Any = MISSING) -> Any:
    """A field that holds a copy of another class's key."""
    return field(default=default, metadata={"key": next(each for each in own_keys(cls) if each.name == name)})


def inline(cls: type, *, default: None) -> Any:
    """A field for a class whose keys stand among its owner's. It is None where they are absent."""
    return field(default=default, metadata={"inline": cls})


@dataclass_transform(frozen_default=True, field_specifiers=(key, same_key, inline, field))
def keyed(*, compared: Effect | None = None, eq: bool = True) -> Callable[[type[T]], type[T]]:
    """A frozen dataclass. With `compared`, its `==` looks only at the keys that have that effect."""

    def declare(cls: type[T]) -> type[T]:
        for each in vars(cls).values() if compared else ():
            if isinstance(each, Field) and "key" in each.metadata:
                each.compare = each.metadata["key"].affects == compared
        return immutable(eq=eq)(cls)

    return declare


@cache
def own_keys(cls: type) -> tuple[Key, ...]:
    declared = ((each.name, each.metadata["key"]) for each in fields(cls) if "key" in each.metadata)
    return tuple(each._replace(name=each.name or attribute, attribute=attribute) for attribute, each in declared)


@cache
def inlined(cls: type) -> Mapping[str, type]:
    return {each.name: each.metadata["inline"] for each in fields(cls) if "inline" in each.metadata}


@cache
def keys_of(cls: type) -> tuple[Key, ...]:
    """All keys of the mapping that stands for a `cls` in a file, in the order of its fields."""
    by_field = {each.attribute: [each] for each in own_keys(cls)}
    for attribute, part in inlined(cls).items():
        by_field[attribute] = [each._replace(required=False) for each in keys_of(part)]
    return tuple(each for member in fields(cls) for each in by_field.get(member.name, ()))


def in_order(keys: Iterable[Key], first: Sequence[str]) -> tuple[Key, ...]:
    """Those named in `first`, and then the others as they come."""
    return tuple(sorted(keys, key=lambda each: first.index(each.name) if each.name in first else len(first)))


def attributes(cls: type, values: Mapping[str, Any]) -> dict[str, Any]:
    """From values under the names of their keys, the arguments that make a `cls`."""
    found = {each.attribute: values[each.name] for each in own_keys(cls) if each.name in values}
    for attribute, part in inlined(cls).items():
        if of_part := attributes(part, values):
            found[attribute] = part(**of_part)
    return found


def key_values(owner: object) -> dict[str, Any]:
    """The reverse of `attributes`: the values of `owner` under the names of their keys."""
    cls: type = type(owner)
    values = {each.name: getattr(owner, each.attribute) for each in own_keys(cls)}
    for attribute in inlined(cls):
        if (part := getattr(owner, attribute)) is not None:
            values |= key_values(part)
    return values


def billing_of(owner: object) -> Billing:
    """The keys of `owner` and of its parts that start a sheet but no period."""
    return frozenset(_billing(owner, ()))


def with_billing(owner: T, billing: Billing) -> T:
    """A copy of `owner` that is billed as `billing` says."""
    if billing_of(owner) == billing:
        return owner
    cls: type = type(owner)
    changed: dict[str, Any] = {}
    for each in own_keys(cls):
        value, own = getattr(owner, each.attribute), _below(billing, each.name)
        if each.affects == "sheet":
            stated = dict(own).get((), each.default)
            changed[each.attribute] = dict(stated) if isinstance(each.form, Named) else stated  # type: ignore[arg-type]
        elif value and (parts := dict(_parts(each.form, value))):
            rebilled = {step: with_billing(part, _below(own, *step)) for step, part in parts.items()}
            if isinstance(each.form, Named):
                changed[each.attribute] = {name: part for (name,), part in rebilled.items()}
            else:
                changed[each.attribute] = rebilled[()] if isinstance(each.form, Part) else tuple(rebilled.values())
    return replace(owner, **changed)  # type: ignore[type-var]


def _below(billing: Billing, *steps: str) -> Billing:
    return frozenset((path[len(steps) :], value) for path, value in billing if path[: len(steps)] == steps)


def _billing(owner: object, path: KeyPath) -> Iterator[tuple[KeyPath, Hashable]]:
    cls: type = type(owner)
    for each in own_keys(cls):
        value = getattr(owner, each.attribute)
        if each.affects == "sheet":
            if value != each.default:
                yield (*path, each.name), frozenset(value.items()) if isinstance(value, Mapping) else value
        elif value and _holds_billing(cls, each.name):
            for step, part in _parts(each.form, value):
                yield from _billing(part, (*path, each.name, *step))


@cache
def _holds_billing(cls: type, name: str) -> bool:
    return any(each.affects == "sheet" for _path, each in all_keys(key for key in own_keys(cls) if key.name == name))


def _parts(form: Form, value: Any) -> Iterator[tuple[KeyPath, object]]:
    match form:
        case Part():
            yield (), value
        case Named(_, Part()):
            yield from (((name,), part) for name, part in value.items())
        case ListOf(Part()):
            yield from (((str(number),), part) for number, part in enumerate(value, 1))


def keys_within(form: Form) -> tuple[Key, ...]:
    """The keys one level below a key of this form."""
    match form:
        case ListOf(inner) | Named(_, inner):
            return keys_within(inner)
        case Part(cls):
            return keys_of(cls)
        case Group(keys):
            return keys
    return (ROUNDING_STEP,) if form is Plain.ROUNDING else ()


def all_keys(keys: Iterable[Key], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Key]]:
    """These keys and all below them, each with its path, such as ("prices", "bands", "mode")."""
    for each in keys:
        yield (*path, each.name), each
        yield from all_keys(keys_within(each.form), (*path, each.name))


FORMAT = 1
FORMAT_KEY = Key(
    "format", Whole(1, FORMAT), f"Version des Dateiformats, derzeit {FORMAT}.", "label", False, required=True
)
ROUNDING_STEP = Key("step", Plain.POSITIVE, "Gerundet wird auf ein Vielfaches hiervon.", "period", True, required=True)
