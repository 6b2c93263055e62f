"""Single cells of a series table: numbers, statuses and deliveries. Each parser raises ValueError with its message."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fwpub.model.figures import Figure
from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.model.numerals import ambiguity_message, is_ambiguous, parse_number
from fwpub.model.periods import Period
from fwpub.model.series import RowStatus
from fwpub.reading.series.products import recognise_product

_STATUS_WORDS: dict[RowStatus, str] = {
    "final": "endgültig endgueltig",
    "provisional": "vorläufig vorlaeufig",
    "example": "beispiel",
    "unpublished": "unveröffentlicht unveroeffentlicht",
}
_STATUSES = {word: status for status, words in _STATUS_WORDS.items() for word in (status, *words.split())}
_PROVISIONAL = re.compile(
    r"vorl(?:ä|ae)ufig|\bvorl\b|provis|prelim|gesch(?:ä|ae)tzt|sch(?:ä|ae)tz(?:ung|wert)|estimat|prognos|forecast", re.I
)
_FINAL = re.compile(r"endg(?:ü|ue)ltig\b(?!e)|^endg|^final|\b(?:nicht|not|no)(?: mehr| longer)? (?:vorl|provis)", re.I)
_NOT_FINAL = re.compile(
    r"\b(?:nicht|not|kein\w*)(?: yet)? (?:endg|final)|\b(?:endg|final).{0,30}\b(?:folgt|erst)\b", re.I
)
_DECIMAL_COMMA = re.compile(r"[-+−]?[0-9][0-9.\s]{0,30},(?:[0-9]+|--?|[–—])")
_CURRENCY = re.compile(r"\s?(?:€|EUR)$")  # Excel saves a cell as it shows it
_ENGLISH_GROUPS = re.compile(r"-?[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})")
_ONE_GROUP = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}")
_TURNED_INTO_DATE = re.compile(r"[0-9]{1,2}\. ?[A-Za-zä]{3}|[A-Za-zä]{3} [0-9]{2}|[0-9]{2}\.[0-9]{2}\.[0-9]{4}")


class AmbiguousNumberError(ValueError):
    pass


class Notation:
    """How one table writes numbers, which decides whether 2.586 and 2,586 can be trusted."""

    def __init__(self, texts: Iterable[str]) -> None:
        with_comma = [without_currency(text) for text in texts if "," in text]
        self.decimal_commas = any(_DECIMAL_COMMA.fullmatch(text) for text in with_comma)
        self.thousands_commas = any(_ENGLISH_GROUPS.fullmatch(text) for text in with_comma)

    def figure(self, text: str) -> Figure:
        text = without_currency(text)
        if self.decimal_commas and is_ambiguous(text):
            raise AmbiguousNumberError(ambiguity_message(text))
        if self.thousands_commas and _ONE_GROUP.fullmatch(text):
            message = _('"{text}" is ambiguous, because this file also puts commas between thousands. Remove those.')
            raise AmbiguousNumberError(message.format(text=text))
        if _TURNED_INTO_DATE.fullmatch(text):
            message = _('"{text}" is a date. Excel makes one of a number with a point: type it again, with a comma.')
            raise ValueError(message.format(text=text))
        return parse_number(text.replace(",", "") if _ENGLISH_GROUPS.fullmatch(text) else text)


def without_currency(text: str) -> str:
    return _CURRENCY.sub("", text) if text.endswith(("€", "EUR")) else text


def says_provisional(remark: str) -> bool:
    """Whether free text such as "vorläufiger Wert" says that its value may still change."""
    return bool(_NOT_FINAL.search(remark) or (_PROVISIONAL.search(remark) and not _FINAL.search(remark)))


def is_status(text: str) -> bool:
    return text.lower() in _STATUSES


def parse_status(text: str) -> RowStatus:
    status = _STATUSES.get(text.lower() or "final")
    if status is None:
        message = _('"{text}" is not a status. {remedy}')
        raise ValueError(message.format(text=shortened(text), remedy=suggestion(text, _STATUS_WORDS)))
    return status


@lru_cache(maxsize=1_000)
def parse_delivery(text: str) -> Period:
    period = recognise_product(text)
    if period is None:
        message = _('"{text}" is not a delivery period. Write it like 2024-04, 2024-Q2, 2024-SUM, 2024-WIN or 2025.')
        raise ValueError(message.format(text=shortened(text)))
    return period
