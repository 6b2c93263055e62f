import pytest

from tests.support.lawful_project import TODAY


@pytest.fixture
def check(fwpub, make_project):
    return lambda files, *flags, on=TODAY: fwpub("-C", make_project(files), "check", "--on", on, "--json", *flags)
