"""Who publishes, and the facts about its networks."""

from collections.abc import Mapping
from datetime import date
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.forms import Group, ListOf, Named, OneOf, Part, Plain, Whole
from fwpub.model.keys import FORMAT_KEY, Key, key, keyed, keys_of


class Link(NamedTuple):
    """A web address, or the path of a file in site_src/."""

    target: str
    location: Location = NOWHERE


def is_url(target: str) -> bool:
    return target.lower().startswith(("https://", "http://"))


_YEAR = Whole(limits.FIRST_YEAR, limits.LAST_YEAR)


@keyed()
class Losses:
    """One year's heat in MWh."""

    feed_in: Figure = key(Plain.NOT_NEGATIVE, "Ins Netz eingespeiste Wärme in MWh.", affects="label", recorded=False)
    delivered: Figure = key(
        Plain.NOT_NEGATIVE, "Nutzbare Wärmeabgabe in MWh, mit Eigenverbrauch.", affects="label", recorded=False
    )
    location: Location = NOWHERE

    @property
    def lost(self) -> Figure:
        return Figure(self.feed_in.value - self.delivered.value, max(self.feed_in.places, self.delivered.places))

    @property
    def share(self) -> Figure | None:
        """Of what was fed in, in per cent."""
        return rounded(100 * self.lost.value / self.feed_in.value, 1) if self.feed_in.value else None


@keyed()
class Network:
    id: str
    name: str = key(Plain.TEXT, "Name des Netzes.", affects="label", recorded=False, required=False)
    losses: Mapping[int, Losses] = key(
        Named(_YEAR, Part(Losses)),
        "Einspeisung und Abgabe je Jahr, etwa 2025: {feed_in: 18240, delivered: 16010}.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    primary_energy_factor: Figure | None = key(
        Plain.NOT_NEGATIVE, "Primärenergiefaktor des Netzes.", affects="label", recorded=False, default=None
    )
    renewable_share: Figure | None = key(
        Plain.PERCENT,
        "Anteil erneuerbarer Energien in Prozent, ohne Abwärme.",
        affects="label",
        recorded=False,
        default=None,
    )
    energy_mix: Mapping[int, Mapping[str, Figure]] = key(
        Named(_YEAR, Named(Plain.TEXT, Plain.PERCENT)),
        "Anteil jedes Energieträgers in Prozent, je Jahr, etwa 2025: {Erdgas: 62, Abwärme: 38}.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    chp_share: Mapping[int, Figure] = key(
        Named(_YEAR, Plain.PERCENT),
        "Anteil der Wärme aus Kraft-Wärme-Kopplung in Prozent, je Jahr, etwa 2025: 71.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    emission_factor: Mapping[int, Figure] = key(
        Named(_YEAR, Plain.NOT_NEGATIVE),
        "Kilogramm CO₂ je Kilowattstunde Wärme, je Jahr, etwa 2025: 0.182.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    roadmap: Link | None = key(
        Plain.LINK,
        "Ausbau- und Dekarbonisierungsfahrplan: Datei in site_src/ oder Adresse.",
        affects="label",
        recorded=False,
        default=None,
    )
    location: Location = NOWHERE


@keyed()
class Waiver:
    code: str = key(
        Plain.ID,
        "Der Code der Warnung. Er steht in eckigen Klammern am Ende der Meldung.",
        affects="label",
        recorded=False,
    )
    reason: str = key(Plain.TEXT, "Warum die Warnung hier nicht zutrifft.", affects="label", recorded=False)
    subject: str | None = key(
        Plain.ID,
        "Kennung des Tarifs, der Reihe oder des Netzes. Ohne sie gilt die Ausnahme für alle.",
        affects="label",
        recorded=False,
        name="for",
        default=None,
    )
    period: str | None = key(
        Plain.PERIOD,
        "Zeitraum oder Tag, für den die Ausnahme gilt. Pflicht bei implausible-value.",
        affects="label",
        recorded=False,
        default=None,
    )
    location: Location = NOWHERE


@keyed()
class StandardCase:
    """A customer by whom prices are compared."""

    name: str = key(Plain.TEXT, "Name des Falls, etwa Einfamilienhaus.", affects="label", recorded=False)
    kw: Figure = key(Plain.POSITIVE, "Anschlussleistung in kW.", affects="label", recorded=False)
    # Whole, so that 27.000 is refused and never read as 27.
    kwh: int = key(Whole(1, 10**9), "Verbrauch im Jahr in kWh, ohne Tausenderpunkt.", affects="label", recorded=False)
    is_home: bool = False  # a tariff for businesses then has no figure for it


