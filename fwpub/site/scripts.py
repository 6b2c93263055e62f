"""The site's scripts, addressed so that a browser's cache cannot mix those of two releases."""

import hashlib
import re
from functools import cache
from importlib.resources import files


@cache
def _sources() -> dict[str, str]:
    found = (source for source in (files("fwpub.site") / "assets").iterdir() if source.name.endswith(".js"))
    return dict(sorted((source.name, source.read_text(encoding="utf-8")) for source in found))


@cache
def scripts_digest() -> str:
    return hashlib.sha256("".join(_sources().values()).encode("utf-8")).hexdigest()[:10]


def scripts() -> dict[str, str]:
    """The text of each file, in which every import carries the digest as its query."""
    query = rf'\1?{scripts_digest()}"'
    return {name: re.sub(r'("\./[\w-]+\.js)"', query, text) for name, text in _sources().items()}
