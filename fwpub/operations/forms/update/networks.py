"""The sheet with the figures that the law asks of each network."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from fwpub.model.keys import KeyPath, key_values
from fwpub.model.language import _
from fwpub.model.utility import Link, Network
from fwpub.operations.forms.cells import Cited, Row, number, per_cent, plain, quantity, typed, unused_id, year
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column, Sheet, columns_of
from fwpub.project import Project
from fwpub.reading.folder import UTILITY_FILE
from fwpub.reading.links import parse_link

_YEAR, _FUEL = "<year>", "<fuel>"


class _Fact(NamedTuple):
    path: KeyPath  # below the network
    parse: Callable[[str], Any]


_FACTS = {
    "Einspeisung in MWh": _Fact(("losses", _YEAR, "feed_in"), quantity),
    "Abgabe in MWh": _Fact(("losses", _YEAR, "delivered"), quantity),
    "Primärenergiefaktor": _Fact(("primary_energy_factor",), number),
    "Anteil erneuerbarer Energien in %": _Fact(("renewable_share",), per_cent),
    "Anteil Kraft-Wärme-Kopplung in %": _Fact(("chp_share", _YEAR), per_cent),
    "Emissionsfaktor in kg CO₂/kWh": _Fact(("emission_factor", _YEAR), number),
    "Anteil eines Energieträgers in %": _Fact(("energy_mix", _YEAR, _FUEL), per_cent),
    "Link zum Fahrplan (§ 32 WPG)": _Fact(("roadmap",), parse_link),
}


class Fact:
    network = Column("Netz", "Im Formular für einen Tarif gilt sonst das Netz aus dem Blatt „Tarif“.", "subject", 20)
    fact = Column("Angabe", use="subject", width=36, choices=_FACTS, required=True)
    year = Column("Jahr", "Das Jahr, für das die Zahl gilt.", "subject", 8)
    fuel = Column("Energieträger", "Nur beim Anteil eines Energieträgers, etwa Erdgas.", "detail", 16)
    value = Column("Wert", "Ohne Einheit und ohne Tausenderpunkt, etwa 52400.", width=16, required=True)
    before = Column("Bisher", "Nur um eine Angabe zu ersetzen: was jetzt dasteht.", "subject", 16)
    earlier = Column("Im Jahr davor", use="context")


NETWORKS = Sheet(
    "Netze",
    "Netzverluste und andere Pflichtangaben eintragen",
    columns_of(Fact),
    "Einspeisung und Abgabe tragen Sie jedes Jahr ein, beide zusammen. Für weitere Jahre und Energieträger nehmen Sie "
    "die leeren Zeilen.",
)


def network_lines(network: Network | None, last_year: int) -> Iterator[dict[Column, str]]:
    """Without a network, the lines for the one of a new tariff."""
    for label, fact in _FACTS.items():
        mixes = network.energy_mix if network and _FUEL in fact.path else {}
        for fuel in mixes[max(mixes)] if mixes else [""]:
            now, earlier = (_stored(network, _path(fact, each, fuel)) for each in (last_year, last_year - 1))
            is_yearly = _YEAR in fact.path
            yield ({Fact.network: network.id} if network else {}) | {
                Fact.fact: label,
                Fact.year: str(last_year) if is_yearly else "",
                Fact.fuel: fuel,
                Fact.before: typed(now),
                Fact.earlier: typed(earlier) if is_yearly else "",
            }


def network_named(project: Project, text: str) -> str | None:
    networks = project.utility.networks.values()
    return next((each.id for each in networks if plain(text) in (plain(each.id), plain(each.name))), None)


def add_network(draft: Draft, name: Cited) -> str:
    """The id of the network with this name, which is new unless the project has it."""
    if known := network_named(draft.project, name.value):
        return known
    new = unused_id(name.value, draft.project.utility.networks)
    draft.set(UTILITY_FILE, ("networks", new), Cited({"name": name}, name.cell))
    draft.done.append(_("New network: {name} ({id})").format(name=name.value, id=new))
    return new


def enter_facts(draft: Draft, rows: Sequence[Row], usual_network: str | None = None) -> None:
    project = draft.project
    entered: dict[KeyPath, Any] = {}

    def known_network(text: str) -> str:
        if found := network_named(project, text):
            return found
        message = _('There is no network "{name}". Choose one from the list.')
        raise ValueError(message.format(name=text[:60]))

    for row in rows:
        network = row.get(Fact.network, known_network, required=not usual_network) or usual_network
        if (fact := row.choice(Fact.fact)) is None:
            continue
        when, fuel = row.get(Fact.year, year, _YEAR in fact.path), row.get(Fact.fuel, str, _FUEL in fact.path)
        value, before = (
            row.get(Fact.value, fact.parse),
            row.get(Fact.before, number if fact.parse is quantity else fact.parse),
        )
        if row.faulty or network is None:
            continue
        path = ("networks", network, *_path(fact, when, fuel))
        now = _stored(project.utility.networks.get(network), path[2:])
        if path in entered:
            if entered[path] != value:
                row.fail(
                    Fact.value, _("A row above gives another value for the same thing. Keep the one that is right.")
                )
        elif now != value and row.is_current(Fact.value, now, before):
            draft.set(UTILITY_FILE, path, Cited(value, row.cell(Fact.value)))
            what = " ".join(filter(None, (row.text(Fact.fact), fuel, typed(when))))
            draft.done.append(f"{network}: {what}: {typed(value)}")
        entered[path] = value
    for row in rows:
        _require_pair(row, entered, project, usual_network)


def _require_pair(row: Row, entered: dict[KeyPath, Any], project: Project, usual_network: str | None) -> None:
    fact = None if row.faulty else row.choice(Fact.fact)
    network = network_named(project, row.text(Fact.network)) or usual_network
    if fact and network and fact.path[0] == "losses":
        paths = [("losses", str(row.get(Fact.year, year)), key) for key in ("feed_in", "delivered")]
        known = project.utility.networks.get(network)
        if not all(("networks", network, *path) in entered or _stored(known, path) for path in paths):
            row.fail(Fact.value, _("A year needs both „Einspeisung“ and „Abgabe“. Enter the other one too."))


def _path(fact: _Fact, when: int | None, fuel: str | None) -> KeyPath:
    return tuple({_YEAR: str(when), _FUEL: fuel or ""}.get(step, step) for step in fact.path)


def _stored(network: Network | None, path: KeyPath) -> Any:
    value: Any = network
    for step in path:
        if value is not None:
            entries = value if hasattr(value, "items") else key_values(value)
            value = {str(key): each for key, each in entries.items()}.get(step)
    return value.target if isinstance(value, Link) else value
