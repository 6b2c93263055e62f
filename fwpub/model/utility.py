"""Who publishes, and the facts about its networks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location


class Link(NamedTuple):
    """A web address, or the path of a file in site_src/."""

    target: str
    location: Location = NOWHERE


def is_url(target: str) -> bool:
    return target.lower().startswith(("https://", "http://"))


@dataclass(frozen=True)
class Losses:
    """One year's heat in MWh."""

    feed_in: Figure
    delivered: Figure
    location: Location = NOWHERE


@dataclass(frozen=True)
class Network:
    id: str
    name: str
    losses: Mapping[int, Losses] = field(default_factory=dict)
    primary_energy_factor: Figure | None = None
    renewable_share: Figure | None = None
    roadmap: Link | None = None
    location: Location = NOWHERE


@dataclass(frozen=True)
class Waiver:
    code: str
    reason: str
    subject: str | None = None
    period: str | None = None
    location: Location = NOWHERE


@dataclass(frozen=True)
class Utility:
    name: str
    example: bool = False
    as_of: date | None = None
    legal: Mapping[str, Link] = field(default_factory=dict)  # imprint, privacy, terms, disputes
    networks: Mapping[str, Network] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    location: Location = NOWHERE
