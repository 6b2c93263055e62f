import shutil

import pytest


@pytest.fixture
def example(repository, tmp_path):
    """The example without its records, so that every figure is computed."""
    shutil.copytree(repository / "data", tmp_path / "example/data", ignore=shutil.ignore_patterns("published"))
    return tmp_path / "example"
