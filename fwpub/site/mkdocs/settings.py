"""What the site takes from mkdocs.yml and site_src/, checked."""

import codecs
import logging
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fwpub.model.findings import DataError, Finding, Level, Location, error, shortened, stop_on_errors
from fwpub.model.language import _
from fwpub.model.utility import Link
from fwpub.site.context import Site
from fwpub.site.look import DEFAULT_COLOUR, Look, Rgb, parse_colour
from fwpub.storage.files import inside
from fwpub.storage.site_folder import files_in

FILE = "mkdocs.yml"
SOURCES = "site_src"
_NAMED_COLOUR = re.compile(r"primary=([a-z-]+)\]\{[^}]*?--md-primary-fg-color:(#[0-9a-f]+)")


def look(theme: Mapping[str, Any], sources: Path, theme_folder: Path) -> Look:
    logo = _logo(theme.get("logo"), sources)
    name = logo.resolve().relative_to(sources.resolve()).as_posix() if logo else None
    return Look(_colour(theme.get("palette"), theme_folder), logo, name)


def _colour(palette: object, theme_folder: Path) -> Rgb:
    scheme = palette[0] if isinstance(palette, list) and palette else palette
    if not isinstance(scheme, dict) or scheme.get("primary", "custom") == "custom":
        return DEFAULT_COLOUR
    text = str(scheme["primary"] or "")  # without quotes, YAML takes #0b5c75 for a comment
    stylesheet = next((theme_folder / "assets/stylesheets").glob("palette.*.css")).read_text(encoding="utf-8")
    named = {"black": "#000", "white": "#fff", **dict(_NAMED_COLOUR.findall(stylesheet))}
    if colour := parse_colour(named.get(text.replace(" ", "-"), text)):
        return colour
    message = _('"{text}" is not a colour. Write theme.palette.primary like "#0b5c75", with the quotes, or like teal.')
    raise DataError(error("site-settings", message.format(text=shortened(text)), Location(FILE)))


def _logo(name: object, sources: Path) -> Path | None:
    if not name:
        return None
    path = sources / str(name)
    if not path.is_file() or not path.resolve().is_relative_to(sources.resolve()):
        message = _('The logo "{name}" is not a file in site_src/. Put it there, or remove theme.logo.')
        raise DataError(error("site-settings", message.format(name=shortened(str(name))), Location(FILE)))
    return path


def check_sources(root: Path, sources: Path, overrides: str | None) -> None:
    """MkDocs follows links, so it would publish whatever they lead to. It also stumbles over other encodings."""
    findings: list[Finding] = []
    for folder in (sources, *([Path(overrides)] if overrides else [])):
        if folder.resolve().is_relative_to(root.resolve() / "data"):
            message = _("This would put the files of data/ on the site as they are. Write docs_dir: site_src.")
            raise DataError(error("site-settings", message, Location(FILE)))
        for name in sorted(files_in(folder)):
            path = folder / name
            try:
                place = path.relative_to(root).as_posix() if path.is_relative_to(root) else str(path)
                findings += _check_encoding(inside(root, place), place)
            except DataError as fault:
                findings += fault.findings
    stop_on_errors(findings)


def _check_encoding(path: Path, place: str) -> Iterator[Finding]:
    if path.suffix == ".md":
        content = path.read_bytes()
        try:
            codecs.utf_8_decode(content, "strict", True)
        except UnicodeDecodeError as fault:
            message = _("This page is not saved as UTF-8. Save it again and choose the encoding UTF-8.")
            yield error("page-encoding", message, Location(place, content.count(b"\n", 0, fault.start) + 1))


def dead_links(site: Site) -> Iterator[Finding]:
    utility = site.project.utility
    links = [*utility.legal.values(), *(network.roadmap for network in utility.networks.values() if network.roadmap)]
    for tariff in site.project.tariffs.values():
        links += (Link(document.link, document.location) for terms in tariff.history for document in terms.documents)
    for link in dict.fromkeys(links):
        if site.address_of(link.target) is None:
            message = _('"{link}" is not a file in site_src/, so the site does not link it. Add the file.')
            yield Finding("warning", "link-missing", message.format(link=shortened(link.target)), link.location)


def fault(text: str, root: Path, key: str | None = None, level: Level = "error") -> Finding:
    """MkDocs' complaint about its settings, at the line that it names or that sets `key`."""
    path = root / FILE
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines() if key and path.is_file() else []
    found = [number for number, line in enumerate(lines, 1) if line.startswith(f"{key}:")]
    found += map(int, re.findall(r", line ([0-9]+), column", text))
    message = _("MkDocs cannot use this setting: {cause} Mend or remove it.")
    cause = shortened(f"{key}: {text}" if key else text, 400).removesuffix(".") + "."
    return Finding(level, "site-settings", message.format(cause=cause), Location(FILE, found[-1] if found else None))


def watched(root: Path) -> list[Path]:
    return [path for name in ("data", SOURCES, FILE) if (path := root / name).exists()]


class _Warnings(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.findings: list[Finding] = []

    def emit(self, record: logging.LogRecord) -> None:
        if isinstance(record.msg, Finding):
            self.findings.append(record.msg)
        elif record.levelno == logging.WARNING:  # an error is also raised, and is reported then
            self.findings.append(Finding("warning", "site-page", record.getMessage()))


@contextmanager
def logged_warnings(report: Callable[[list[Finding]], None]) -> Iterator[None]:
    """Reports what MkDocs logs as findings."""
    logger, handler = logging.getLogger("mkdocs"), _Warnings()
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        report(handler.findings)
