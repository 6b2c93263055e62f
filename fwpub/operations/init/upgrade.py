"""Works out how a project gets the workflows, pins, schemas and guide of this release. Nothing here writes."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import metadata, resources
from pathlib import Path

from packaging.version import Version

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.operations.init.install_source import REQUIREMENTS, Origin, with_own_requirements
from fwpub.operations.init.manifest import MANIFEST, digest, maintained, manifest_file
from fwpub.operations.init.new_project import template_files
from fwpub.operations.schema import schema_files
from fwpub.storage.files import inside, list_folder, read_within

_WORKFLOWS = ".github/workflows/"
_FILE_NAME = re.compile(r"(?!\./)[\w./-]{1,200}")  # as all that fwpub has ever written
_BESIDE = ".neu"  # GitHub runs no workflow with this ending


@dataclass
class Upgrade:
    files: dict[str, bytes | None] = field(default_factory=dict)  # only those that change; None deletes one
    findings: list[Finding] = field(default_factory=list)


def plan_upgrade(root: Path, origin: Origin) -> Upgrade:
    written, wanted, plan = _written_before(root), maintained(template_files()), Upgrade()
    files: dict[str, bytes | None] = {}
    had_workflows = _had_workflows(root, wanted)
    for name in sorted({*written, *wanted}):
        present, new = _content(root, name), wanted.get(name)
        if present is None and name.startswith(_WORKFLOWS) and name in written and had_workflows:
            message = _("You deleted this workflow, and it stays deleted. The present one is {file}.")
            _leave(plan, name, new, message if new else "")
        elif present is None or digest(present) in (written.get(name), new and digest(new)):
            files[name] = new
        elif new:
            message = _(
                "You have edited this file, so it stays as it is. The present one is {file}. Carry your edits over to "
                "that, and put it in this one's place: the other files may rely on it."
            )
            _leave(plan, name, new, message)
        else:
            _leave(plan, name, None, _("You have edited this file, so it stays. fwpub no longer needs it: delete it."))
    old_copies = (f".github/{path.name}" for path in list_folder(root, ".github") if path.match("fwpub-*.whl"))
    files |= dict.fromkeys(old_copies) | schema_files() | origin.files
    files[REQUIREMENTS] = with_own_requirements(origin.files[REQUIREMENTS], _content(root, REQUIREMENTS) or b"")
    # The manifest comes last, so that a second run can finish one that was cut short.
    everything = {**plan.files, **files, **manifest_file(wanted)}
    plan.files = {name: content for name, content in everything.items() if content != _content(root, name)}
    return plan


def _had_workflows(root: Path, wanted: Mapping[str, bytes]) -> bool:
    """A project without any gets them all. Those that a killed upgrade has just written do not count."""
    names = [_WORKFLOWS + path.name for path in list_folder(root, _WORKFLOWS)]
    if _content(root, MANIFEST):
        return bool(names)
    return any(_content(root, name) != wanted.get(name) for name in names)


def _leave(plan: Upgrade, name: str, new: bytes | None, message: str) -> None:
    if new:
        plan.files[name + _BESIDE] = new
    if message:
        plan.findings.append(Finding("warning", "file-edited", message.format(file=name + _BESIDE), Location(name)))


def _content(root: Path, name: str) -> bytes | None:
    path = inside(root, name)
    return read_within(path, name, limits.MAINTAINED_BYTES) if path.is_file() else None


def _written_before(root: Path) -> Mapping[str, str]:
    """Each file's digest as fwpub last wrote it. Release 1 left no manifest, so its own comes with the program."""
    content = _content(root, MANIFEST) or (resources.files(__package__) / "release_1.json").read_bytes()
    try:
        manifest = json.loads(content)
        version = Version(manifest["version"])
        files = {name: str(each) for name, each in manifest["files"].items()}
        is_sound = len(files) <= limits.MAINTAINED_FILES and all(map(_FILE_NAME.fullmatch, files))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        is_sound = False
    if not is_sound:
        message = _("This file is damaged. Restore it from git, or delete it.")
        raise DataError(error("manifest-damaged", message, Location(MANIFEST)))
    if version > Version(metadata.version("fwpub")):
        message = _("This project is at fwpub {version}, which is newer than this one. Update fwpub first.")
        raise DataError(error("later-format", message.format(version=shortened(str(version))), Location(MANIFEST)))
    return {name: files[name] for name in maintained(dict.fromkeys(files, b""))}
