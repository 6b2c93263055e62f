"""Links in the data: a web address or one of the site's own files, and never anything that a browser would run."""

import re
from urllib.parse import unquote, urlsplit

from fwpub.model.findings import shortened
from fwpub.model.language import _

# Browsers drop control characters and read a backslash as a slash, so either could hide a scheme or a host.
_HIDDEN = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\\<>"]')


def parse_link(text: str) -> str:
    """The link without surrounding spaces. Raises ValueError with cause and remedy."""
    link = text.strip()
    if _HIDDEN.search(link) or not (_is_web_address(link) or _is_inner_path(unquote(link))):
        raise ValueError(
            _(
                '"{text}" is not a usable link. Write an address that starts with https://, '
                "or the path of a file in the folder of your own pages, such as dokumente/testat.pdf."
            ).format(text=shortened(text))
        )
    return link


def _is_web_address(link: str) -> bool:
    try:
        parts = urlsplit(link)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and " " not in parts.netloc
    except ValueError:
        return False


def _is_inner_path(path: str) -> bool:
    steps = re.split(r"[?#]", path)[0].split("/")
    if ":" in path or _HIDDEN.search(path) or path.lower().startswith("www."):
        return False
    return bool(steps[0].strip()) and all(step.strip() != ".." for step in steps)
