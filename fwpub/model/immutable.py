"""Frozen values that are quick to declare and to make: a command declares a hundred kinds."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, Generic, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def immutable(*, eq: bool = True, slots: bool = False, kw_only: bool = False) -> Callable[[type[T]], type[T]]:
    """A dataclass that mypy keeps frozen, since freezing at run time makes each instance four times as slow to make.

    `dataclass` compiles each method anew for each class, so it is asked only for `__init__`.
    """

    def declare(plain: type[T]) -> type[T]:
        plain.__doc__ = plain.__doc__ or plain.__name__  # else `dataclass` works one out, slowly
        cls: Any = dataclass(eq=False, repr=False, slots=slots, kw_only=kw_only)(plain)
        cls.__repr__ = _described
        if eq:
            compared = attrgetter("__class__", *(each.name for each in fields(cls) if each.compare))
            cls.__eq__ = lambda one, other: type(one) is type(other) and compared(one) == compared(other)
            cls.__hash__ = lambda one: hash(compared(one))
        declared: type[T] = cls
        return declared

    return declare


def _described(value: Any) -> str:
    parts = (f"{each.name}={getattr(value, each.name)!r}" for each in fields(value))
    return f"{type(value).__qualname__}({', '.join(parts)})"


class lazy(Generic[T]):  # noqa: N801 - it reads like `property`
    """`functools.cached_property`, without the lock that makes it slow before Python 3.12."""

    def __init__(self, make: Callable[[Any], T]) -> None:
        self._make = make

    def __get__(self, owner: object, _kind: object = None) -> T:
        value = self._make(owner)
        object.__setattr__(owner, self._make.__name__, value)
        return value
