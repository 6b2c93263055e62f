"""What the site takes from mkdocs.yml and from the folder of own pages, checked."""

import codecs
import logging
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fwpub.checks.links import unwaived_broken_links
from fwpub.checks.scope import Scope
from fwpub.model.findings import DataError, Finding, Level, Location, error, shortened, stop_on_errors
from fwpub.model.language import _
from fwpub.reading.own_files import SETTINGS, OwnFiles, own_folder, read_own_files
from fwpub.site.context import Site
from fwpub.site.look import DEFAULT_COLOUR, Look, Rgb, parse_colour
from fwpub.storage.files import inside
from fwpub.storage.site_folder import files_in

_NAMED_COLOUR = re.compile(r"primary=([a-z-]+)\]\{[^}]*?--md-primary-fg-color:(#[0-9a-f]+)")


def look(theme: Mapping[str, Any], root: Path, sources: Path, theme_folder: Path) -> Look:
    logo = _logo(theme.get("logo"), root, sources)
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
    raise DataError(error("site-settings", message.format(text=shortened(text)), Location(SETTINGS)))


def _logo(name: object, root: Path, sources: Path) -> Path | None:
    if not name:
        return None
    path = sources / str(name)
    if not path.is_file() or not path.resolve().is_relative_to(sources.resolve()):
        message = _('The logo "{name}" is not a file in {folder}/. Put it there, or remove theme.logo.')
        message = message.format(name=shortened(str(name)), folder=own_folder(root))
        raise DataError(error("site-settings", message, Location(SETTINGS)))
    return path


def check_sources(root: Path, sources: Path, overrides: str | None) -> None:
    """Refuses symbolic links, whose targets MkDocs would publish, and pages that are not UTF-8, on which it fails."""
    findings: list[Finding] = []
    for folder in (sources, *([Path(overrides)] if overrides else [])):
        if folder.resolve().is_relative_to(root.resolve() / "data"):
            message = _("This would put the files of data/ on the site as they are. Write docs_dir: site_src.")
            raise DataError(error("site-settings", message, Location(SETTINGS)))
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


def broken_links(site: Site) -> list[Finding]:
    """The rule of `check`, applied to the files that MkDocs really takes into the site."""
    project = site.project
    folder, sizes, *_rest = read_own_files(project.root)
    files = OwnFiles(folder, {name: sizes.get(name, 0) for name in site.own_files})
    scope = Scope(project.today, project.utility, project.tariffs, project.conditions.sampler, files, project.findings)
    return unwaived_broken_links(scope)


def fault(text: str, root: Path, key: str | None = None, level: Level = "error") -> Finding:
    """MkDocs' complaint about its settings, at the line that it names or that sets `key`."""
    path = root / SETTINGS
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines() if key and path.is_file() else []
    found = [number for number, line in enumerate(lines, 1) if line.startswith(f"{key}:")]
    found += map(int, re.findall(r", line ([0-9]+), column", text))
    message = _("MkDocs cannot use this setting: {cause} Mend or remove it.")
    cause = shortened(f"{key}: {text}" if key else text, 400).removesuffix(".") + "."
    return Finding(
        level, "site-settings", message.format(cause=cause), Location(SETTINGS, found[-1] if found else None)
    )


def watched(root: Path) -> list[Path]:
    paths = (root.resolve() / name for name in ("data", own_folder(root), SETTINGS))
    return [path for path in paths if path.exists() and root.resolve() in path.resolve().parents]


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
        report(list(dict.fromkeys(handler.findings)))
