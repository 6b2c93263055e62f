"""The files of a project that fwpub maintains, and the digests by which it knows whether somebody has edited one."""

import hashlib
import json
from collections.abc import Mapping
from importlib import metadata

MANIFEST = ".github/fwpub-files.json"
# What `init` writes only as a start. From then on these belong to the utility.
_THEIRS = ("data/", "site_src/", "mkdocs.yml", "README.md", ".gitignore", ".gitattributes")


def maintained(template: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: content for name, content in template.items() if not name.startswith(_THEIRS)}


def digest(content: bytes) -> str:
    """Line ends that git changed on Windows are no edit."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:16]


def manifest_file(files: Mapping[str, bytes]) -> dict[str, bytes]:
    digests = {name: digest(content) for name, content in sorted(files.items())}
    return {MANIFEST: (json.dumps({"version": metadata.version("fwpub"), "files": digests}, indent=1) + "\n").encode()}
