"""YAML as a tree of texts that know their lines. No value is converted, so 04-01, no and 0.10 survive."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import yaml

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.numerals import NO_CENTS

_LOADER: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PASTED_SPACE = re.compile(r"(?m)^[ \u00a0\u202f]*[\u00a0\u202f]|(?<=:)[\u00a0\u202f]")


@immutable(slots=True)
class Scalar:
    text: str
    line: int
    quoted: bool = False

    @property
    def is_null(self) -> bool:
        return not self.quoted and self.text in ("null", "Null", "NULL", "~")

    @property
    def is_blank(self) -> bool:
        return not self.quoted and not self.text


@immutable(slots=True)
class Items:
    items: list["Tree"]
    line: int


class Entry(NamedTuple):
    line: int  # of the key
    value: "Tree"


@immutable(slots=True)
class Entries:
    entries: dict[str, Entry]
    line: int


Tree = Scalar | Items | Entries


class SharedLine(int):
    """The number of a line that knows its file, because it is read as a part of another one."""

    file: str


def file_of(line: int | None, default: str) -> str:
    return line.file if isinstance(line, SharedLine) else default


def as_shared(tree: Entries, file: str) -> Entries:
    """The same tree, to be merged into those of other files."""

    @cache
    def shared(number: int) -> int:
        line = SharedLine(number)
        line.file = file
        return line

    def copy(part: Tree) -> Tree:
        if isinstance(part, Scalar):
            return Scalar(part.text, shared(part.line), part.quoted)
        return Items(list(map(copy, part.items)), shared(part.line)) if isinstance(part, Items) else entries(part)

    def entries(part: Entries) -> Entries:
        copied = {key: Entry(shared(line), copy(value)) for key, (line, value) in part.entries.items()}
        return Entries(copied, shared(part.line))

    return entries(tree)


def parse_yaml(text: str, file: str) -> tuple[Tree, list[Finding]]:
    """The tree and its repeated keys. Raises DataError where there is no tree."""
    text = _PASTED_SPACE.sub(lambda spaces: " " * len(spaces[0]), text)
    builder = _Builder(file, yaml.parse(text, Loader=_LOADER))
    try:
        return builder.document(), builder.findings
    except yaml.YAMLError as fault:
        raise DataError(_syntax_error(fault, text, file)) from None


def _syntax_error(fault: yaml.YAMLError, text: str, file: str) -> Finding:
    lines = text.split("\n")
    mark, context = getattr(fault, "problem_mark", None), getattr(fault, "context_mark", None)
    unclosed = re.search("flow|quoted|simple key", getattr(fault, "context", None) or "")
    if mark is None:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        index = text.count("\n", 0, control.start()) if control else 0
    else:
        index = min((context if unclosed and context else mark).line, len(lines) - 1)
    line = lines[index]
    if mark is None:
        remedy = _("It holds an invisible control character. Delete the line and type it again.")
    elif re.match(r" *\t", line):
        remedy = _("Indent with spaces, not with tabs.")
    elif re.search(r"(formula|initial):\s*\[|\{.*(formula|initial):[^\"']*\[", line):
        remedy = _("A formula with square brackets needs quotes around it here.")
    else:
        remedy = _(
            "Check its indentation, the space after each colon and that brackets and quotes are closed. "
            "Put a text in quotes if it holds a colon or starts with a sign."
        )
    message = _('The line "{line}" is not valid YAML. {remedy}').format(line=shortened(line), remedy=remedy)
    return error("yaml-syntax", message, Location(file, index + 1))


@dataclass
class _Builder:
    file: str
    events: Iterator[Any]
    findings: list[Finding] = field(default_factory=list)
    anchors: dict[str, tuple[Tree, int]] = field(default_factory=dict)  # each with its size
    size: int = 0

    def document(self) -> Tree:
        trees = [self.tree(next(self.events), 0) for event in self.events if isinstance(event, yaml.DocumentStartEvent)]
        trees = [tree for tree in trees if not (isinstance(tree, Scalar) and tree.is_blank)]
        if len(trees) > 1:
            message = _("A second YAML document starts here. Remove the line with --- above it.")
            raise self.fault("yaml-syntax", message, trees[1].line)
        return trees[0] if trees else Entries({}, 1)

    def tree(self, event: Any, depth: int) -> Tree:
        line = event.start_mark.line + 1
        size_before = self.size
        tree: Tree
        if isinstance(event, yaml.AliasEvent):
            tree, size = self.anchors.get(event.anchor or "") or (Scalar("", line), 0)
            if not size:
                raise self.fault("yaml-syntax", _("A value that starts with *, & or ! needs quotes around it."), line)
            self.grow(size, depth, line)
            return tree
        self.grow(1, depth, line)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self.fault("yaml-syntax", _("A value that starts with *, & or ! needs quotes around it."), line)
        if isinstance(event, yaml.ScalarEvent):
            tree = Scalar(event.value.strip(), line, bool(event.style))
        elif isinstance(event, yaml.SequenceStartEvent):
            tree = Items(self.items(depth + 1), line)
        else:
            tree = Entries(self.entries(depth + 1, bool(event.flow_style)), line)
        if event.anchor:
            self.anchors[event.anchor] = (tree, self.size - size_before)
        return tree

    def items(self, depth: int) -> list[Tree]:
        items: list[Tree] = []
        for event in self.until(yaml.SequenceEndEvent):
            item = self.tree(event, depth)
            # YAML reads [55,-] as two items. A dash by itself is no value, so it can only belong to the number.
            dash = item if items and isinstance(item, Scalar) and item.text in NO_CENTS else None
            if dash and (joined := _rejoined(items[-1], dash, Scalar("", dash.line))):
                items[-1] = joined
            else:
                items.append(item)
        return items

    def entries(self, depth: int, in_braces: bool) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        last_key, last_end = "", -2
        for key_event in self.until(yaml.MappingEndEvent):
            key = self.tree(key_event, depth)
            value_event = next(self.events)
            value = self.tree(value_event, depth)
            if not isinstance(key, Scalar):
                raise self.fault("yaml-syntax", _("A key must be a plain word. Remove its brackets."), key.line)
            touches = in_braces and key_event.start_mark.index == last_end + 1
            if touches and (joined := _rejoined(entries[last_key].value, key, value)):
                entries[last_key] = Entry(entries[last_key].line, joined)
                last_end = key_event.end_mark.index
            elif key.text in entries:
                message = _('The key "{key}" is repeated; it first stands in line {line}. Keep one of the two.')
                message = message.format(key=shortened(key.text), line=entries[key.text].line)
                self.findings.append(error("repeated-key", message, Location(self.file, key.line)))
            else:
                entries[key.text] = Entry(key.line, value)
                last_key, last_end = key.text, value_event.end_mark.index
        merged = entries.get("<<")
        if merged and isinstance(merged.value, Entries):
            del entries["<<"]
            return merged.value.entries | entries
        return entries

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def grow(self, nodes: int, depth: int, line: int) -> None:
        self.size += nodes
        if self.size > limits.YAML_NODES or depth > limits.YAML_DEPTH:
            message = _("The file has more than {nodes} values or {depth} levels, aliases included. Simplify it.")
            raise self.fault("limit-exceeded", message.format(nodes=limits.YAML_NODES, depth=limits.YAML_DEPTH), line)

    def fault(self, code: str, message: str, line: int) -> DataError:
        return DataError(error(code, message, Location(self.file, line)))


def _rejoined(before: Tree, key: Scalar, value: Tree) -> Scalar | None:
    """YAML reads {net: 3,50} as the value 3 and a key 50 without a value. This undoes that."""
    if not (isinstance(before, Scalar) and isinstance(value, Scalar) and value.is_blank):
        return None
    if (
        before.quoted
        or key.quoted
        or not (before.text[-1:].isdigit() and (key.text[:1].isdigit() or key.text in NO_CENTS))
    ):
        return None
    return Scalar(f"{before.text},{key.text}", before.line)
