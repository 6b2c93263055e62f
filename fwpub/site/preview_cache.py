"""What a preview keeps from one rebuild to the next, so that an edit shows at once."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from stat import S_ISREG

from jinja2.bccache import Bucket, BytecodeCache

from fwpub.model.tariffs import Tariff
from fwpub.site.context import File, Page, Site


class KeptPages:
    """Each tariff's pages, for as long as no file has changed that they could depend on."""

    def __init__(self) -> None:
        self._stamps: dict[str, tuple[int, int, int]] = {}
        self._kept: dict[str, tuple[object, list[Page | File]]] = {}

    def look_at(self, root: Path) -> None:
        """Call this before the project is read, so that a file saved in between counts as changed next time."""
        self._stamps = {}
        for path in (root / "data").rglob("*"):
            with suppress(OSError):  # an editor's temporary file may be gone already
                stat = path.stat()
                if S_ISREG(stat.st_mode):
                    name = path.relative_to(root / "data").as_posix()
                    self._stamps[name] = stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size

    def pages(self, site: Site, tariff: Tariff, make: Callable[[], Iterable[Page | File]]) -> Iterable[Page | File]:
        files = {name: stamp for name, stamp in self._stamps.items() if _concerns(tariff, name)}
        key = (files, site.project.today, site.options, site.look, site.url, site.own_files)
        if tariff.id not in self._kept or self._kept[tariff.id][0] != key:
            self._kept[tariff.id] = key, list(make())
        return self._kept[tariff.id][1]


def _concerns(tariff: Tariff, file: str) -> bool:
    """True of every file but those of other tariffs, and the values of series that this one does not use."""
    folder, _slash, name = file.partition("/")
    if folder in ("tariffs", "published"):
        return name == f"{tariff.id}.yaml" or name.startswith(f"{tariff.id}/")
    if folder == "clauses":
        return f"data/{file}" in tariff.clause_files
    if folder == "series" and name.endswith(".csv") and not name.startswith("vat"):
        windows = (entry.window for terms in tariff.history for entry in terms.inputs.values())
        return any(window and name == f"{window.series}.csv" for window in windows)
    return True


class KeptTemplates(BytecodeCache):
    """The theme's compiled templates. Jinja drops one whose source has changed."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key in self._code:
            bucket.bytecode_from_string(self._code[bucket.key])

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()
