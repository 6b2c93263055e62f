"""A scratch copy of a project that an upload edits. The project itself changes only once the whole copy is sound."""

import re
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, Location
from fwpub.model.keys import KeyPath
from fwpub.model.language import _
from fwpub.model.utility import Utility
from fwpub.operations import yaml_editing
from fwpub.operations.forms.cells import Cell, Cited
from fwpub.operations.imports.files import ImportPlan
from fwpub.project import Project, load_project
from fwpub.reading.folder import UTILITY_FILE, read_data
from fwpub.reading.text import decode, read_text
from fwpub.reading.utility import read_utility
from fwpub.reading.yaml.files import read_yaml
from fwpub.reading.yaml.shapes import Reading
from fwpub.reading.yaml.tree import Entries, Items, Scalar, Tree, parse_yaml
from fwpub.sources.merging import SeriesChange
from fwpub.storage.files import inside

T = TypeVar("T")
_BARE = re.compile(r"[^\W_](?:[\w ./()*+=%-]*[\w.)%])?|https?://[\w./%-]+")  # what YAML takes as it stands
_WORDS = ("null", "true", "false", "yes", "no", "on", "off")


class Null:
    """Removes a key in a change. A value of None is left out instead."""


@dataclass
class Draft:
    original: Project
    root: Path
    files: dict[str, bytes | None] = field(default_factory=dict)
    changes: list[SeriesChange] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    done: list[str] = field(default_factory=list)  # sentences for the person who uploaded
    _cells: dict[str, dict[KeyPath, Cell]] = field(default_factory=dict)
    _project: Project | None = None
    _comma_files: Set[str] | None = None  # an edit keeps to the notation of its file

    @property
    def project(self) -> Project:
        """With every edit so far."""
        if self._project is None:
            is_pinned = self.original.today == self.original.utility.as_of  # and an upload may end that
            on = None if is_pinned else self.original.today
            self._project = load_project(self.root, on) if self.files else self.original
        return self._project

    @property
    def utility(self) -> Utility:
        """As in `project`, without reading the other files again."""
        return self.read(UTILITY_FILE, read_utility) or self.original.utility

    def read(self, file: str, read: Callable[[Entries, Reading], T]) -> T | None:
        """None for a faulty YAML file. Its faults are left for when the whole project is read."""
        return read_yaml(self.text(file), file, read)[0]

    def has(self, file: str) -> bool:
        return self.files[file] is not None if file in self.files else inside(self.original.root, file).exists()

    def text(self, file: str) -> str:
        content = self.files.get(file)
        return decode(content, file) if content else read_text(self.original.root, file, limits.CSV_BYTES)

    def write(self, file: str, content: bytes | None) -> None:
        path = inside(self.root, file)
        if content is None:
            path.unlink(missing_ok=True)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        self.files[file], self._project = content, None

    def take(self, plan: ImportPlan) -> None:
        self.changes += plan.changes
        for file, content in plan.files.items():
            self.write(file, content)

    def create(self, file: str, item: Cited, head: str = "", comments: yaml_editing.Comments | None = None) -> None:
        self._cells[file] = dict(_cited(item, ()))
        self._comma_files = None
        self.write(file, (head + yaml_editing.document(rendered(item), comments or (lambda path: ()))).encode())

    def set(self, file: str, path: KeyPath, value: Cited) -> None:
        def expect(data: Any, new: Any) -> None:
            for key in path[:-1]:
                if isinstance(data, dict) and not isinstance(data.get(key), dict | list):
                    data[key] = {}
                data = data[int(key) if isinstance(data, list) else key]
            data[path[-1]] = new

        self._edit(file, value, lambda text, new: yaml_editing.with_value(text, path, new), expect)
        self._cells.setdefault(file, {}).update(_cited(value, path))

    def append(self, file: str, key: str, item: Cited) -> None:
        def expect(data: Any, new: Any) -> None:
            data[key] = [*(data[key] if isinstance(data.get(key), list) else ()), new]
            self._cells.setdefault(file, {}).update(_cited(item, (key, str(len(data[key]) - 1))))

        self._edit(file, item, lambda text, new: yaml_editing.with_item(text, key, new), expect)

    def remove(self, file: str, path: KeyPath, cell: Cell) -> None:
        def expect(data: Any, _new: Any) -> None:
            for key in path[:-1]:
                data = data[key]
            del data[path[-1]]

        self._edit(file, Cited("-", cell), lambda text, _new: yaml_editing.without(text, path), expect)

    def cite(self, file: str, cell: Cell) -> None:
        """Names the cell behind all in a file that has no cell of its own."""
        self._cells.setdefault(file, {}).setdefault((), cell)

    def cell_behind(self, finding: Finding) -> tuple[Cell, bool] | None:
        """For a finding in a YAML file that a form has edited: the cell, and whether it wrote that very line."""
        file = finding.location.file
        if not self._cells.get(file) or not self.has(file):
            return None
        cells = self._cells[file]
        paths = self._paths_at(finding.location)
        leads = (path[:length] for path in reversed(paths) for length in range(len(path), 0, -1))
        known = next((lead for lead in leads if lead in cells), None)
        return (cells[known], True) if known else (next(iter(cells.values())), False)

    def cell_for(self, key: str, near: Location) -> Cell | None:
        """The cell that fills a key, or would: of several, the one closest to a line."""
        here = next(reversed(self._paths_at(near)), ())

        def closeness(path: KeyPath) -> tuple[int, int]:
            return sum(path[:length] == here[:length] for length in range(1, len(path) + 1)), -len(path)

        cells = self._cells[near.file]
        path = max((path for path in cells if path[-1:] == (key,)), key=closeness, default=None)
        return cells[path] if path else None

    def _paths_at(self, place: Location) -> list[KeyPath]:
        return [path for path, line in _lines_of(self.text(place.file), place.file) if line == place.line]

    def _edit(
        self, file: str, value: Cited, edit: Callable[[str, Any], str], expect: Callable[[Any, Any], None]
    ) -> None:
        """Writes only if the file then says what is expected, and nothing else."""
        before = self.text(file)
        data = stated(before, file)
        if self._comma_files is None:
            self._comma_files = read_data(self.root).comma_files
        new = rendered(value, file in self._comma_files)
        expect(data, stated(yaml_editing.document({"new": new}), file)["new"])
        try:
            after = edit(before, new)
            is_sound = stated(after, file) == data
        except DataError:
            is_sound = False
        if is_sound:
            self.write(file, after.encode())
        else:
            message = _("The layout of {file} is too unusual to add this to it. Enter it there by hand.")
            self.findings.append(value.cell.finding("cannot-edit", message.format(file=file)))


