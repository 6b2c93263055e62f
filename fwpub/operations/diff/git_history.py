"""A project as it stood at a git revision."""

import io
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from fwpub.model.findings import DataError, Location, error, shortened
from fwpub.model.language import _
from fwpub.project import Project, load_project
from fwpub.reading.series.vat import BUILT_IN
from fwpub.storage.files import inside

_FILE_MODES = (b"100644", b"100755")  # neither links nor submodules


class UnknownRevisionError(ValueError):
    pass


@contextmanager
def project_at(project: Project, revision: str) -> Iterator[Project]:
    """The project at a revision, as of the same day as `project`. Without data/ there, it has no tariffs."""
    files = dict(_data_files(project.root, commit_of(project.root, revision)))
    with TemporaryDirectory(prefix="fwpub-") as folder:
        if not files:
            yield replace(project, root=Path(folder), series=BUILT_IN, tariffs={}, withdrawn={}, findings=())
            return
        for name, content in files.items():
            path = inside(Path(folder), name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        yield load_project(folder, project.today)


def commit_of(root: Path, revision: str) -> str:
    # On standard input the revision can never be taken for an option.
    if revision.isprintable() and revision.strip():
        found = git(root, "cat-file", "--batch-check", feed=f"{revision}^{{commit}}\n".encode()).split()
        if len(found) == 3 and found[1] == b"commit" and found[2].isdigit():
            return found[0].decode()
    message = _('git knows no revision "{name}". Name a branch, a tag or a commit, such as main or HEAD~1.')
    raise UnknownRevisionError(message.format(name=shortened(revision)))


def inherited_files(root: Path, commit: str) -> set[str]:
    """The files in data/ where the checked-out branch left `commit`. What was added there since was never here."""
    try:
        fork = git(root, "merge-base", commit, "HEAD").decode().strip()
    except DataError:  # a shallow clone may lack the fork
        fork = commit
    return set(git(root, "ls-tree", "-r", "-z", "--name-only", fork, "data/").decode("utf-8", "replace").split("\0"))


def _data_files(root: Path, commit: str) -> Iterator[tuple[str, bytes]]:
    """ls-tree counts paths from the working directory, so the project may lie anywhere in its repository."""
    entries = [entry.split(b"\t", 1) for entry in git(root, "ls-tree", "-r", "-z", commit, "data/").split(b"\0")[:-1]]
    blobs = [(name, details.split()[2]) for details, name in entries if details.startswith(_FILE_MODES)]
    contents = io.BytesIO(git(root, "cat-file", "--batch", feed=b"".join(blob + b"\n" for _name, blob in blobs)))
    for name, _blob in blobs:
        heading = contents.readline()
        if heading.split()[1] != b"blob":
            raise _git_failed(root, heading)
        yield name.decode("utf-8", "replace"), contents.read(int(heading.split()[2]) + 1)[:-1]


def git(root: Path, *arguments: str, feed: bytes = b"") -> bytes:
    try:
        run = subprocess.run(["git", *arguments], cwd=root, input=feed, capture_output=True, check=False)
    except FileNotFoundError:
        raise DataError(error("git-failed", _("Comparing with a revision needs git. Install it."))) from None
    if run.returncode:
        raise _git_failed(root, run.stderr)
    return run.stdout


def _git_failed(root: Path, complaint: bytes) -> DataError:
    message = _('git could not read the history: "{cause}". The project must lie in a whole git repository.')
    cause = shortened(complaint.decode("utf-8", "replace"), 200)
    return DataError(error("git-failed", message.format(cause=cause), Location(str(root))))
