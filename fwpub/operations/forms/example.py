"""Tells what `init` invented from what the utility has entered since."""

from dataclasses import replace
from functools import cache

from fwpub.model import limits
from fwpub.operations.forms.draft import stated
from fwpub.operations.init.new_project import template_files
from fwpub.project import Project
from fwpub.reading.folder import UTILITY_FILE
from fwpub.reading.text import read_text

template = cache(template_files)


def template_name() -> str:
    return str(stated(template()[UTILITY_FILE].decode(), UTILITY_FILE)["name"])


def own_part(project: Project) -> Project:
    """Once it has a tariff of its own, the project without the template's tariff and invented values.

    A real tariff may read a series that came with the template. Its real values must be asked for all the same.
    """

    def is_invented(file: str) -> bool:
        is_there = file in template() and (project.root / file).is_file()
        return is_there and read_text(project.root, file, limits.YAML_BYTES) == template()[file].decode()

    own = {tariff_id: each for tariff_id, each in project.tariffs.items() if not is_invented(each.location.file)}
    if len(own) in (0, len(project.tariffs)):
        return project
    series = {
        series_id: replace(each, observations=tuple(row for row in each.observations if row.status != "example"))
        for series_id, each in project.series.items()
    }
    return replace(project, tariffs=own, series=series)
