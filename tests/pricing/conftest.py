from datetime import date

import pytest

from fwpub.project import load_project


@pytest.fixture
def timeline_of(make_project):
    """The timeline of the tariff `t` in a project of these files, which must read without a fault."""

    def load(files, on="2024-12-31"):
        project = load_project(make_project(files), date.fromisoformat(on))
        project.require_sound()
        return project.timeline("t")

    return load
