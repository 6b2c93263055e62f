"""A plan in a record. Which keys a price's billing and the tariff's rules have is declared in the model."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from fwpub.model.clauses import Price
from fwpub.model.forms import ListOf, Named, Part
from fwpub.model.keys import Billing, Key, KeyPath, keys_of, keys_within
from fwpub.model.periods import DAY
from fwpub.model.plans import UNKNOWN, Plan, Step, Steps, Subject
from fwpub.model.tariffs import Terms
from fwpub.publication.records.codecs import codec_of
from fwpub.publication.records.scalars import Json, day, figure, maybe, stated, text

_KEYS = {"rules": keys_of(Terms), "price": keys_of(Price)}


def plan_json(plan: Plan) -> list[Json]:
    return [entry for subject, steps in plan.items() for entry in _entries(subject, steps)]


def read_plan(entries: Iterable[Json]) -> Plan:
    plan: dict[Subject, list[Step]] = {}
    for entry in entries:
        subject = Subject(entry["of"], entry.get("name", ""))
        plan.setdefault(subject, []).append(Step(day(entry["since"]), _value(subject, entry["value"])))
        if "until" in entry:
            plan[subject].append(Step(day(entry["until"]) + DAY, UNKNOWN))
    return {subject: tuple(steps) for subject, steps in plan.items()}


def _entries(subject: Subject, steps: Steps) -> Iterator[Json]:
    """One for each step. It holds until the next one, unless it states a last day."""
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        if step.value is not UNKNOWN:
            until = following.since - DAY if following and following.value is UNKNOWN else None
            place = {"of": subject.kind, "name": subject.name or None, "since": str(step.since), "until": text(until)}
            yield stated(place) | {"value": _value_json(subject, step.value)}


def _value_json(subject: Subject, value: Any) -> object:
    if subject.kind not in _KEYS or value is None:
        return text(value) if subject.kind == "vat" else value
    nested: Json = {}
    for path, each in sorted(value, key=lambda entry: entry[0]):
        place = nested
        for step in path[:-1]:
            place = place.setdefault(step, {})
        form = _key_at(_KEYS[subject.kind], path).form
        place[path[-1]] = codec_of(form).write(dict(each) if isinstance(form, Named) else each)
    return nested


def _value(subject: Subject, entry: Any) -> object:
    if subject.kind not in _KEYS or entry is None:
        return maybe(figure, entry) if subject.kind == "vat" else entry
    billing: Billing = frozenset(_billing(_KEYS[subject.kind], entry, ()))
    return billing


def _billing(keys: Iterable[Key], entry: Json, path: KeyPath) -> Iterator[tuple[KeyPath, Hashable]]:
    by_name = {key.name: key for key in keys}
    for name, item in entry.items():
        key = by_name[name]
        if key.affects == "sheet":
            value = codec_of(key.form).read(item)
            yield (*path, name), frozenset(value.items()) if isinstance(key.form, Named) else value
        elif isinstance(key.form, Part):
            yield from _billing(keys_within(key.form), item, (*path, name))
        else:
            for step, part in item.items():
                yield from _billing(keys_within(key.form), part, (*path, name, step))


def _key_at(keys: Iterable[Key], path: KeyPath) -> Key:
    key = next(each for each in keys if each.name == path[0])
    rest = path[2:] if isinstance(key.form, Named | ListOf) else path[1:]
    return key if key.affects == "sheet" else _key_at(keys_within(key.form), rest)
