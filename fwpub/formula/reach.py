"""Follows names from formula to formula, in either direction. A cycle does no harm."""

from collections.abc import Callable, Iterable


def reached(names: Iterable[str], step: Callable[[str], Iterable[str]]) -> list[str]:
    """The names and all that `step` leads to from them, each once, the nearest first."""
    found = list(dict.fromkeys(names))
    seen = set(found)
    for name in found:
        for other in step(name):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def with_users(names: Iterable[str], uses: Iterable[tuple[str, Iterable[str]]]) -> set[str]:
    """The names and all that are computed from them. `uses` pairs a name with those in one of its formulas."""
    users: dict[str, list[str]] = {}
    for user, used in uses:
        for name in used:
            users.setdefault(name, []).append(user)
    return set(reached(names, lambda name: users.get(name, ())))
