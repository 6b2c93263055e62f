"""Adds a series from the catalogue to a project."""

import os
from pathlib import Path

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.operations.schema import modeline, schema_file
from fwpub.reading.folder import require_project
from fwpub.sources.catalogue import CatalogueEntry
from fwpub.storage.files import locked, write_files


def add_series(root: Path, entry: CatalogueEntry, series_id: str) -> list[str]:
    """Returns the names of the new files. Overwrites nothing."""
    require_project(root)
    # The table comes first: should the command be killed between the two, running it again finishes the job.
    table, description = f"data/series/{series_id}.csv", f"data/series/{series_id}.yaml"
    head = modeline("series") + "\n" if (root / schema_file("series")).is_file() else ""
    files = {table: b"period,value,status\n", description: (head + _description(entry)).encode()}
    with locked(root):
        is_foreign = os.path.lexists(root / table) and not _holds(root / table, files[table])
        if is_foreign or os.path.lexists(root / description):
            message = _("The project already has a series {series}. Choose another id with --id.")
            place = Location(table if is_foreign and not (root / description).exists() else description)
            raise DataError(error("series-exists", message.format(series=series_id), place))
        write_files(root, files)
    return [description, table]


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def _description(entry: CatalogueEntry) -> str:
    doubt = [] if entry.confirmed else ["# " + _("Unconfirmed: compare table, code and unit with your first download.")]
    source = [f"  {key}: {text}" for key, text in entry.source.items()]
    lines = [f"name: {entry.name}", f"kind: {entry.kind}", f"unit: {entry.unit}", *doubt, "source:", *source]
    return "\n".join(lines) + "\n"