@contextmanager
def drafted(project: Project) -> Iterator[Draft]:
    with TemporaryDirectory(prefix="fwpub-") as folder:
        root = Path(folder)
        shutil.copytree(inside(project.root, "data"), root / "data", symlinks=True, copy_function=shutil.copyfile)
        for path in (root / "data", *(root / "data").rglob("*")):
            if path.is_dir() and not path.is_symlink():
                path.chmod(0o700)  # the copy of a read-only project
        yield Draft(project, root)


def stated(text: str, file: str) -> Any:
    """A YAML file as mappings, lists and texts."""

    def plain(tree: Tree) -> Any:
        if isinstance(tree, Scalar):
            return tree.text
        if isinstance(tree, Items):
            return [plain(item) for item in tree.items]
        return {key: plain(entry.value) for key, entry in tree.entries.items()}

    return plain(parse_yaml(text, file)[0])


def rendered(value: Any, commas: bool = False) -> Any:
    """For `yaml_editing`. Whatever a text holds, it is read back as that text."""
    match value:
        case Cited(inner, _cell):
            return rendered(inner, commas)
        case Mapping():
            entries = {_scalar(str(key)): rendered(each, commas) for key, each in value.items()}
            return {key: each for key, each in entries.items() if each not in (None, {}, [])}
        case list():
            items = [rendered(each, commas) for each in value]
            return f"[{', '.join(items)}]" if items and isinstance(items[0], str) else items
        case Null():
            return "null"
        case bool():
            return str(value).lower()
        case Figure():
            return yaml_editing.number(value, commas)
        case date() | int():
            return str(value)
    return None if value is None else _scalar(str(value))


def _scalar(text: str) -> str:
    return text if _BARE.fullmatch(text) and text.lower() not in _WORDS else yaml_editing.quoted(text)


def _cited(value: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Cell]]:
    if isinstance(value, Cited):
        yield path, value.cell
        value = value.value
    if isinstance(value, Mapping | list):
        for key, each in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _cited(each, (*path, str(key)))


@lru_cache(maxsize=4)
def _lines_of(text: str, file: str) -> list[tuple[KeyPath, int]]:
    return list(_lines(parse_yaml(text, file)[0], ()))


def _lines(tree: Tree, path: KeyPath) -> Iterator[tuple[KeyPath, int]]:
    parts: Sequence[tuple[str, int, Tree]] = []
    if isinstance(tree, Entries):
        parts = [(key, *entry) for key, entry in tree.entries.items()]
    elif isinstance(tree, Items):
        parts = [(str(index), item.line, item) for index, item in enumerate(tree.items)]
    for key, line, part in parts:
        yield (*path, key), line
        yield from _lines(part, (*path, key))
