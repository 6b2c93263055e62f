"""Edits a YAML file, and leaves every other character where it is.

Each text must be a valid YAML mapping. An unusual layout can come out wrong, so the caller must verify the result.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import yaml

from fwpub.model.figures import Figure
from fwpub.model.numerals import is_ambiguous

Item = Mapping[str, "Value"]
Value = str | Item | list[Item]  # texts are written as they are
Comments = Callable[[tuple[str, ...]], Sequence[str]]  # the lines above a key, by its path


def quoted(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)


def number(figure: Figure, commas: bool) -> str:
    """`commas` is for a file with decimal commas, which would refuse 105.123 as ambiguous."""
    return quoted(str(figure).replace(".", ",")) if commas and is_ambiguous(str(figure)) else str(figure)


def with_item(text: str, key: str, item: Item) -> str:
    """Adds to the list under a key at the top of the file."""
    text, plain, root = _parsed(text)
    parts = list(_children(root))
    name, value = _entry(root, key)
    if value and isinstance(value[0], yaml.SequenceStartEvent) and len(value) > 2:
        return _after_last_item(text, plain, name, value, item)
    if root[0].flow_style:
        if value:
            return _spliced(text, value[0].start_mark.index, value[-1].end_mark.index, f" [{_flow(item)}]")
        end = _content_end(root[:-1])
        return _spliced(text, end, end, f", {key}: [{_flow(item)}]")
    margin = " " * parts[0][0].start_mark.column
    if not value:
        end = text.rfind("\n", 0, root[-1].start_mark.index) + 1
        return _spliced(text, end, end, f"\n{margin}{key}:\n{_block(item, margin + '  ')}")
    # An empty list, null or nothing: the word goes, and the comments around it stay.
    first, last = value[0].start_mark.index, value[-1].end_mark.index
    comments = "".join(f" {comment}" for comment in re.findall(r"#.*", text[first:last]))
    end = _next_line(text, last)
    return text[:first].rstrip(" ") + comments + text[last:end] + _block(item, margin + "  ") + text[end:]


def with_value(text: str, path: Sequence[str], value: Value) -> str:
    """Sets the value of a key, and adds the mappings on the way to it that are absent."""
    text, _plain, node = _parsed(text)
    for depth, key in enumerate(path):
        name, inner = _entry(node, key)
        if len(inner) > 2 and depth + 1 < len(path):
            node = inner
            continue
        for step in reversed(path[depth + 1 :]):
            value = {_key(step): value}
        if not name:
            return _after_last_entry(text, node, {_key(key): value})
        start, end = inner[0].start_mark.index, inner[-1].end_mark.index
        if start == end:  # a key without a value
            start = end = text.index(":", name[0].end_mark.index) + 1
            return _spliced(text, start, end, f" {_flow(value)}")
        # Within braces, YAML takes the places of 3,50 for the next key.
        places = re.compile(r",[0-9]+(?=\s*[,}])").match(text, end) if node[0].flow_style else None
        return _spliced(text, start, places.end() if places else end, _flow(value))
    raise ValueError(path)


def without(text: str, path: Sequence[str]) -> str:
    """Removes the lines of a key in an indented mapping."""
    text, _plain, value = _parsed(text)
    for key in path:
        name, value = _entry(value, key)
    start = text.rfind("\n", 0, name[0].start_mark.index) + 1
    return _spliced(text, start, _next_line(text, _content_end(value)), "")


def document(item: Item, comments: Comments = lambda path: ()) -> str:
    return "".join(f"{line}\n" for line in _lines(item, comments))


def _key(text: str) -> str:
    return text if re.fullmatch(r"\w[\w-]*", text) else quoted(text)


def _parsed(text: str) -> tuple[str, str, list[Any]]:
    text = text if text.endswith("\n") else text + "\n"
    plain = re.sub("[\u00a0\u202f]", " ", text)  # pasted spaces, which the reader accepts too
    events = list(yaml.parse(plain, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    start = next(index for index, event in enumerate(events) if isinstance(event, yaml.MappingStartEvent))
    return text, plain, _node(events, start)


def _entry(mapping: list[Any], key: str) -> tuple[list[Any], list[Any]]:
    """The events of a key and of its value. Both are empty where it is absent. In a list, a key counts from 0."""
    parts = list(_children(mapping))
    if isinstance(mapping[0], yaml.SequenceStartEvent):
        return parts[int(key)], parts[int(key)]
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return next((pair for pair in pairs if getattr(pair[0][0], "value", None) == key), ([], []))


def _after_last_entry(text: str, mapping: list[Any], entry: Item) -> str:
    end = _content_end(mapping[:-1])
    if mapping[0].flow_style:
        return _spliced(text, end, end, f", {_flow(entry)[1:-1]}")
    margin, end = " " * mapping[1].start_mark.column, _next_line(text, end)
    return _spliced(text, end, end, "".join(f"{margin}{line}\n" for line in _lines(entry)))


def _after_last_item(text: str, plain: str, name: list[Any], items: list[Any], item: Item) -> str:
    end = _content_end(items[:-1])
    if items[0].flow_style:
        return _spliced(text, end, end, f", {_flow(item)}")
    dash = re.compile(r"^( *)-", re.MULTILINE).search(plain, name[0].end_mark.index)
    end = _next_line(text, end)
    return _spliced(text, end, end, _block(item, dash[1] if dash else ""))


def _node(events: list[Any], start: int) -> list[Any]:
    """The parser's events for one whole YAML value, from its first event on."""
    depth, end = 0, start
    while depth or end == start:
        depth += isinstance(events[end], yaml.CollectionStartEvent) - isinstance(events[end], yaml.CollectionEndEvent)
        end += 1
    return events[start:end]


def _children(node: list[Any]) -> Iterator[list[Any]]:
    index = 1
    while index < len(node) - 1:
        child = _node(node, index)
        index += len(child)
        yield child


def _content_end(events: list[Any]) -> int:
    # The end of an indented block takes no room, and is placed behind the comments that follow it.
    return int(max(event.end_mark.index for event in events if event.end_mark.index > event.start_mark.index))


def _next_line(text: str, index: int) -> int:
    return text.index("\n", index - 1) + 1


def _spliced(text: str, start: int, end: int, new: str) -> str:
    return text[:start] + new + text[end:]


def _block(item: Item, margin: str) -> str:
    return "".join(f"{margin}{'  ' if number else '- '}{line}\n" for number, line in enumerate(_lines(item)))


def _lines(item: Item, comments: Comments = lambda path: (), path: tuple[str, ...] = ()) -> Iterator[str]:
    for key, value in item.items():
        yield from comments((*path, key))
        if isinstance(value, str):
            yield f"{key}: {value}"
            continue
        yield f"{key}:"
        if isinstance(value, list):
            yield from (line for each in value for line in _block(each, "  ").split("\n")[:-1])
        else:
            yield from (f"  {line}".rstrip() for line in _lines(value, comments, (*path, key)))


def _flow(value: Value) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    return value if isinstance(value, str) else "{" + ", ".join(f"{key}: {_flow(value[key])}" for key in value) + "}"
