"""How the home page lists tariffs: under which names they are found, and in which order they stand."""

from collections.abc import Iterable, Mapping
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.utility import Network
from fwpub.statement.tariff import TariffStatements

CLOSED = "Tarife für Bestandskunden"
_FUTURE = "Künftige Tarife"
_OTHERS = "Weitere Tarife"


class Place(NamedTuple):
    """Sorts as tariffs are listed: those with an `order` first, and the rest by name."""

    is_closed: bool
    is_future: bool
    is_unordered: bool
    order: Fraction
    name: str
    tariff: str
    network: str  # its name; empty without one


def place(statements: TariffStatements, networks: Mapping[str, Network]) -> Place:
    terms = statements.current.sheet.terms
    network = networks.get(terms.network or "")
    return Place(
        terms.listing == "closed",
        statements.phase == "future",
        terms.order is None,
        terms.order.value if terms.order else Fraction(0),
        statements.name.casefold(),
        statements.tariff.id,
        network.name if network else "",
    )


def grouped(places: Iterable[Place]) -> dict[str, list[Place]]:
    """By heading. A network stands where its first tariff does, and tariffs without one follow the networks."""
    groups: dict[str, list[Place]] = {}
    for each in sorted(places, key=lambda each: (each.is_closed, each.is_future, not each.network, each)):
        heading = CLOSED if each.is_closed else _FUTURE if each.is_future else each.network or _OTHERS
        groups.setdefault(heading, []).append(each)
    return {
        "Aktuelle Tarife" if at == 0 and heading == _OTHERS else heading: same
        for at, (heading, same) in enumerate(groups.items())
    }


def other_names(statements: TariffStatements, today: date) -> list[str]:
    """What a bill may call the tariff, the newest first: its aliases and its earlier names."""
    names = statements.tariff.names_until(max(today, statements.current.since))
    return [name for name in names if name != statements.name]
