"""What `init` wrote to be replaced, and a live site still shows."""

import re
from collections.abc import Iterator

from fwpub.checks.scope import Scope
from fwpub.model.findings import Finding
from fwpub.model.language import _

PLACEHOLDER = "placeholder-text"
_EXAMPLE_ADDRESS = re.compile(r"https?://(?:www\.)?example\.(?:org|com|net)(?:/|$)", re.IGNORECASE)
_EXAMPLE_NAME = "Stadtwerke Beispiel"


def placeholders(scope: Scope) -> Iterator[Finding]:
    if scope.utility.example:
        return
    for place in scope.own_files.placeholders:
        message = _(
            "This page still has its placeholder, and customers see it. Write your own text, or delete the page."
        )
        yield Finding("warning", PLACEHOLDER, message, place)
    if (address := scope.own_files.site_url) and _EXAMPLE_ADDRESS.match(address.target):
        message = _(
            '"site_url" is still {address}, which documents and the feed then cite. Enter the address of your site. '
            "On GitHub Pages the workflows supply it; on your own computer, set FWPUB_SITE_URL."
        )
        yield Finding("warning", PLACEHOLDER, message.format(address=address.target), address.location)
    if scope.utility.name == _EXAMPLE_NAME:
        message = _('"name" is still "{name}". Enter your own, here and in mkdocs.yml.').format(name=_EXAMPLE_NAME)
        yield Finding("warning", PLACEHOLDER, message, scope.utility.location)
