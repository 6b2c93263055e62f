"""Finds what a command's arguments name. A name that does not exist is a wrong call."""

from collections.abc import Collection, Iterable

import click

from fwpub.model.findings import CLAUSE_FOLDER, shortened, suggestion
from fwpub.model.language import _
from fwpub.project import Project


def known_tariffs(project: Project, tariff_ids: Iterable[str]) -> list[str]:
    """Each id once. A withdrawn tariff counts as known."""
    known = [*project.tariffs, *project.withdrawn]
    for tariff_id in tariff_ids:
        if tariff_id not in known:
            project.require_sound()  # its file may be the unreadable one
            raise unknown(_('There is no tariff "{name}".'), tariff_id, known)
    return list(dict.fromkeys(tariff_ids))


def one_or_all(project: Project, tariff_id: str | None, every: bool) -> list[str]:
    if bool(tariff_id) == every:
        raise click.UsageError(_("Name one tariff, or use --all."))
    return known_tariffs(project, [tariff_id]) if tariff_id else list(project.tariffs)


def on_clause(project: Project, clause_id: str, tariff_id: str | None) -> list[str]:
    if tariff_id:
        raise click.UsageError(_("Name a tariff or a clause file, not both."))
    if clause_id not in project.clauses:
        raise unknown(_('There is no clause file "{name}".'), clause_id, project.clauses)
    file = f"{CLAUSE_FOLDER}/{clause_id}.yaml"
    return [tariff.id for tariff in project.tariffs.values() if file in tariff.clause_files]


def unknown(message: str, name: str, known: Iterable[str]) -> click.UsageError:
    return click.UsageError(f"{message.format(name=shortened(name))} {suggestion(name, known)}")


def require_series(series_ids: Iterable[str], known: Collection[str]) -> None:
    for series_id in series_ids:
        if series_id not in known:
            raise unknown(_('There is no series "{name}".'), series_id, known)
