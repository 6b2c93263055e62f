"""Works out what importing files would write. Nothing here writes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, stop_on_errors
from fwpub.model.language import _
from fwpub.model.series import Series, SeriesInfo
from fwpub.operations.audit.comparison import holds_printed_figures
from fwpub.operations.forms.files import Sheets, forms_among, read_forms
from fwpub.operations.forms.reading import Upload
from fwpub.operations.imports.downloaded import Downloaded
from fwpub.operations.imports.remembering import Remembered, remembered
from fwpub.project import Project
from fwpub.reading.folder import UTILITY_FILE, is_readme
from fwpub.reading.series import vat
from fwpub.reading.series.info import read_series_info
from fwpub.reading.series.observations import read_series
from fwpub.reading.text import read_text
from fwpub.reading.yaml.files import read_yaml
from fwpub.sources.formats.detection import file_content, read_download
from fwpub.sources.matching import Feed, RefusedError, feed_of, match_series, series_named
from fwpub.sources.merging import SeriesChange, merge
from fwpub.sources.narrowing import Choice
from fwpub.sources.values import Batch
from fwpub.storage.files import inside, list_folder

INBOX = "inbox"
_NOT_DOWNLOADS = ("readme.md", "thumbs.db", "desktop.ini")
_ANY = Choice()


class Receipt(NamedTuple):
    """What forms do besides feeding series."""

    project: Project  # afterwards
    done: list[str]
    clauses: dict[str, list[str]]  # of new tariffs, in German sentences under headings
    findings: list[Finding]


@dataclass
class ImportPlan:
    """`plan.applied_to(project)` is the project afterwards, and `write_files(root, plan.files)` makes it so."""

    series: dict[str, Series] = field(default_factory=dict)  # those that change
    files: dict[str, bytes | None] = field(default_factory=dict)
    changes: list[SeriesChange] = field(default_factory=list)  # also of series that stay as they are
    receipt: Receipt | None = None
    refusals: list[Finding] = field(default_factory=list)  # with `keep_going`
    left: set[str] = field(default_factory=set)  # the files that are not taken, or not whole

    @property
    def findings(self) -> list[Finding]:
        """Warnings and notes about the files."""
        of_forms = self.receipt.findings if self.receipt else ()
        return [*(finding for change in self.changes for finding in change.findings), *of_forms]

    def applied_to(self, project: Project) -> Project:
        return self.receipt.project if self.receipt else project.with_series(self.series)

    def untold(self, findings: Iterable[Finding]) -> list[Finding]:
        """Without those that `findings` has already, at the cell of a form, and warnings about files that go."""
        told = self.receipt.findings if self.receipt else ()
        deleted = {file for file, content in self.files.items() if content is None}
        staying = (each for each in findings if each.level == "error" or each.location.file not in deleted)
        return [each for each in staying if not any(each.message in other.message for other in told)]

    def add(self, project: Project, info: SeriesInfo, batches: Sequence[Batch]) -> None:
        """Raises DataError, and then adds nothing."""
        file, example = f"data/series/{info.id}.csv", project.utility.example
        text = read_text(project.root, file, limits.CSV_BYTES) if inside(project.root, file).exists() else ""
        change = merge(info, text, file, batches, example=example)
        if change.text is not None:
            # Read back, so that nothing is written which the next command would refuse.
            series, findings = read_series(info, change.text, file, example=example)
            is_vat = info.id in vat.BUILT_IN
            stop_on_errors([*findings, *(vat.rate_faults(series) if is_vat else ())])
            self.series[info.id] = vat.laid_over_built_in(series) if is_vat else series
            self.files[file] = change.text.encode()
        if project.utility.approval:
            official = (row for batch in batches if batch.official for row in batch.rows)
            self.files |= Downloaded(project.root, info.id).files_with(official)
        self.changes.append(change)


def plan_import(
    project: Project,
    paths: Iterable[Path],
    series_id: str | None = None,
    choice: Choice = _ANY,
    *,
    keep_going: bool = False,
) -> ImportPlan:
    """A folder stands for the files in it. Unless it keeps going, raises DataError with the faults of all files."""
    files = [file for path in paths for file in (_downloads_in(path) if path.is_dir() else [path])]
    named = {file.as_posix(): file for file in files}
    return _plan(project, named, forms_among(named), series_id, choice, keep_going)


def plan_inbox(
    project: Project, series_id: str | None = None, choice: Choice = _ANY, *, keep_going: bool = False
) -> ImportPlan:
    """Takes all that lies in inbox/ but tables for `audit`, and removes it in the same write."""
    folder = inside(project.root, INBOX)
    names = [file.relative_to(project.root).as_posix() for file in (_downloads_in(folder) if folder.is_dir() else ())]
    paths = {name: inside(project.root, name) for name in names}
    forms = forms_among(paths)
    files = {name: path for name, path in paths.items() if name in forms or not holds_printed_figures(path)}
    plan = _plan(project, files, forms, series_id, choice, keep_going)
    # After the series, so that a kill in between loses nothing.
    plan.files |= dict.fromkeys(name for name in files if name not in plan.left)
    return plan


def series_infos(project: Project) -> dict[str, SeriesInfo]:
    """The description of each series, even one without a CSV file yet. Faults in tariffs are ignored."""
    stop_on_errors(finding for finding in project.findings if _is_description(finding.location.file))
    infos = {series_id: series.info for series_id, series in project.series.items()}
    for path in list_folder(project.root, "data/series"):
        if path.suffix == ".yaml" and path.stem not in infos and not is_readme(path):
            file = f"data/series/{path.name}"
            text = read_text(project.root, file, limits.YAML_BYTES)
            if info := read_yaml(text, file, partial(read_series_info, path.stem))[0]:
                infos[info.id] = info
    return infos


def _is_description(file: str) -> bool:
    return file == UTILITY_FILE or (file.startswith("data/series/") and file.endswith(".yaml"))


def _downloads_in(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if not path.name.startswith((".", "~$")) and path.name.lower() not in _NOT_DOWNLOADS:
            yield from _downloads_in(path) if path.is_dir() and not path.is_symlink() else [path]


def _plan(
    project: Project,
    files: Mapping[str, Path],
    forms: Mapping[str, Path],
    series_id: str | None,
    choice: Choice,
    keep_going: bool,
) -> ImportPlan:
    """`forms` are some of the `files`."""
    others = {name: path for name, path in files.items() if name not in forms}
    readable, refusals = read_forms(forms)
    refused = forms.keys() - readable.keys()
    if not keep_going:
        stop_on_errors(refusals)
    while True:
        taken = {name: sheets for name, sheets in readable.items() if name not in refused}
        try:
            plan = _with_forms(project, taken, lambda edited: _downloads(edited, others, series_id, choice, keep_going))
        except DataError as fault:
            if not (keep_going and taken):
                raise DataError(*refusals, *fault.findings) from None
            # Forms are entered together, so the others are tried again without those at fault.
            refusals += fault.findings
            places = [finding.location.file for finding in fault.findings]
            refused |= {name for name in taken if any(place.startswith(name) for place in places)} or set(taken)
            continue
        plan.refusals += refusals
        plan.left |= refused
        return plan


def _with_forms(
    project: Project, forms: Mapping[str, Sheets], downloads: Callable[[Project], ImportPlan]
) -> ImportPlan:
    if not forms:
        return downloads(project)
    from fwpub.operations.forms.upload import plan_forms

    inner = ImportPlan()

    def noted(edited: Project) -> ImportPlan:
        nonlocal inner
        return (inner := downloads(edited))

    uploads = [Upload(name, sheets) for name, sheets in forms.items()]
    return replace(plan_forms(project, uploads, noted), refusals=inner.refusals, left=inner.left)


def _downloads(
    project: Project, files: Mapping[str, Path], series_id: str | None, choice: Choice, keep_going: bool
) -> ImportPlan:
    infos = series_infos(project) if files else {}
    plan = ImportPlan()
    incoming: dict[str, list[_Incoming]] = defaultdict(list)
    held: dict[str, str] = {}  # series, each with a refused file that is meant for it
    for name, path in files.items():
        meant = [named] if (named := series_id or series_named(name, infos)) else []
        try:
            download = read_download(file_content(path, name), name)
            feeds = [feed_of(download, infos[named], choice)] if named else match_series(download, infos, choice)
            meant = [feed.info.id for feed in feeds]
            for series, each in zip(meant, [_incoming(project, name, feed, choice) for feed in feeds], strict=True):
                incoming[series].append(each)
        except DataError as fault:
            plan.refusals += fault.findings
            plan.left.add(name)
            held |= dict.fromkeys(fault.series if isinstance(fault, RefusedError) else meant, name)
    for series, own in sorted(incoming.items()):
        if series in held:
            plan.refusals += (_waiting(each.file, series, held[series]) for each in own)
        elif _add(plan, project, infos[series], own):
            continue
        plan.left.update(each.file for each in own)
    if not keep_going:
        stop_on_errors(plan.refusals)
    return plan


class _Incoming(NamedTuple):
    file: str
    batch: Batch
    selection: Remembered | None


def _incoming(project: Project, file: str, feed: Feed, choice: Choice) -> _Incoming:
    series = project.series.get(feed.info.id)
    batch = feed.batch(series.observations if series else (), example=project.utility.example)
    return _Incoming(file, batch, remembered(project.root, feed, choice))


def _add(plan: ImportPlan, project: Project, info: SeriesInfo, incoming: Sequence[_Incoming]) -> bool:
    try:
        plan.add(project, info, [each.batch for each in incoming])
    except DataError as fault:
        plan.refusals += fault.findings
        return False
    if selection := next((each.selection for each in incoming if each.selection), None):
        plan.files[selection.file] = selection.text.encode()
        plan.changes[-1].remembered = selection.keys
    return True


def _waiting(file: str, series: str, refused: str) -> Finding:
    message = _("{series} gets nothing from this file until {other} is mended or removed, which is meant for it too.")
    return Finding("warning", "import-waits", message.format(series=series, other=refused), Location(file))
