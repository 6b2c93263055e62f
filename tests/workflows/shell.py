"""Runs a script in bash. Its calls of fwpub and gh are answered in this process, which spares hundreds of start-ups."""

import os
import runpy
import select
import subprocess
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

from fwpub.cli.main import main

# Stands on the script's PATH under both names. Only a body is read: any other input may be that of a loop around it.
CALLER = """\
#!/bin/sh
case "$*" in *"--body-file -"*) cat > "$HUB_CALLS/stdin" ;; esac
printf '%s\\0' "$PWD" "${0##*/}" "$@" > "$HUB_CALLS/arguments"
env -0 > "$HUB_CALLS/environment"
echo > "$HUB_CALLS/called"
read -r status < "$HUB_CALLS/answered"
cat "$HUB_CALLS/stdout"
cat "$HUB_CALLS/stderr" >&2
exit "$status"
"""


def bash(script, cwd, env, calls):
    """The exit status, and all that was printed."""
    if not calls.exists():
        calls.mkdir()
        os.mkfifo(calls / "called")
        os.mkfifo(calls / "answered")
    command, printed = ["bash", "-e", "-c", script], b""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with (
        (calls / "called").open("r+b", buffering=0) as called,
        subprocess.Popen(command, cwd=cwd, env=env | {"HUB_CALLS": str(calls)}, bufsize=0, **streams) as process,
    ):
        while True:
            if called in select.select([called, process.stdout], [], [])[0]:
                called.read(1)
                status = 99
                try:
                    status = _answer(calls)
                except BaseException:
                    process.kill()  # it would otherwise wait for ever for the answer to its next call
                    raise
                finally:
                    (calls / "answered").write_text(f"{status}\n", encoding="utf-8")
            elif more := process.stdout.read(65536):
                printed += more
            else:
                return process.wait(), printed.decode("utf-8")


def _answer(calls):
    def parts(name):
        return (calls / name).read_bytes().decode("utf-8").split("\0")[:-1]

    folder, program, *arguments = parts("arguments")
    environment = dict(each.split("=", 1) for each in parts("environment"))
    if arguments[0] == "build" and "HUB_DOCUMENTS" not in environment:
        arguments += ["--documents", "none"]  # they are tested elsewhere, and would take most of the time here
    with (
        chdir(Path(folder)),
        patch.dict(os.environ, environment, clear=True),
        (calls / "stdout").open("w", encoding="utf-8") as stdout,
        (calls / "stderr").open("w", encoding="utf-8") as stderr,
        redirect_stdout(stdout),
        redirect_stderr(stderr),
    ):
        try:
            main(arguments) if program == "fwpub" else gh(arguments, calls / "stdin")
        except SystemExit as stop:
            if isinstance(stop.code, str):
                print(stop.code, file=stderr)
                return 1
            return stop.code or 0
        return 0


def gh(arguments, stdin):
    runpy.run_module("tests.workflows.gh", {"ARGUMENTS": arguments, "STDIN": stdin})
