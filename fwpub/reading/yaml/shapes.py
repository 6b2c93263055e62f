"""A shape reads one YAML value, reports its faults and gives its JSON Schema."""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, nearest, shortened, suggestion
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.numerals import ambiguity_message, is_ambiguous
from fwpub.reading.yaml.tree import Entries, Entry, Items, Scalar, Tree, file_of

Schema = dict[str, Any]


class ReportedError(Exception):
    """A value cannot be read, and the reason is among the findings."""


@dataclass
class Reading:
    """What has been noticed in one file so far."""

    file: str
    findings: list[Finding] = field(default_factory=list)
    doubts: list[Finding] = field(default_factory=list)  # warnings about what was read and may be meant otherwise
    numbers: list[tuple[str, int]] = field(default_factory=list)  # as typed, with their lines
    # The value of each named entry that was read. The terms are read again after each change, and most entries repeat.
    entries: dict[tuple[int, int], tuple[Entry, Any]] = field(default_factory=dict)

    def at(self, line: int | None) -> Location:
        return Location(file_of(line, self.file), line)

    def report(self, code: str, message: str, line: int | None) -> ReportedError:
        """Notes an error. Raise the result where reading cannot go on."""
        self.add([error(code, message, self.at(line))])
        return ReportedError()

    def add(self, findings: Iterable[Finding]) -> None:
        """Raises DataError once the file has so many faults that looking for more only takes time."""
        for finding in findings:
            self.findings.append(finding)
            if len(self.findings) >= limits.YAML_FAULTS:
                message = _("This file has more faults than are listed. Mend these first.")
                raise DataError(
                    *self.findings[: limits.YAML_FAULTS], error("limit-exceeded", message, finding.location)
                )

    def comma_files(self) -> set[str]:
        """The files with decimal commas, in which 105.123 is ambiguous: this one, and those that it extends."""
        return {self.at(line).file for text, line in self.numbers if "," in text}

    def ambiguous_numbers(self) -> list[Finding]:
        with_commas = self.comma_files()
        if not with_commas:
            return []
        doubtful = [
            (text, line) for text, line in self.numbers if is_ambiguous(text) and self.at(line).file in with_commas
        ]
        return [error("ambiguous-number", ambiguity_message(text), self.at(line)) for text, line in doubtful]


class Shape(Protocol):
    def read(self, tree: Tree, key: str, reading: Reading) -> Any: ...

    def schema(self) -> Schema: ...


@immutable()
class Single:
    """One value. `parse` raises ValueError with cause and remedy."""

    parse: Callable[[str], Any]
    json_schema: Schema
    code: str = "invalid-value"
    is_number: bool = False
    means_absent: Callable[[str], bool] | None = None  # of the words that count like null

    def read(self, tree: Tree, key: str, reading: Reading) -> Any:
        if not isinstance(tree, Scalar):
            message = _('"{key}" takes a single value. If it starts with [ or {{, put it in quotes.')
            raise reading.report("invalid-value", message.format(key=key), tree.line)
        if not tree.text or tree.is_null:
            message = _('"{key}" has no value. Fill it in, or remove the key.')
            raise reading.report("invalid-value", message.format(key=key), tree.line)
        try:
            value = self.parse(tree.text)
        except ValueError as fault:
            raise reading.report(self.code, f"{key}: {fault}", tree.line) from None
        if self.is_number:
            reading.numbers.append((tree.text, tree.line))
        return value

    def schema(self) -> Schema:
        return self.json_schema


@immutable()
class ListOf:
    """A tuple. A single value stands for a list of one."""

    item: Shape
    length: int | None = None

    def read(self, tree: Tree, key: str, reading: Reading) -> tuple[Any, ...]:
        items = tree.items if isinstance(tree, Items) else [] if _is_blank(tree) else [tree]
        if self.length is not None and len(items) != self.length:
            message = _(
                '"{key}" needs a list of {length} values in square brackets, but has {found}. '
                "In such a list every comma separates two values, so write decimals with a point."
            )
            raise reading.report(
                "invalid-value", message.format(key=key, length=self.length, found=len(items)), tree.line
            )
        values = [attempt(self.item, item, key, reading) for item in items]
        if any(value is None for value in values):
            raise ReportedError
        return tuple(values)

    def schema(self) -> Schema:
        many: Schema = {"type": "array", "items": self.item.schema()}
        if self.length is not None:
            return many | {"minItems": self.length, "maxItems": self.length}
        return {"anyOf": [many, self.item.schema()]} if isinstance(self.item, Single) else many


@immutable()
class Either:
    """A short form that is a single value, and a long form that is a list or a mapping."""

    short: Shape
    long: Shape

    def read(self, tree: Tree, key: str, reading: Reading) -> Any:
        return (self.short if isinstance(tree, Scalar) else self.long).read(tree, key, reading)

    def schema(self) -> Schema:
        return {"anyOf": [self.short.schema(), self.long.schema()]}


class Converted(NamedTuple):
    """A value that the model holds in another type than the one that `shape` gives."""

    shape: Shape
    convert: Callable[[Any], Any]

    def read(self, tree: Tree, key: str, reading: Reading) -> Any:
        return self.convert(self.shape.read(tree, key, reading))

    def schema(self) -> Schema:
        return self.shape.schema()


