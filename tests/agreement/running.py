"""Runs a case through the command line."""

import json
import os
import subprocess
from unittest import mock

from tests.agreement.cases import TARIFF
from tests.support.commands import Run, run_fwpub

# Read on import, since the tests run without FWPUB_ variables.
EXECUTABLE = os.environ.get("FWPUB_UNDER_TEST")


class BuiltCase:
    """A case's project with its site built."""

    def __init__(self, case, root, pdftotext):
        self.case, self.root, self.pdftotext = case, root, pdftotext
        self.site = root / "site"
        self.folder = self.site / "tarife" / TARIFF
        self._answers = {}
        case.write(root)
        if case.is_published:
            self.fwpub("publish", "--on", case.today)
        self.fwpub("build", "--on", case.today)

    def fwpub(self, *arguments):
        arguments = [str(each) for each in ("-C", self.root, *arguments)]
        with mock.patch.dict(os.environ, FWPUB_LANG="en", PYTHONUTF8="1"):
            run = (_in_a_process if EXECUTABLE else run_fwpub)(*arguments)
        assert run.exit_code == 0, f"fwpub {' '.join(arguments)}\n{run.stderr[-2000:]}"
        return run.stdout

    def json(self, *arguments):
        if arguments not in self._answers:
            self._answers[arguments] = json.loads(self.fwpub(*arguments, "--json"))
        return self._answers[arguments]

    def dated(self, name):
        """(day, path) of this file for each sheet. The facts of the kind `sheets` tell of a missing one."""
        paths = ((day, self.folder / str(day) / name) for day in self.case.days)
        return [(day, path) for day, path in paths if path.exists()]


def _in_a_process(*arguments):
    done = subprocess.run([EXECUTABLE, *arguments], capture_output=True, encoding="utf-8", timeout=300)
    return Run(done.returncode, done.stdout, done.stderr)
