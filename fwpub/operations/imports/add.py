"""Adds a series from the catalogue to a project."""

import os
from pathlib import Path

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.operations.schema import modeline, schema_file
from fwpub.reading.folder import require_project
from fwpub.sources.catalogue import CatalogueEntry
from fwpub.storage.locks import locked
from fwpub.storage.writing import write_files


def add_series(root: Path, entry: CatalogueEntry, series_id: str) -> list[str]:
    """Returns the names of the new files. Overwrites nothing."""
    require_project(root)
    files = series_files(root, entry, series_id)
    table, description = files
    with locked(root):
        is_foreign = os.path.lexists(root / table) and not _holds(root / table, files[table])
        if is_foreign or os.path.lexists(root / description):
            message = _("The project already has a series {series}. Choose another id with --id.")
            place = Location(table if is_foreign and not (root / description).exists() else description)
            raise DataError(error("series-exists", message.format(series=series_id), place))
        write_files(root, files)
    return [description, table]


def series_files(root: Path, entry: CatalogueEntry, series_id: str) -> dict[str, bytes]:
    # The table comes first: should the command be killed between the two, running it again finishes the job.
    table, description = f"data/series/{series_id}.csv", f"data/series/{series_id}.yaml"
    head = modeline("series") + "\n" if (root / schema_file("series")).is_file() else ""
    return {table: table_text(entry).encode(), description: (head + _description(entry)).encode()}


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def doubt_about(entry: CatalogueEntry) -> str:
    if entry.table:
        return _("Unconfirmed: compare table, code and unit with your first download.")
    return _("Unconfirmed: compare link, code and unit with your clause.")


def _description(entry: CatalogueEntry) -> str:
    doubt = [] if entry.confirmed else [f"# {doubt_about(entry)}"]
    source = [f"  {key}: {text}" for key, text in entry.source.items()]
    lines = [f"name: {entry.name}", f"kind: {entry.kind}", f"unit: {entry.unit}"]
    lines += [f"calendar: {entry.calendar}"] if entry.calendar else []
    if not entry.republish:
        lines += ["# " + _("The exchange does not allow its single prices to be passed on."), "republish: false"]
    return "\n".join([*lines, *doubt, "source:", *source]) + "\n"


def table_text(entry: CatalogueEntry) -> str:
    return "\n".join(["from,until,value" if entry.kind == "step" else "period,value,status", *entry.steps, ""])
