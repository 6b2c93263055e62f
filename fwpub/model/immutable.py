"""For the values that a build makes by the million."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def immutable(*, eq: bool = True, slots: bool = False) -> Callable[[type[T]], type[T]]:
    """A dataclass that mypy keeps frozen. One that is also frozen at run time takes four times as long to make."""
    return dataclass(eq=eq, unsafe_hash=eq, slots=slots)


class lazy(Generic[T]):  # noqa: N801 - it reads like `property`
    """`functools.cached_property`, without the lock that makes it slow before Python 3.12."""

    def __init__(self, make: Callable[[Any], T]) -> None:
        self._make = make

    def __get__(self, owner: object, _kind: object = None) -> T:
        value = self._make(owner)
        object.__setattr__(owner, self._make.__name__, value)
        return value
