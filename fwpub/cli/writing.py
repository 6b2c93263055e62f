"""What the commands that change a project share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from datetime import date
from pathlib import Path

from fwpub.checks.waivers import waived
from fwpub.cli.output import print_findings
from fwpub.model.findings import in_order
from fwpub.project import Project, load_project
from fwpub.publication.actions.publish import Plan
from fwpub.reading.folder import require_project
from fwpub.storage.files import locked, write_files


@contextmanager
def project_to_change(root: Path, on: date | None, dry_run: bool = False) -> Iterator[Project]:
    """Locked from before it is read, so that nothing is written on the grounds of files that have changed since."""
    require_project(root)
    with nullcontext() if dry_run else locked(root):
        yield load_project(root, on)


def write_records(root: Path, on: date | None, plan_for: Callable[[Project], Plan]) -> Plan:
    with project_to_change(root, on) as project:
        plan = plan_for(project)
        write_files(root, plan.files)
    print_findings(in_order(waived(plan.findings, project.utility.waivers)))
    return plan
