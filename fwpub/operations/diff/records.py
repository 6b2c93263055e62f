"""Records that a branch has deleted or edited. Nothing but git can tell that the newest ones are gone."""

import json
from collections.abc import Iterator

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, errors_in
from fwpub.model.language import _
from fwpub.operations.diff.git_history import commit_of, inherited_files
from fwpub.project import Project
from fwpub.publication.records.folder import FOLDER, recorded_tariffs
from fwpub.storage.files import list_folder, read_file

_MOST_NAMED = 20


def altered_records(earlier: Project, project: Project, revision: str) -> Iterator[Finding]:
    """One error for each tariff. `earlier` is the project at `revision`; either may have faults."""
    goes_live = earlier.utility.example and not project.utility.example and not errors_in(project.findings)
    if goes_live or not (tariffs := recorded_tariffs(earlier.root)):
        return
    commit = commit_of(project.root, revision)
    inherited = inherited_files(project.root, commit)
    for tariff in tariffs:
        damaged = _damaged(earlier, tariff)
        there = (f"{FOLDER}/{tariff}/{path.name}" for path in list_folder(earlier.root, f"{FOLDER}/{tariff}"))
        files = [file for file in there if file.endswith(".json") and file in inherited and file not in damaged]
        altered = [
            (_("{file} was edited") if (project.root / file).exists() else _("{file} was deleted")).format(
                file=file.rpartition("/")[2]
            )
            for file in files
            if _content(earlier, file) != _content(project, file)
        ]
        if altered:
            rest = len(altered) - _MOST_NAMED
            named = [*altered[:_MOST_NAMED], *([_("and {count} more").format(count=rest)] if rest > 0 else [])]
            message = _(
                "Records say what customers were told, and must stay as they are: {records}. Restore them with "
                '"{command}" in the folder of the project. In the browser, close the pull request and start again. '
                "A published price is changed by a correction, which adds a record."
            ).format(records=", ".join(named), command=f"git checkout {commit[:12]} -- {FOLDER}/{tariff}")
            yield error("record-altered", message, Location(f"{FOLDER}/{tariff}"))


def _damaged(earlier: Project, tariff: str) -> set[str]:
    """To mend these is no fault."""
    try:
        earlier.ledger(tariff)
    except DataError as fault:
        return {finding.location.file for finding in fault.findings}
    return set()


def _content(project: Project, file: str) -> str | None:
    """Without line ends and indentation, which git and editors may change."""
    try:
        return json.dumps(json.loads(read_file(project.root, file, limits.RECORD_BYTES)), sort_keys=True)
    except (DataError, ValueError, RecursionError):
        return None
