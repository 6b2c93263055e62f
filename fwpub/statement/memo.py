"""Keeps what was worked out for an object, because many sheets share one price, clause or window."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")
_MOST_KEPT = 20_000


class Memo:
    """Remembers by an object's identity, since hashing exact numbers costs more than printing them."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[object, Any]] = {}

    def get(self, subject: object, variant: Hashable, make: Callable[[], T]) -> T:
        key = (id(subject), variant)
        known = self._known.get(key)
        if known is None:
            if len(self._known) >= _MOST_KEPT:
                self.clear()
            known = self._known[key] = (subject, make())  # holding the subject keeps its id from being used again
        found: T = known[1]
        return found

    def clear(self) -> None:
        self._known.clear()
