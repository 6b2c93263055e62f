"""Who issues a document."""

from fwpub.model.immutable import immutable
from fwpub.model.utility import is_url
from fwpub.statement import addresses

EXAMPLE = "Beispiel"
EXAMPLE_NOTICE = "Dieser Versorger ist erfunden. Die Preise gelten für niemanden."


@immutable()
class Letterhead:
    name: str
    example: bool = False
    site_url: str | None = None
    accent: str = "#000000"
    tint: str = "#f2f2f2"

    @property
    def example_notice(self) -> str:
        return EXAMPLE_NOTICE if self.example else ""

    def address(self, path: str) -> str:
        return addresses.absolute(self.site_url, path)

    def link(self, path: str) -> str | None:
        """None where the site's own address is not known: a bare path leads nowhere from a saved file."""
        return web_link(self.address(path))


def web_link(target: str | None) -> str | None:
    return target if target and is_url(target) else None
