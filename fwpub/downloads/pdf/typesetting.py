"""Runs Typst on the template. Content reaches it as JSON, never as markup, and no font of the system is used."""

import json
import threading
from functools import cache
from pathlib import Path
from typing import Any

import typst

from fwpub.statement.plain_text import one_line

_FOLDER = Path(__file__).parent
_STANDARDS = ["a-2a", "ua-1"]
_PROBE = b"""
#set document(title: "x", date: datetime(year: 2000, month: 1, day: 1))
#set text(font: "Source Sans 3")
x#sys.inputs.text
#if sys.inputs.logo != "" { pdf.artifact(image(bytes(json(bytes(sys.inputs.logo))), height: 1cm)) }
"""
_REPLACEMENT = "\ufffd"
_compilers = threading.local()


class TypesettingError(Exception):
    """Its text is Typst's complaint."""


def as_pdf(content: dict[str, object], logo: str, template: str = "main.typ") -> bytes:
    """`logo` comes from `prepared`, or is empty. May run in several threads: Typst works without Python's lock."""
    templates = _templates() | {"main.typ": _templates()[template]}
    return _compiled(templates, {"content": json.dumps(_settable(content)), "logo": logo})


def prepared(image: bytes) -> str:
    """A logo as text, since Typst takes no other input. Raises TypesettingError where a PDF/A cannot hold it."""
    logo = json.dumps(list(image))
    _compiled({"main.typ": _PROBE}, {"text": "", "logo": logo})
    return logo


def _compiled(templates: dict[str, bytes], inputs: dict[str, str]) -> bytes:
    if not hasattr(_compilers, "own"):
        # The root keeps an SVG that links to a file from pulling that file into the PDF.
        _compilers.own = typst.Compiler(root=_FOLDER, font_paths=_fonts())
    try:
        pdf: bytes = _compilers.own.compile(templates, sys_inputs=inputs, pdf_standards=_STANDARDS)
    except RuntimeError as fault:
        raise TypesettingError(str(fault)) from None
    return pdf


@cache
def _templates() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in _FOLDER.glob("*.typ")}


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[_FOLDER / "fonts"])


def _settable(content: Any) -> Any:
    """PDF/A refuses a whole document over one character that no font has, so such a character is replaced."""
    if isinstance(content, str):
        text = one_line(content)
        return text if text.isascii() else "".join(map(_character, text))
    if isinstance(content, dict):
        return {key: _settable(value) for key, value in content.items()}
    return list(map(_settable, content)) if isinstance(content, list | tuple) else content


@cache
def _character(character: str) -> str:
    if character <= "ÿ":
        return character
    try:
        _compiled({"main.typ": _PROBE}, {"text": character, "logo": ""})
    except TypesettingError:
        return _REPLACEMENT
    return character
