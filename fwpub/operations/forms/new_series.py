"""The two files of a series that a form brings into being."""

from fwpub.model.language import _
from fwpub.operations.forms.cells import Cited
from fwpub.operations.forms.draft import Draft, rendered
from fwpub.operations.schema import modeline, schema_file
from fwpub.reading.schemas import FileKind
from fwpub.reading.series.columns import required_columns


def add_series(draft: Draft, series_id: str, description: Cited) -> None:
    table = f"data/series/{series_id}.csv"
    if not draft.has(table):
        draft.write(table, (",".join(required_columns(rendered(description)["kind"])) + "\n").encode())
    draft.create(f"data/series/{series_id}.yaml", description, first_line(draft, "series"))
    draft.done.append(_("New series: {series}").format(series=series_id))


def first_line(draft: Draft, kind: FileKind) -> str:
    return modeline(kind) + "\n" if draft.has(schema_file(kind)) else ""
