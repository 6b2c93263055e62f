"""Narrows the candidates of a file down by a code and parts of further labels."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from fwpub.model.series import SeriesInfo
from fwpub.reading.series.products import recognise_product
from fwpub.sources.candidates import Candidate, distinct, folded

_ALSO_CALLED = {
    "lieferungoel02": ("verbraucher",),  # reports have words where the database has this code
    "abrechnungspreis": ("settlement",),
    "settlement": ("abrechnungspreis",),
    "settlementprice": ("abrechnungspreis",),
    "auctionprice": ("auktionspreis", "zuschlagspreis"),
}
_AVIATION = re.compile(r"\bEU?AA\d?\b|aviation|luftverkehr", re.IGNORECASE)


class Choice(NamedTuple):
    """Which series of a file is meant: `code` is one whole code or label, and each `column` a part of another.

    Either may list alternatives, as in "EU|DE".
    """

    code: str | None = None
    column: tuple[str, ...] = ()

    @property
    def texts(self) -> tuple[str, ...]:
        return (self.code, *self.column) if self.code else self.column


def narrowed(candidates: Sequence[Candidate], choice: Choice) -> list[Candidate]:
    found = _by_any(list(candidates), choice.code, _with_code) if choice.code else list(candidates)
    code = folded(choice.code or "")
    for column in choice.column:
        found = _by_any(found, column, lambda among, text: _with_column(among, text, code))
    return found


def named_like(candidates: Iterable[Candidate], info: SeriesInfo) -> list[Candidate]:
    return [found for found in candidates if found.keys & {folded(info.id), folded(info.name)}]


def joined(candidates: Iterable[Candidate], choice: Choice) -> list[Candidate]:
    """Makes one series of the products or auctions under one heading. Those for aviation count only if named."""
    takes_aviation = any(map(_AVIATION.search, choice.texts))
    families: dict[object, list[Candidate]] = {}
    for found in candidates:
        if takes_aviation or not any(map(_AVIATION.search, found.part)):
            families.setdefault((found.labels, found.length) if found.part else found, []).append(found)
    return [_whole(parts) for parts in families.values()]


def _whole(parts: list[Candidate]) -> Candidate:
    if len(parts) == 1:
        return parts[0]
    return replace(
        parts[0],
        part=distinct(found.part[0] for found in parts),
        cells=sorted((cell for found in parts for cell in found.cells), key=lambda cell: cell.place),
        faults=list(dict.fromkeys(fault for found in parts for fault in found.faults)),
    )


def _by_any(
    candidates: list[Candidate], text: str, narrow: Callable[[list[Candidate], str], list[Candidate]]
) -> list[Candidate]:
    kept = narrow(candidates, text)
    if kept:
        return kept
    product = recognise_product(text)
    others = [*_ALSO_CALLED.get(folded(text), ()), *([str(product)] if product else [])]
    others += [part for part in text.split("|") if part.strip()] if "|" in text else []
    fitting = {found for other in others for found in narrow(candidates, other)}
    return [found for found in candidates if found in fitting]


def _with_code(candidates: list[Candidate], text: str) -> list[Candidate]:
    code = folded(text)
    return _first_to_keep_any(candidates, lambda one: code in one.keys, lambda one: code in map(folded, one.titles))


def _with_column(candidates: list[Candidate], text: str, code: str) -> list[Candidate]:
    column, word = folded(text), re.compile(rf"\b{re.escape(text.strip())}\b", re.IGNORECASE)
    return _first_to_keep_any(
        candidates,
        lambda one: column in one.keys,
        lambda one: any(map(word.search, one.part)),
        lambda one: any(column in key for key in one.keys - {code}),
        lambda one: any(column in folded(text) for text in (*one.labels, *one.titles)),
    )


def _first_to_keep_any(candidates: list[Candidate], *tests: Callable[[Candidate], bool]) -> list[Candidate]:
    return next((kept for test in tests if (kept := list(filter(test, candidates)))), [])
