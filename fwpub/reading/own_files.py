"""The folder with the utility's own pages and files. It is found without MkDocs, which is slow to import."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import yaml

from fwpub.model import limits
from fwpub.model.findings import DataError, Location
from fwpub.model.utility import Link
from fwpub.storage.files import file_sizes, inside

SETTINGS = "mkdocs.yml"
USUAL_FOLDER = "site_src"  # of a project without mkdocs.yml
_MKDOCS_FOLDER = "docs"  # where mkdocs.yml sets no docs_dir
_INHERITED_FILES = 10
_PLACEHOLDER = b"**Platzhalter.**"
_UNREADABLE = (DataError, OSError, RecursionError, ValueError, yaml.YAMLError)


class OwnFiles(NamedTuple):
    folder: str  # from the project's root
    sizes: Mapping[str, int]  # of each file, by its path from `folder`
    placeholders: tuple[Location, ...] = ()  # pages that still have the text of the template
    site_url: Link | None = None  # None where it is not set, or is left to a workflow


def read_own_files(root: Path) -> OwnFiles:
    folder = own_folder(root)
    try:
        sizes = file_sizes(inside(root, folder))
        return OwnFiles(folder, sizes, tuple(_placeholders(root, folder, sizes)), _site_url(root))
    except DataError:
        return OwnFiles(folder, {})  # the build refuses a folder outside the project


def own_folder(root: Path) -> str:
    """`docs_dir` of mkdocs.yml. Faults in that file are left for the build to report."""
    try:
        node = _setting(root, "docs_dir")
        stated = _text(node) if node else _MKDOCS_FOLDER
    except _UNREADABLE:
        return USUAL_FOLDER
    path, base = Path(os.path.normpath(root.resolve() / stated)), root.resolve()
    return path.relative_to(base).as_posix() if path.is_relative_to(base) else stated


def _placeholders(root: Path, folder: str, sizes: Mapping[str, int]) -> Iterator[Location]:
    for name in (name for name, size in sizes.items() if name.endswith(".md") and size < limits.YAML_BYTES):
        with suppress(DataError, OSError):
            lines = inside(root, f"{folder}/{name}").read_bytes().splitlines()
            found = (number for number, line in enumerate(lines, 1) if line.startswith(_PLACEHOLDER))
            yield from (Location(f"{folder}/{name}", number) for number in islice(found, 1))


def _site_url(root: Path) -> Link | None:
    with suppress(*_UNREADABLE):
        node = _setting(root, "site_url")
        # The workflows learn the address from Pages, and pass it only to the steps that print it.
        if node and not (node.tag == "!ENV" and os.environ.get("GITHUB_ACTIONS")):
            return Link(_text(node), Location(SETTINGS, node.start_mark.line + 1))
    return None


def _setting(root: Path, name: str) -> yaml.Node | None:
    path = inside(root, SETTINGS)
    for _depth in range(_INHERITED_FILES):
        # Composed and not loaded, since the file may hold tags that only MkDocs can construct.
        tree = yaml.compose(path.read_bytes(), yaml.SafeLoader)
        pairs = tree.value if isinstance(tree, yaml.MappingNode) else []
        settings: dict[str, yaml.Node] = {key.value: value for key, value in pairs if isinstance(key, yaml.ScalarNode)}
        if name in settings:
            return settings[name]
        if "INHERIT" not in settings:
            break
        path = path.parent / _text(settings["INHERIT"])
    return None


def _text(node: yaml.Node) -> str:
    """A setting's value. `!ENV [A, B, default]` takes the first of these variables that is set."""
    texts = [each.value for each in node.value] if isinstance(node, yaml.SequenceNode) else [node.value]
    if node.tag == "!ENV":
        names, default = (texts[:-1], texts[-1:]) if len(texts) > 1 else (texts, [])
        texts = [*(os.environ[name] for name in map(str, names) if name in os.environ), *default][:1]
    if len(texts) != 1 or not isinstance(texts[0], str) or not texts[0]:
        raise ValueError(node.tag)
    return texts[0]
