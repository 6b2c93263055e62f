"""Numbers as people type them, with a decimal point or a decimal comma."""

import re

from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import shortened
from fwpub.model.language import _

NO_CENTS = ("-", "--", "–", "—")  # after the comma, as in 55,-
_PLAIN = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_GERMAN_GROUPS = re.compile(r"[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})")
_SPACED_GROUPS = re.compile(r"[1-9][0-9]{0,2}(?:\s[0-9]{3})+(?:[.,][0-9]+)?")
_AMBIGUOUS = re.compile(r"[-+−]?[1-9][0-9]{0,2}\.[0-9]{3}")


def parse_number(text: str) -> Figure:
    """Reads 42.29, 42,29, 2.586,00 and 55,-. Raises ValueError with cause and remedy."""
    digits = text.strip()
    negative = digits.startswith(("-", "−"))
    if negative or digits.startswith("+"):
        digits = digits[1:]
    if len(digits) > limits.DIGITS:
        raise ValueError(
            _('"{text}" is too long for a number. Write at most {limit} digits.').format(
                text=shortened(text), limit=limits.DIGITS
            )
        )
    whole, _comma, cents = digits.rpartition(",")
    if cents in NO_CENTS and (whole.isdecimal() or _GERMAN_GROUPS.fullmatch(f"{whole},0")):
        digits = whole.replace(".", "")
    elif cents in NO_CENTS and _SPACED_GROUPS.fullmatch(f"{whole},0"):
        digits = whole
    if not _PLAIN.fullmatch(digits):
        if _GERMAN_GROUPS.fullmatch(digits):
            digits = digits.replace(".", "")
        elif _SPACED_GROUPS.fullmatch(digits):
            digits = "".join(digits.split())
        else:
            raise ValueError(
                _('"{text}" is not a number. Write it like 42.29 or 42,29, without a unit.').format(
                    text=shortened(text)
                )
            )
    return Figure.of(("-" if negative else "") + digits.replace(",", "."))


def is_ambiguous(text: str) -> bool:
    """Whether the point could be a thousands mark. That matters in a file with decimal commas."""
    return _AMBIGUOUS.fullmatch(text.strip()) is not None


def ambiguity_message(text: str) -> str:
    return _(
        '"{text}" is ambiguous, because this file also writes numbers with a decimal comma. '
        "Write {thousands} or {decimal}, whichever you mean."
    ).format(text=text, thousands=text.replace(".", ""), decimal=text.replace(".", ","))
