"""Keeps users' text within what XML, CSV, PDF and a terminal can carry."""

import re

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]+")


def one_line(text: str) -> str:
    """Line breaks and other control characters become a space."""
    return _CONTROLS.sub(" ", text)
