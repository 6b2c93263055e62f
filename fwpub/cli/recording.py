"""What the commands that write records share."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from fwpub.checks.waivers import waived
from fwpub.cli.output import print_findings
from fwpub.model.findings import in_order
from fwpub.operations.publishing import Plan
from fwpub.project import Project, load_project
from fwpub.reading.folder import require_project
from fwpub.storage.files import locked, write_files


def carry_out(root: Path, on: date | None, plan_for: Callable[[Project], Plan]) -> Plan:
    require_project(root)
    with locked(root):
        project = load_project(root, on)
        plan = plan_for(project)
        write_files(root, plan.files)
    print_findings(in_order(waived(plan.findings, project.utility.waivers)))
    return plan
