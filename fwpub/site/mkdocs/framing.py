"""Puts generated pages into a frame that is rendered once."""

import hashlib
import re
from collections.abc import Callable
from html import escape

from fwpub.site.context import Page, Site
from fwpub.site.pages.assets import ICON
from fwpub.site.pages.information import LEGAL_NAMES
from fwpub.site.rendering import ROOT
from fwpub.site.scripts import scripts_digest
from fwpub.statement import addresses
from fwpub.statement.letterhead import EXAMPLE_NOTICE
from fwpub.statement.words import german

Entries = list[tuple[str, str]]  # address and title
SLOTS = {name: f"<SLOT {name}>" for name in ("title", "description", "canonical", "body")}
MENU = {
    addresses.HOME: "Preise",
    addresses.CALCULATOR: "Rechner",
    addresses.INDICES: "Indizes",
    addresses.PRIMER: "Erklärung",
    addresses.DISCLOSURES: "Pflichtangaben",
}
_SLOT = re.compile(rb"<SLOT (\w+)>")


class Frame:
    """`render` gives the theme's page for one entry of the menu, with SLOTS and ROOT in it."""

    def __init__(self, site: Site, render: Callable[[str], str]) -> None:
        self._site_url = site.url
        self._frames = {entry: render(entry) for entry in MENU}
        self._pieces: dict[tuple[str, int], list[bytes]] = {}

    def around(self, page: Page) -> bytes:
        section, depth = page.path[: page.path.find("/") + 1], page.path.count("/")
        key = section if section in MENU else addresses.HOME, depth
        if key not in self._pieces:
            self._pieces[key] = _SLOT.split(_encoded(self._frames[key[0]], depth))
        pieces = self._pieces[key].copy()
        values = {
            b"title": escape(page.title),
            b"description": escape(page.description),
            b"canonical": escape(addresses.absolute(self._site_url, page.path)),
            b"body": page.body,
        }
        pieces[1::2] = [_encoded(values[name], depth) for name in pieces[1::2]]
        return b"".join(pieces)


def _encoded(html: str, depth: int) -> bytes:
    """For a page that lies so many folders below the site's root."""
    return (b"../" * depth or b"./").join(html.encode("utf-8", "replace").split(f"{ROOT}/".encode()))


def frame_values(site: Site, theme_stylesheet: str, menu: Entries, footer: Entries) -> dict[str, object]:
    """What the frame's template is given. `menu` and `footer` are the utility's own pages."""
    utility = site.project.utility
    legal = [
        (address, name)
        for key, name in LEGAL_NAMES.items()
        if key in utility.legal and (address := site.address_of(utility.legal[key].target))
    ]
    linked = {address for address, _name in legal}
    logo = site.address_of(site.look.logo_name)
    return {
        "utility": utility,
        "example_notice": EXAMPLE_NOTICE,
        "today": german.long_day(site.project.today),
        "menu": [*MENU.items(), *(page for page in menu if page[0] not in linked)],
        "footer": legal + [page for page in footer if page[0] not in linked],
        "own_files": site.own_files,
        "logo": logo,
        "icon": logo or ICON,
        "theme_stylesheet": theme_stylesheet,
        "scripts": scripts_digest(),
        "version": hashlib.sha256(site.look.stylesheet().encode("utf-8")).hexdigest()[:8],
    }
