"""Writes a new project from the template."""

import os
from collections.abc import Iterator, Mapping
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.operations.init import key_reference
from fwpub.operations.init.manifest import maintained, manifest_file
from fwpub.operations.schema import schema_files
from fwpub.storage.locks import locked
from fwpub.storage.writing import write_files

# Packaging leaves out hidden files, so the template spells their leading point like this.
_HIDDEN = "dot-"
# Files that a new repository may have already. They stay, and the template's file goes beside them or is left out.
_BESIDE = {"README.md": "LIESMICH.md", ".gitignore": None, ".gitattributes": None}


def package_files(folder: Traversable, prefix: str = "") -> Iterator[tuple[str, bytes]]:
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.is_file():
            yield prefix + entry.name, entry.read_bytes()
        elif entry.name != "__pycache__":
            yield from package_files(entry, f"{prefix}{entry.name}/")


def template_files() -> dict[str, bytes]:
    # A checkout on Windows may have brought CRLF, which bash on the runner would stumble over.
    contents = {
        name: content if name.endswith(".png") else content.replace(b"\r\n", b"\n")
        for name, content in package_files(files("fwpub") / "template")
    }
    named = {
        name.replace(_HIDDEN, ".", 1) if name.startswith(_HIDDEN) else name: each for name, each in contents.items()
    }
    return named | {key_reference.FILE: key_reference.key_reference()}


def start_project(root: Path, more_files: Mapping[str, bytes]) -> list[str]:
    """Never overwrites. Returns the files that were there already and stay in place of the template's."""
    contents = {**template_files(), **schema_files(), **more_files, **manifest_file(maintained(template_files()))}
    kept = [name for name in _BESIDE if _is_taken(root / name, contents[name])]
    for name in kept:
        content = contents.pop(name)
        if other_name := _BESIDE[name]:
            contents[other_name] = content
    # A file with the very same content is what a run that was killed leaves behind.
    absent = {name: content for name, content in contents.items() if not os.path.lexists(root / name)}
    taken = [name for name, content in contents.items() if _is_taken(root / name, content)]
    taken += [name for name in _own_data(root) if name not in contents]
    if taken or not absent:
        message = _("{folder} already holds {file}, and init changes no project. Name a new or empty folder.")
        raise DataError(
            error("project-exists", message.format(folder=root, file=[*taken, "mkdocs.yml"][0]), Location(str(root)))
        )
    root.mkdir(parents=True, exist_ok=True)
    with locked(root):
        write_files(root, absent)
    return kept


def _is_taken(path: Path, content: bytes) -> bool:
    return os.path.lexists(path) and not (path.is_file() and path.read_bytes() == content)


def _own_data(root: Path) -> Iterator[str]:
    return (path.relative_to(root).as_posix() for path in (root / "data").rglob("[!.]*") if path.is_file())