@immutable()
class Fields:
    """The values of a mapping. A key whose value is faulty is in `lines` and not in `values`."""

    values: dict[Any, Any]
    lines: dict[Any, int]
    location: Location
    sound: bool
    file: str  # the one being read. A line may belong to another, which it extends
    misspelt: Set[str | None] = frozenset()  # the known keys that unknown ones resemble

    def is_unreadable(self, key: str) -> bool:
        """Whether the user wrote the key, but with a fault in its name or value. That fault is reported."""
        return key not in self.values and (key in self.lines or key in self.misspelt)

    def get(self, key: str, default: Any = None) -> Any:
        return self.values.get(key, default)

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def at(self, key: Any) -> Location:
        line = self.lines.get(key, self.location.line)
        return Location(file_of(line, self.file), line)


@immutable()
class Named:
    """Entries under names that the user chooses. Gives Fields, so that one bad entry does not hide the others."""

    name: Shape
    value: Shape

    def read(self, tree: Tree, key: str, reading: Reading) -> Fields:
        values, sound = {}, True
        lines: dict[Any, int] = {}
        for text, entry in _entries(tree, key, reading).items():
            name = attempt(self.name, Scalar(text, entry.line, quoted=True), key, reading)
            if name is not None and name in lines:
                message = _('The key "{key}" is repeated; it first stands in line {line}. Keep one of the two.')
                reading.report("repeated-key", message.format(key=shortened(text), line=lines[name]), entry.line)
                name = None
            if name is not None and (id(self), id(entry)) not in reading.entries:
                reading.entries[id(self), id(entry)] = entry, attempt(self.value, _at_key(entry), text, reading)
            value = None if name is None else reading.entries[id(self), id(entry)][1]
            lines[name] = entry.line
            if value is None:
                sound = False
            else:
                values[name] = value
        return Fields(values, lines, reading.at(tree.line), sound, reading.file)

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.value.schema()}


@immutable()
class Keys:
    """A mapping with known keys. Gives Fields, even where some are faulty."""

    keys: Mapping[str, Shape]
    descriptions: Mapping[str, str]
    required: tuple[str, ...] = ()
    others: Shape | None = None  # the shape of any further key

    def read(self, tree: Tree, key: str, reading: Reading) -> Fields:
        values, lines, misspelt, sound = {}, {}, set(), True
        for name, entry in _entries(tree, key, reading).items():
            shape = self.keys.get(name, self.others)
            if shape is None:
                _report_unknown_key(name, entry, self.keys, reading)
                misspelt.add(nearest(name, self.keys))
                sound = False
            elif not _is_absent(entry.value, shape):
                lines[name] = entry.line
                value = attempt(shape, entry.value, shortened(name), reading)
                if value is None:
                    sound = False
                else:
                    values[name] = value
        for name in self.required:
            sound = sound and name in lines
            if name not in lines and name not in misspelt:
                message = _('"{owner}" lacks the key "{key}". Add it.').format(owner=key, key=name)
                reading.report("missing-key", message, tree.line)
        return Fields(values, lines, reading.at(tree.line), sound, reading.file, misspelt)

    def schema(self) -> Schema:
        return {
            "type": "object",
            "properties": {name: shape.schema() for name, shape in self.keys.items()},
            "descriptions": self.descriptions,  # no keyword of JSON Schema: `schemas` moves each to its property
            "required": list(self.required),
            "additionalProperties": self.others.schema() if self.others else False,
        }


@immutable()
class Built:
    """Turns sound Fields into a model value. `build` may report further faults."""

    fields: Keys | Named
    build: Callable[[str, Fields, Reading], Any]

    def read(self, tree: Tree, key: str, reading: Reading) -> Any:
        fields = self.fields.read(tree, key, reading)
        if not fields.sound:
            raise ReportedError
        return self.build(key, fields, reading)

    def schema(self) -> Schema:
        return self.fields.schema()


def attempt(shape: Shape, tree: Tree, key: str, reading: Reading) -> Any:
    """The value, or None where a fault was reported."""
    try:
        return shape.read(tree, key, reading)
    except ReportedError:
        return None


def _report_unknown_key(name: str, entry: Entry, known: Iterable[str], reading: Reading) -> None:
    hint = suggestion(name, known)
    if _is_blank(entry.value):
        hint += " " + _("Between braces, a value that holds a comma needs quotes.")
    reading.report("unknown-key", _('Unknown key "{key}". {hint}').format(key=shortened(name), hint=hint), entry.line)


def _entries(tree: Tree, key: str, reading: Reading) -> dict[str, Entry]:
    if isinstance(tree, Entries):
        return tree.entries
    if _is_blank(tree):
        return {}
    message = _('"{key}" must hold lines of the form "key: value", indented below it, or {{key: value}}.')
    raise reading.report("invalid-value", message.format(key=key), tree.line)


def _at_key(entry: Entry) -> Tree:
    # A fault of a whole entry belongs to the line of its name, not to that of its first key.
    return Entries(entry.value.entries, entry.line) if isinstance(entry.value, Entries) else entry.value


def _is_absent(tree: Tree, shape: Shape) -> bool:
    means_absent = shape.means_absent if isinstance(shape, Single) else None
    return isinstance(tree, Scalar) and (tree.is_null or bool(means_absent and means_absent(tree.text)))


def _is_blank(tree: Tree) -> bool:
    return isinstance(tree, Scalar) and tree.is_blank
