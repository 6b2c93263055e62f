"""Adds an item to a list at the top of a YAML file, and leaves every other character where it is."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

import yaml

Item = Mapping[str, "str | Item"]  # texts are written as they are


def quoted(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)


def with_item(text: str, key: str, item: Item) -> str:
    """`text` must be a valid YAML mapping. An unusual layout can come out wrong, so the caller must verify it."""
    text = text if text.endswith("\n") else text + "\n"
    plain = re.sub("[\u00a0\u202f]", " ", text)  # pasted spaces, which the reader accepts too
    events = list(yaml.parse(plain, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    start = next(index for index, event in enumerate(events) if isinstance(event, yaml.MappingStartEvent))
    root = _node(events, start)
    parts = list(_children(root))
    name, value = next(
        (pair for pair in zip(parts[::2], parts[1::2], strict=True) if pair[0][0].value == key), ([], [])
    )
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


def _lines(item: Item) -> Iterator[str]:
    for key, value in item.items():
        if isinstance(value, str):
            yield f"{key}: {value}"
        else:
            yield f"{key}:"
            yield from (f"  {line}" for line in _lines(value))


def _flow(item: "str | Item") -> str:
    return item if isinstance(item, str) else "{" + ", ".join(f"{key}: {_flow(item[key])}" for key in item) + "}"