STANDARD_CASES = (
    StandardCase("Einfamilienhaus", Figure.of("15"), 27_000, is_home=True),
    StandardCase("Mehrfamilienhaus", Figure.of("160"), 288_000, is_home=True),
    StandardCase("Gewerbe oder Industrie", Figure.of("600"), 1_080_000),
)
EXPORT_COLUMNS = (
    *("tariff", "price", "band", "unit", "adjusted_on", "since", "until", "net", "formula_net", "vat", "gross"),
    *("status", "billing_key", "fee", "name", "tariff_name", "corrected_on", "settled_on"),
)


@keyed()
class ExportLayout:
    """The table that the billing system reads."""

    columns: Mapping[str, str] = key(
        Named(OneOf(EXPORT_COLUMNS), Plain.TEXT),
        "Die Spalten in ihrer Reihenfolge, jede mit ihrer Überschrift, etwa {billing_key: Preisart, net: Betrag}.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    dates: Literal["iso", "german"] = key(
        OneOf(("iso", "german")),
        "iso schreibt 2027-01-31 (Vorgabe), german schreibt 31.01.2027.",
        affects="label",
        recorded=False,
        default="iso",
    )
    open_end: str | None = key(
        Plain.TEXT,
        "Was als letzter Tag dasteht, wenn ein Preis kein Ende hat, etwa 31.12.9999. Sonst bleibt das Feld leer.",
        affects="label",
        recorded=False,
        default=None,
    )


_LEGAL_TEXTS = (
    Key("imprint", Plain.LINK, "Impressum.", affects="label", recorded=False),
    Key("privacy", Plain.LINK, "Datenschutzerklärung.", affects="label", recorded=False),
    Key("terms", Plain.LINK, "Allgemeine Versorgungsbedingungen.", affects="label", recorded=False),
    Key("disputes", Plain.LINK, "Hinweis zur Verbraucherschlichtung.", affects="label", recorded=False),
)


@keyed()
class Utility:
    name: str = key(Plain.TEXT, "Name des Versorgers, wie er auf der Website steht.", affects="label", recorded=False)
    example: bool = key(
        Plain.FLAG,
        "true kennzeichnet jede Seite als Beispiel und hält Suchmaschinen fern.",
        affects="label",
        recorded=False,
        default=False,
    )
    as_of: date | None = key(
        Plain.DATE,
        "Legt das heutige Datum fest. Nur in einem Beispiel erlaubt.",
        affects="label",
        recorded=False,
        default=None,
    )
    outlook: bool = key(
        Plain.FLAG,
        "true: Die Website zeigt für jeden Tarif eine Schätzung seiner nächsten Anpassung.",
        affects="label",
        recorded=False,
        default=False,
    )
    legal: Mapping[str, Link] = key(
        Group(_LEGAL_TEXTS),
        "Die Rechtstexte: je eine Datei in site_src/ oder eine Adresse.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    networks: Mapping[str, Network] = key(
        Named(Plain.ID, Part(Network)),
        "Die Wärmenetze, jedes unter seiner Kennung.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    approval: bool = key(
        Plain.FLAG,
        "true: Neue Preise erscheinen erst, wenn eine zweite Person sie freigegeben hat.",
        affects="label",
        recorded=False,
        default=False,
    )
    cases: tuple[StandardCase, ...] = key(
        ListOf(Part(StandardCase)),
        "Eigene Vergleichsfälle anstelle der drei Standardfälle.",
        affects="label",
        recorded=False,
        default=STANDARD_CASES,
    )
    export: ExportLayout = key(
        Part(ExportLayout),
        "Der Aufbau der Tabelle, die Ihr Abrechnungssystem einliest.",
        affects="label",
        recorded=False,
        default=ExportLayout(),
    )
    waivers: tuple[Waiver, ...] = key(
        ListOf(Part(Waiver)),
        "Warnungen von fwpub check, die Sie mit Begründung hinnehmen.",
        affects="label",
        recorded=False,
        default=(),
    )
    location: Location = NOWHERE


UTILITY_KEYS = (FORMAT_KEY, *keys_of(Utility))
