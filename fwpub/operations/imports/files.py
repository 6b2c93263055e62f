"""Works out what importing files would write. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePath
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, stop_on_errors
from fwpub.model.language import _
from fwpub.model.series import Series, SeriesInfo
from fwpub.operations.audit.comparison import holds_printed_figures
from fwpub.operations.forms.reading import read_upload
from fwpub.operations.imports.downloaded import Downloaded
from fwpub.project import Project
from fwpub.reading.folder import UTILITY_FILE, is_readme
from fwpub.reading.series import vat
from fwpub.reading.series.info import read_series_info
from fwpub.reading.series.observations import read_series
from fwpub.reading.text import read_text
from fwpub.reading.yaml.files import read_yaml
from fwpub.sources.candidates import Download, folded
from fwpub.sources.choosing import Choice, choose, no_table_message
from fwpub.sources.formats.detection import file_content, read_download
from fwpub.sources.formats.own_format import own_batch, own_sheet
from fwpub.sources.matching import match_series
from fwpub.sources.merging import SeriesChange, merge
from fwpub.sources.values import Batch, batch_of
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

    @property
    def findings(self) -> list[Finding]:
        """Warnings and notes about the files."""
        of_forms = self.receipt.findings if self.receipt else ()
        return [*(finding for change in self.changes for finding in change.findings), *of_forms]

    def applied_to(self, project: Project) -> Project:
        return self.receipt.project if self.receipt else project.with_series(self.series)

    def untold(self, findings: Iterable[Finding]) -> list[Finding]:
        """Without those that `findings` has already, at the cell of a form."""
        told = self.receipt.findings if self.receipt else ()
        return [each for each in findings if not any(other.message.endswith(each.message) for other in told)]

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
    project: Project, paths: Iterable[Path], series_id: str | None = None, choice: Choice = _ANY
) -> ImportPlan:
    """A folder stands for the files in it. Raises DataError with the faults of all files."""
    files = [file for path in paths for file in (_downloads_in(path) if path.is_dir() else [path])]
    return _plan(project, {file.as_posix(): file for file in files}, series_id, choice)


def plan_inbox(project: Project, series_id: str | None = None, choice: Choice = _ANY) -> ImportPlan:
    """Takes all that lies in inbox/ but tables for `audit`, and removes it in the same write."""
    folder = inside(project.root, INBOX)
    names = [file.relative_to(project.root).as_posix() for file in (_downloads_in(folder) if folder.is_dir() else ())]
    paths = {name: inside(project.root, name) for name in names}
    files = {name: path for name, path in paths.items() if not holds_printed_figures(path) or read_upload(path, name)}
    plan = _plan(project, files, series_id, choice)
    plan.files |= dict.fromkeys(files)  # after the series, so that a kill in between loses nothing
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


def _plan(project: Project, files: Mapping[str, Path], series_id: str | None, choice: Choice) -> ImportPlan:
    if uploads := {name: upload for name, path in files.items() if (upload := read_upload(path, name))}:
        from fwpub.operations.forms.upload import plan_forms

        others = {name: path for name, path in files.items() if name not in uploads}
        return plan_forms(project, list(uploads.values()), lambda edited: _plan(edited, others, series_id, choice))
    infos = series_infos(project) if files else {}
    batches: dict[str, list[Batch]] = defaultdict(list)
    faults: list[Finding] = []
    for name, path in files.items():
        try:
            download = read_download(file_content(path, name), name)
            for fed, batch in _batches(download, infos, series_id, choice, project.utility.example):
                batches[fed].append(batch)
        except DataError as fault:
            faults += fault.findings
    plan = ImportPlan()
    for fed in sorted(batches):
        try:
            plan.add(project, infos[fed], batches[fed])
        except DataError as fault:
            faults += fault.findings
    stop_on_errors(faults)
    return plan


def _batches(
    download: Download, infos: Mapping[str, SeriesInfo], series_id: str | None, choice: Choice, example: bool
) -> Iterator[tuple[str, Batch]]:
    stem = folded(PurePath(download.file).stem)
    series_id = series_id or (stem if stem in infos else None)
    if series_id is None:
        for info, candidate in match_series(download, infos.values(), choice):
            yield info.id, batch_of(candidate, download, info, example=example)
        return
    info = infos[series_id]
    if (choice == _ANY or info.kind == "step") and (sheet := own_sheet(download, info)):
        batch = own_batch(sheet, download.file, info, example=example)
    elif info.kind == "step":
        message = _("{series} is a step series. It takes one table with the columns from, until and value.")
        raise DataError(error("no-matching-series", message.format(series=info.id), Location(download.file)))
    else:
        batch = batch_of(choose(download, info, choice), download, info, example=example)
    if not batch.rows and not download.official:
        raise DataError(error("no-matching-series", no_table_message(), Location(download.file)))
    yield series_id, batch
