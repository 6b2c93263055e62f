"""The language of messages. They are written in English and looked up in gettext catalogues."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

LANGUAGES = ("en", "de")
_language: ContextVar[str] = ContextVar("language", default="en")


def set_language(language: str) -> None:
    _language.set(language)


@contextmanager
def in_language(language: str) -> Iterator[None]:
    before = _language.set(language)
    try:
        yield
    finally:
        _language.reset(before)


def current_language() -> str:
    return _language.get()


def _(message: str) -> str:
    language = _language.get()
    return message if language == "en" else _catalogue(language).get(message, message)


def N_(message: str) -> str:  # noqa: N802 - gettext's name
    """Marks a text for the catalogue that is translated later, when the language is known."""
    return message


@cache
def _catalogue(language: str) -> dict[str, str]:
    # Read from the .po sources, so that no compiled copy can fall behind.
    from importlib.resources import files

    import polib

    sources = sorted((files("fwpub") / "locale" / language).iterdir(), key=lambda source: source.name)
    return {
        entry.msgid: entry.msgstr
        for source in sources
        if source.name.endswith(".po")
        for entry in polib.pofile(source.read_text(encoding="utf-8"), encoding="utf-8")
        if entry.msgstr
    }
