"""Findings as workflow commands, which GitHub shows on the lines of a pull request."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from fwpub.model.findings import Finding

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_IN_MESSAGE = {ord("%"): "%25", ord("\r"): "%0D", ord("\n"): "%0A"}
_IN_PROPERTY = _IN_MESSAGE | {ord(":"): "%3A", ord(","): "%2C"}


def annotations(findings: Iterable[Finding], root: Path) -> Iterator[str]:
    folder = _from_repository(root.resolve())
    for finding in findings:
        file, line = finding.location
        properties = {"file": file and (folder / file).as_posix(), "line": file and line, "title": finding.code}
        listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items() if value)
        yield f"::{_COMMANDS[finding.level]} {listed}::{finding.message.translate(_IN_MESSAGE)}"


def _from_repository(root: Path) -> Path:
    """The project's folder within its repository. A checkout without git has only the workspace to go by."""
    workspace = os.environ.get("GITHUB_WORKSPACE")
    for folder in (root, *root.parents):
        if (folder / ".git").exists() or (workspace and folder == Path(workspace).resolve()):
            return root.relative_to(folder)
    return Path()
