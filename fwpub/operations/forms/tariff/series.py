"""The series that a new tariff reads: the project's, the catalogue's and those that the form describes."""

from collections.abc import Sequence

from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo
from fwpub.operations.forms.cells import Cited, Row, plain
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column
from fwpub.operations.forms.new_series import add_series
from fwpub.operations.forms.tariff.sheets import Own
from fwpub.operations.imports.add import doubt_about, series_files
from fwpub.project import Project
from fwpub.reading.links import parse_link
from fwpub.reading.yaml.values import parse_new_id
from fwpub.sources.catalogue import CATALOGUE, CatalogueEntry


def offered_series(project: Project) -> dict[str, str]:
    """The entry in the drop-down for each id."""
    infos: list[CatalogueEntry | SeriesInfo] = [
        *CATALOGUE,
        *(each.info for each in project.series.values() if each.file),
    ]
    offers = {each.id: f"{each.name}, {each.unit} [{each.id}]" for each in infos}
    return dict(sorted(offers.items(), key=lambda offer: offer[1].casefold()))


def add_own_series(draft: Draft, rows: Sequence[Row]) -> None:
    for row in rows:
        series_id = row.get(Own.id, lambda text: parse_new_id(text.lower()))
        source = {"publisher": Own.publisher, "table": Own.table, "code": Own.code}
        description = {
            "name": row.cited(Own.name),
            "kind": row.cited(Own.kind),
            "unit": row.cited(Own.unit),
            "calendar": row.cited(Own.calendar),
            "republish": row.cited(Own.republish),
            "source": {key: row.cited(column) for key, column in source.items()}
            | {"url": row.cited(Own.url, parse_link)},
        }
        if series_id is None or row.faulty:
            continue
        if not draft.has(f"data/series/{series_id}.yaml") and series_id not in draft.original.series:
            add_series(draft, series_id, Cited(description, row.cell(Own.id)))
            continue
        known = draft.project.series.get(series_id)
        if known and (known.info.kind, plain(known.info.unit)) != (row.choice(Own.kind), plain(row.text(Own.unit))):
            message = _("The project has a series {series} already, of another kind or unit. Choose another id.")
            row.fail(Own.id, message.format(series=series_id), "series-exists")


def chosen_series(draft: Draft, row: Row, column: Column, own: Sequence[Row]) -> SeriesInfo | None:
    """Adds it to the project if it comes from the catalogue."""
    text, project = row.text(column), draft.project
    wanted = plain(text.rpartition("[")[2].removesuffix("]"))
    names = {each.id: each.name for each in CATALOGUE} | {key: each.info.name for key, each in project.series.items()}
    found = [key for key in names if plain(key) == wanted] or [key for key in names if plain(names[key]) == wanted]
    if len(found) != 1:
        if any(wanted in (plain(each.text(Own.id)), plain(each.text(Own.name))) for each in own) and not found:
            row.faulty.add(column)  # its own row has the fault
        else:
            message = _(
                'There is no single series "{name}". Choose one from the list, or add it on the sheet „Reihen“. {hint}'
            )
            row.fail(column, message.format(name=shortened(text), hint=suggestion(text, names)), "unknown-series")
        return None
    if found[0] not in project.series and not draft.has(f"data/series/{found[0]}.yaml"):
        entry = next(each for each in CATALOGUE if each.id == found[0])
        for file, content in series_files(draft.original.root, entry, entry.id).items():
            draft.write(file, content)
        draft.done.append(_("New series: {series}").format(series=entry.id))
        if not entry.confirmed:
            row.findings.append(
                row.cell(column).finding("series-unconfirmed", f"{entry.id}: {doubt_about(entry)}", "note")
            )
    series = draft.project.series.get(found[0])
    return series.info if series else None
