"""Where a project's workflows get fwpub from. Never from an index by its name: anybody could own that name there."""

import base64
import hashlib
import io
import json
import re
import sys
import zipfile
from importlib import metadata, resources
from urllib.parse import urlsplit

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from fwpub.model import limits
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.operations.init.new_project import package_files

REQUIREMENTS = ".github/requirements.txt"
COPY = "copy"
_RUNNER = {"sys_platform": "linux", "platform_system": "Linux", "os_name": "posix", "platform_machine": "x86_64"}
_HEADING = """\
# Von hier installieren die Workflows fwpub. Schreiben Sie nie nur den Namen "fwpub" hinein: In einem öffentlichen
# Paketverzeichnis kann er jemand anderem gehören.
"""


@immutable()
class Origin:
    address: str | None  # None where the workflows install a copy that the project holds
    files: dict[str, bytes]


def parse_source(text: str) -> str:
    """Raises ValueError unless a runner could install from it."""
    if len(text) > limits.ADDRESS_LENGTH:
        message = _("The address has more than {limit} characters. Give a shorter one, or the word copy.")
        raise ValueError(message.format(limit=limits.ADDRESS_LENGTH))
    if text == COPY or _is_public(text):
        return text
    # The text is not repeated, because it may hold a password.
    raise ValueError(
        _('Give an address that starts with git+https:// or https:// and holds no login and no "?", or the word copy.')
    )


def origin(source: str | None = None) -> Origin:
    """By default the address that fwpub was installed from, if a runner can reach it, and else a copy."""
    package = metadata.distribution("fwpub")
    installed_from = recorded_source(package.read_text("direct_url.json"))
    address = source or installed_from
    files = {".github/python-version": f"{sys.version_info.major}.{sys.version_info.minor}\n".encode()}
    if address and _is_public(address):
        lines = [f"fwpub @ {address}"]
    else:
        address, wheel = None, f".github/fwpub-{package.version}-py3-none-any.whl"
        files[wheel] = _wheel(package)
        came_from = _without_secrets(installed_from) if installed_from else "unbekannt"
        lines = [f"# Eine Kopie des Programms, das dieses Projekt angelegt hat. Herkunft: {came_from}", f"./{wheel}"]
    lines += ["", "# Die Bibliotheken, mit denen es lief. So baut der tägliche Lauf auch nach Jahren dasselbe."]
    files[REQUIREMENTS] = (_HEADING + "\n".join([*lines, *_pins(package)]) + "\n").encode()
    return Origin(address, files)


def recorded_source(direct_url: str | None) -> str | None:
    """The installer's note (PEP 610) as an address for pip, fixed to its commit or hash."""
    try:
        note = json.loads(direct_url or "")
        address: str = note["url"]
        if control := note.get("vcs_info"):
            address = f"{control['vcs']}+{address}@{control['commit_id']}"
        details = {
            "sha256": note.get("archive_info", {}).get("hashes", {}).get("sha256"),
            "subdirectory": note.get("subdirectory"),
        }
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    fragment = "&".join(f"{key}={value}" for key, value in details.items() if value)
    return f"{address}#{fragment}" if fragment else address


def _is_public(address: str) -> bool:
    return re.fullmatch(r"(git\+)?https://[A-Za-z0-9.-]+(:[0-9]+)?/[A-Za-z0-9._~%/@+#=&-]+", address) is not None


def _without_secrets(address: str) -> str:
    parts = urlsplit(address)
    return "".join(f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}".split())


def with_own_requirements(renewed: bytes, before: bytes) -> bytes:
    """Keeps the lines about other libraries, such as a plugin for MkDocs that the utility added."""
    known = {_library(line) for line in renewed.decode().splitlines()} | {"fwpub"}
    lines = (line.strip() for line in before.decode("utf-8-sig", "replace").splitlines())
    own = (line for line in lines if line and not line.startswith(("#", "./.github/fwpub-")))
    return renewed + "".join(f"{line}\n" for line in own if not _library(line) or _library(line) not in known).encode()


def _library(line: str) -> str:
    name = re.match(r"[A-Za-z0-9][\w.-]*", line)
    return canonicalize_name(name[0]) if name else ""


def _pins(package: metadata.Distribution) -> list[str]:
    """Every installed library that fwpub needs on the runner, directly or not."""
    versions: dict[str, str] = {}
    waiting, seen = [(package, "")], set[tuple[str, str]]()
    for each, extra in waiting:
        for requirement in map(Requirement, each.requires or ()):
            if requirement.marker and not requirement.marker.evaluate({**_RUNNER, "extra": extra}):
                continue
            name = canonicalize_name(requirement.name)
            if found := next(iter(metadata.distributions(name=name)), None):
                versions[name] = found.version.partition("+")[0]
                waiting += ((found, part) for part in ("", *requirement.extras) if (name, part) not in seen)
                seen |= {(name, part) for part in ("", *requirement.extras)}
    return [f"{name}=={version}" for name, version in sorted(versions.items())]


def _requirements(package: metadata.Distribution) -> list[str]:
    return [requirement for requirement in package.requires or () if not re.search(r"\bextra\s*==", requirement)]


def _wheel(package: metadata.Distribution) -> bytes:
    """The running program as a wheel, since the file or folder that it came from may be gone or changed."""
    info = f"fwpub-{package.version}.dist-info"
    headers = ["Metadata-Version: 2.1", "Name: fwpub", f"Version: {package.version}"]
    headers += [f"Requires-Python: {package.metadata['Requires-Python']}"]
    headers += [f"Requires-Dist: {requirement}" for requirement in _requirements(package)]
    contents = dict(package_files(resources.files("fwpub"), "fwpub/"))
    contents[f"{info}/METADATA"] = "\n".join([*headers, ""]).encode()
    contents[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: fwpub\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    contents[f"{info}/entry_points.txt"] = (package.read_text("entry_points.txt") or "").encode()
    rows = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in contents.items()]
    contents[f"{info}/RECORD"] = "".join([*rows, f"{info}/RECORD,,\n"]).encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in contents.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)  # undated, so always the same
    return packed.getvalue()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
