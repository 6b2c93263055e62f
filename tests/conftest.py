import os
import shutil
import textwrap
from itertools import count
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from fwpub.cli.main import main
from fwpub.model.language import set_language
from tests.support.commands import Run

REPOSITORY = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


# The longest first. Started late, one of these would leave the other cores idle at the end.
LONG_FILES = [
    "site/test_browser.py",
    "agreement/test_agreement.py",
    "downloads/test_in_other_programs.py",
    "operations/forms/test_a_year.py",
    "site/test_calculator_arithmetic.py",
    "diary/test_diary.py",
    "operations/test_init.py",
    "site/test_calculator.py",
    "workflows/test_runs.py",
    "workflows/test_two_years.py",
    "workflows/test_caches.py",
    "operations/forms/test_update_form.py",
    "downloads/test_cache.py",
]


def pytest_collection_modifyitems(items):
    places = {REPOSITORY / "tests" / name: place for place, name in enumerate(LONG_FILES)}
    assert all(path.is_file() for path in places), "LONG_FILES names a file that is gone"
    items.sort(key=lambda item: places.get(item.path, len(places)))


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    for name in list(os.environ):
        if name.startswith(("FWPUB_", "GITHUB_")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("FWPUB_LANG", "en")
    set_language("en")


@pytest.fixture
def fwpub(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def make_project(tmp_path_factory):
    """Writes {path from the root: text or bytes} into a new folder, with a minimal utility.yaml."""

    projects, numbers = tmp_path_factory.mktemp("projects"), count()  # mktemp would list all earlier ones each time

    def make(files):
        root = projects / f"project{next(numbers)}"
        for name, content in {"data/utility.yaml": "format: 1\nname: Testwerke\n", **files}.items():
            path = root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).encode())
        return root

    return make


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def shared():
    folder = REPOSITORY.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the real sheets, series and downloads in ../shared are not part of the repository")
    return folder


@pytest.fixture(scope="session")
def program():
    """The path of a system program. Without it a test skips, except in CI."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            required = os.environ.get("CI")
            (pytest.fail if required else pytest.skip)(f"{names[0]} is not installed; .ci/run installs it")
        return path

    return find


@pytest.fixture
def example(repository, tmp_path):
    """The example without its records, so that every figure is computed."""
    shutil.copytree(repository / "data", tmp_path / "example/data", ignore=shutil.ignore_patterns("published"))
    return tmp_path / "example"
