import pytest

from tests.support.lawful_project import MONTHS, TODAY, months_until


@pytest.fixture
def check(fwpub, make_project):
    def run(files, *flags, on=TODAY):
        """The indices have their values up to that day, and none from the future."""
        files = {
            name: text.replace(MONTHS, months_until(on)) if isinstance(text, str) else text
            for name, text in files.items()
        }
        return fwpub("-C", make_project(files), "check", "--on", on, "--json", *flags)

    return run
