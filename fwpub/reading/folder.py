"""Reads everything under data/ but the records, and goes on past every fault."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from fwpub.model import limits
from fwpub.model.findings import CLAUSE_FOLDER, DataError, Finding, Location, clause_id, error
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff
from fwpub.model.utility import Utility
from fwpub.reading.series import vat
from fwpub.reading.series.info import read_series_info
from fwpub.reading.series.observations import read_series
from fwpub.reading.tariffs.clause_files import read_clause_files
from fwpub.reading.tariffs.inheritance import ClauseFile
from fwpub.reading.tariffs.tariff import Surroundings, read_tariff
from fwpub.reading.text import read_text
from fwpub.reading.utility import read_utility
from fwpub.reading.yaml.files import read_yaml
from fwpub.reading.yaml.shapes import Reading
from fwpub.reading.yaml.tree import Entries
from fwpub.reading.yaml.values import parse_id
from fwpub.storage.files import list_folder

T = TypeVar("T")
UTILITY_FILE = "data/utility.yaml"
# Endings that show a file was meant as data. Any other file, such as a backup, is passed over.
_DATA_ENDINGS = (".yaml", ".yml", ".csv", ".txt", ".xls", ".xlsx", ".ods")


@immutable()
class Data:
    utility: Utility
    series: dict[str, Series]
    tariffs: dict[str, Tariff]
    tariff_files: frozenset[str]  # the ids that have a file, readable or not
    clauses: dict[str, ClauseFile | None]
    findings: list[Finding]
    comma_files: set[str]  # the YAML files that write numbers with a decimal comma


def require_project(root: Path) -> None:
    if not (root / "data").is_dir():
        message = _('There is no folder "data" in {folder}. Name the project with -C, or start one with "fwpub init".')
        raise DataError(error("no-project", message.format(folder=root.resolve()), Location(UTILITY_FILE)))


def is_readme(path: Path) -> bool:
    return path.stem.lower() in ("readme", "liesmich")


def read_data(root: Path, edited: Mapping[str, str] | None = None) -> Data:
    """`edited` has texts that stand in for YAML files, so that an edit can be tried before it is written."""
    require_project(root)
    reader = _Reader(root, edited or {})
    utility = reader.yaml(UTILITY_FILE, read_utility)
    networks = utility.networks if utility and not reader.findings else None
    example = utility is None or utility.example
    series: dict[str, Series | None] = dict(vat.BUILT_IN)
    for series_id in reader.ids("data/series", (".yaml", ".csv")):
        series[series_id] = reader.series(series_id, example)
    clauses = read_clause_files(reader.ids(CLAUSE_FOLDER, (".yaml",)), reader.yaml)
    surroundings = Surroundings(series, networks, example, clauses)
    tariffs = {
        tariff_id: reader.tariff(tariff_id, surroundings) for tariff_id in reader.ids("data/tariffs", (".yaml",))
    }
    return Data(
        utility or Utility(""),
        vat.BUILT_IN | {series_id: found for series_id, found in series.items() if found},
        {tariff_id: tariff for tariff_id, tariff in tariffs.items() if tariff},
        frozenset(tariffs),
        clauses,
        reader.findings,
        reader.comma_files,
    )


@dataclass
class _Reader:
    root: Path
    edited: Mapping[str, str]
    findings: list[Finding] = field(default_factory=list)
    comma_files: set[str] = field(default_factory=set)

    def ids(self, folder: str, endings: tuple[str, ...]) -> list[str]:
        ids = set()
        for path in list_folder(self.root, folder):
            if path.suffix.lower() not in _DATA_ENDINGS or is_readme(path):
                continue
            try:
                if path.suffix not in endings:
                    message = _("This file would not be read. Save it with the ending {endings}, or move it elsewhere.")
                    raise ValueError(message.format(endings=" / ".join(endings)))
                ids.add(parse_id(path.stem))
            except ValueError as fault:
                self.findings.append(error("invalid-file-name", str(fault), Location(f"{folder}/{path.name}", 1)))
        return sorted(ids)

    def yaml(self, file: str, read: Callable[[Entries, Reading], T]) -> T | None:
        def noting_commas(tree: Entries, reading: Reading) -> T:
            try:
                return read(tree, reading)
            finally:
                self.comma_files |= reading.comma_files()

        try:
            text = self.edited.get(file) or read_text(self.root, file, limits.YAML_BYTES)
            value, findings = read_yaml(text, file, noting_commas)
        except DataError as fault:
            value, findings = None, list(fault.findings)
        self.findings += findings
        return value

    def tariff(self, tariff_id: str, surroundings: Surroundings) -> Tariff | None:
        count = len(self.findings)
        tariff = self.yaml(f"data/tariffs/{tariff_id}.yaml", partial(read_tariff, tariff_id, surroundings))
        self.findings[count:] = (
            replace(each, subject=tariff_id) if clause_id(each.location) else each for each in self.findings[count:]
        )
        return tariff

    def series(self, series_id: str, example: bool) -> Series | None:
        info_file, table_file = f"data/series/{series_id}.yaml", f"data/series/{series_id}.csv"
        built_in = vat.BUILT_IN.get(series_id)
        info = built_in.info if built_in else None
        if info is None or (self.root / info_file).exists():
            info = self.yaml(info_file, partial(read_series_info, series_id))
        if info is None:
            return None
        try:
            text = read_text(self.root, table_file, limits.CSV_BYTES)
            series, findings = read_series(info, text, table_file, example=example)
        except DataError as fault:
            self.findings += fault.findings
            return None
        self.findings += findings
        if built_in is None:
            return series
        self.findings += vat.rate_faults(series)
        return vat.laid_over_built_in(series) if info.kind == "step" else None
