"""Writes the generated pages and files beside the utility's own."""

import os
from collections.abc import Iterable
from contextlib import suppress
from html import escape
from pathlib import Path

from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.reading.own_files import own_folder
from fwpub.site.context import Output, Page, Site, Warn, Written
from fwpub.site.generation import generate
from fwpub.site.mkdocs.framing import Frame
from fwpub.statement import addresses


def write_site(site: Site, frame: Frame, folder: Path, warn: Warn) -> None:
    """`folder` already holds the utility's own pages and files."""
    writer = _Writer(site, frame, folder)
    pages = [address for address in site.own_files.values() if address.endswith("/")]
    clashes: list[Finding] = []
    for written in generate(site, writer.write, warn):
        pages += written.pages
        clashes += written.clashes
    if clashes:
        raise DataError(*clashes)
    if site.url and "sitemap.xml" not in writer.taken:
        _write(folder, "sitemap.xml", _sitemap(site.url, pages).encode("utf-8"))


class _Writer:
    def __init__(self, site: Site, frame: Frame, folder: Path) -> None:
        self._root, self._frame, self._folder = site.project.root, frame, folder
        own = site.own_files.items()
        self.taken = {address.lower(): source for source, address in own if address != addresses.HOME}

    def write(self, output: Output) -> Written:
        pages, clashes = [], []
        for item in output:
            if source := self.taken.get(item.path.lower()) or self.taken.get(f"{item.path}index.html"):
                message = _('fwpub writes the address "{address}" itself. Give this file another name.')
                place = Location(f"{own_folder(self._root)}/{source}")
                clashes.append(error("address-taken", message.format(address=item.path), place))
            elif isinstance(item, Page):
                pages.append(item.path)
                _write(self._folder, f"{item.path}index.html", self._frame.around(item))
            else:
                _write(self._folder, item.path, item.content)
        return Written(pages, clashes)


def _write(folder: Path, address: str, content: bytes | Iterable[bytes]) -> None:
    path = f"{folder}/{address}"  # as text, since pathlib takes as long as the writing
    with suppress(FileExistsError):
        os.makedirs(path.rpartition("/")[0])  # noqa: PTH103
    with open(path, "wb") as file:  # noqa: PTH123
        file.writelines([content] if isinstance(content, bytes) else content)


def _sitemap(site_url: str, pages: list[str]) -> str:
    entries = "".join(f"<url><loc>{escape(addresses.absolute(site_url, page))}</loc></url>\n" for page in sorted(pages))
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{entries}</urlset>\n'
    )
