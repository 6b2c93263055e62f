"""Runs the command line in this process, which spares each call a start of Python."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass

from fwpub.cli.main import main


@dataclass
class Run:
    exit_code: int
    stdout: str
    stderr: str

    @property
    def json(self):
        return json.loads(self.stdout)

    @property
    def codes(self):
        return [finding["code"] for finding in self.json["findings"]]


def run_fwpub(*arguments):
    out, err = (io.TextIOWrapper(io.BytesIO(), write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            return Run(stop.code or 0, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())
    raise AssertionError("the command ended without an exit status")
