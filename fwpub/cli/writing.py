"""What the commands that change a project share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from datetime import date
from pathlib import Path

from fwpub.checks.approval import NOT_APPROVED
from fwpub.checks.waivers import waived
from fwpub.cli.output import print_findings
from fwpub.model.findings import DataError, error, in_order, stop_on_errors
from fwpub.model.language import _
from fwpub.project import Project, load_project
from fwpub.publication.actions.recording import Recording
from fwpub.reading.folder import require_project
from fwpub.storage.locks import locked
from fwpub.storage.writing import write_files


@contextmanager
def project_to_change(root: Path, on: date | None, dry_run: bool = False) -> Iterator[Project]:
    """Locked from before it is read, so that nothing is written on the grounds of files that have changed since."""
    require_project(root)
    with nullcontext() if dry_run else locked(root):
        yield load_project(root, on)


def write_records(
    root: Path, on: date | None, plan_for: Callable[[Project], Recording], dry_run: bool = False
) -> Recording:
    with project_to_change(root, on, dry_run) as project:
        stop_on_errors(replace(each, level="error") for each in project.clock_warnings())
        recording = plan_for(project)
        if not dry_run:
            write_files(root, recording.files)
    recording.findings = list(in_order(waived(recording.findings, project.utility.waivers)))
    print_findings(recording.findings)
    return recording


def signed(project: Project, recording: Recording, approved_by: str | None) -> Recording:
    """For `correct`, `keep` and `withdraw`, which need a name and no code."""
    if approved_by:
        recording.sign(approved_by)
    elif project.utility.approval:
        message = _('"approval: true" is set, so a second person must approve this. Add --approved-by NAME.')
        raise DataError(error(NOT_APPROVED, message, project.utility.location))
    return recording
