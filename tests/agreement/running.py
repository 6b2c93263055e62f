"""Runs a case through the command line."""

import contextlib
import io
import json
import os
import subprocess
from unittest import mock

from fwpub.cli.main import main
from tests.agreement.cases import TARIFF

# Read on import, since the tests run without FWPUB_ variables.
EXECUTABLE = os.environ.get("FWPUB_UNDER_TEST")


class Run:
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
            status, output, errors = (_in_a_process if EXECUTABLE else _in_this_process)(arguments)
        assert not status, f"fwpub {' '.join(arguments)}\n{errors[-2000:]}"
        return output

    def json(self, *arguments):
        if arguments not in self._answers:
            self._answers[arguments] = json.loads(self.fwpub(*arguments, "--json"))
        return self._answers[arguments]

    def dated(self, name):
        """(day, path) of this file for each sheet. The facts of the kind `sheets` tell of a missing one."""
        paths = ((day, self.folder / str(day) / name) for day in self.case.days)
        return [(day, path) for day, path in paths if path.exists()]


def _in_a_process(arguments):
    done = subprocess.run([EXECUTABLE, *arguments], capture_output=True, encoding="utf-8", timeout=300)
    return done.returncode, done.stdout, done.stderr


def _in_this_process(arguments):
    """Some hundred commands would otherwise spend most of their time on starting."""
    output, errors, status = io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        try:
            main(arguments)
        except SystemExit as stop:
            status = stop.code
    return status, output.getvalue(), errors.getvalue()
