"""Rewords a finding about a file for the clerk who filled in a form: its headings take the place of the keys."""

import re
from collections.abc import Callable

from fwpub.model.keys import all_keys
from fwpub.model.series import SERIES_KEYS
from fwpub.model.tariffs import TARIFF_KEYS
from fwpub.model.utility import UTILITY_KEYS

_KEYS = {key.name for keys in (TARIFF_KEYS, SERIES_KEYS, UTILITY_KEYS) for _path, key in all_keys(keys)}
_MENTION = re.compile(r'^(?P<leading>\w+)(?=: )|["„](?P<quoted>\w+)(?P<off>: false)?["“]')


def with_headings(message: str, heading_of: Callable[[str], str | None]) -> str:
    def reworded(match: re.Match[str]) -> str:
        key = match["leading"] or match["quoted"]
        heading = heading_of(key) if key in _KEYS else None
        return match[0] if heading is None else f"{heading}: „nein“" if match["off"] else heading

    return _MENTION.sub(reworded, message)
