"""Soft hyphens for long compounds in narrow cells. Many browsers have no German dictionary, and break anywhere."""

import re
from functools import lru_cache

_LONG_WORD = re.compile(r"[^\W\d_]{15,}")
# Words that compounds of this trade are made of. A break before one of them is always at a joint.
_JOINT = re.compile(
    r"(?<=\w{3})(?=anschluss|arbeits|bereitstellung|durchfluss|entgelt|erwärmung|faktor|gebühr|grund(?=preis)|güter|index"
    r"|kosten|leistung|preis|speicher|station|steuer|übergabe|umlage|verdienst|vergütung|versorgung|wasser|zähler"
    r"|zuschlag)"
)


@lru_cache(maxsize=4096)
def hyphenated(text: str) -> str:
    """Gas-speicher-umlage."""
    return _LONG_WORD.sub(lambda word: _JOINT.sub("\u00ad", word[0]), text)
