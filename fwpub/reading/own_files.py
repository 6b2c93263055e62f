"""The folder with the utility's own pages and files. It is found without MkDocs, which is slow to import."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import yaml

from fwpub.model.findings import DataError
from fwpub.storage.files import file_sizes, inside

SETTINGS = "mkdocs.yml"
USUAL_FOLDER = "site_src"  # of a project without mkdocs.yml
_MKDOCS_FOLDER = "docs"  # where mkdocs.yml sets no docs_dir
_INHERITED_FILES = 10


class OwnFiles(NamedTuple):
    folder: str  # from the project's root
    sizes: Mapping[str, int]  # of each file, by its path from `folder`


def read_own_files(root: Path) -> OwnFiles:
    folder = own_folder(root)
    try:
        return OwnFiles(folder, file_sizes(inside(root, folder)))
    except DataError:
        return OwnFiles(folder, {})  # the build refuses a folder outside the project


def own_folder(root: Path) -> str:
    """`docs_dir` of mkdocs.yml. Faults in that file are left for the build to report."""
    try:
        stated = _docs_dir(root)
    except (DataError, OSError, RecursionError, ValueError, yaml.YAMLError):
        return USUAL_FOLDER
    path, base = Path(os.path.normpath(root.resolve() / stated)), root.resolve()
    return path.relative_to(base).as_posix() if path.is_relative_to(base) else stated


def _docs_dir(root: Path) -> str:
    path = inside(root, SETTINGS)
    for _depth in range(_INHERITED_FILES):
        # Composed and not loaded, since the file may hold tags that only MkDocs can construct.
        tree = yaml.compose(path.read_bytes(), yaml.SafeLoader)
        pairs = tree.value if isinstance(tree, yaml.MappingNode) else []
        settings = {key.value: value for key, value in pairs if isinstance(key, yaml.ScalarNode)}
        if "docs_dir" in settings:
            return _text(settings["docs_dir"])
        if "INHERIT" not in settings:
            break
        path = path.parent / _text(settings["INHERIT"])
    return _MKDOCS_FOLDER


def _text(node: yaml.Node) -> str:
    """A setting's value. `!ENV [A, B, default]` takes the first of these variables that is set."""
    texts = [each.value for each in node.value] if isinstance(node, yaml.SequenceNode) else [node.value]
    if node.tag == "!ENV":
        names, default = (texts[:-1], texts[-1:]) if len(texts) > 1 else (texts, [])
        texts = [*(os.environ[name] for name in map(str, names) if name in os.environ), *default][:1]
    if len(texts) != 1 or not isinstance(texts[0], str) or not texts[0]:
        raise ValueError(node.tag)
    return texts[0]
