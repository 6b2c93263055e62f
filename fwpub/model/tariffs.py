"""A tariff, and its terms as they stand from each change on."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import field
from datetime import date
from functools import cached_property
from operator import attrgetter
from typing import Literal, get_args

from fwpub.model import limits
from fwpub.model.clauses import Constant, Input, Price, VatKind
from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.forms import Group, ListOf, Named, OneOf, Part, Plain, Whole
from fwpub.model.keys import FORMAT_KEY, Billing, Key, KeyPath, billing_of, key, keyed, keys_of, with_billing

ChangeKind = Literal["rebasing", "replacement", "agreement", "prices"]
Listing = Literal["public", "closed", "internal"]

_SINCE = attrgetter("since")


@keyed()
class Quantity:
    name: str = key(Plain.TEXT, "Name der Menge.", affects="label", recorded=False)
    unit: str = key(Plain.TEXT, "Ihre Einheit, etwa l/h.", affects="label", recorded=False)
    default: Figure | None = key(
        Plain.NOT_NEGATIVE,
        "Gilt, wo ein Kunde nichts angibt, und in den Standardfällen.",
        affects="sheet",
        recorded=True,
        default=None,
    )


@keyed()
class Document:
    name: str = key(Plain.TEXT, "Titel der Unterlage.", affects="label", recorded=False)
    link: str = key(Plain.ADDRESS, "Datei in site_src/ oder Adresse.", affects="label", recorded=False)
    # The type is quoted because the field's name hides it.
    date: "date | None" = key(Plain.DATE, "Stand der Unterlage.", affects="label", recorded=False, default=None)
    location: Location = NOWHERE


@keyed(compared="period")
class Fee:
    """Has one of `net`, `gross` and `text`. As with prices, `==` means "costs the same"."""

    id: str
    name: str = key(Plain.TEXT, "Name des Entgelts.", affects="label", recorded=True)
    net: Figure | None = key(
        Plain.NUMBER,
        "Nettobetrag. Ein Entgelt hat net, gross oder text.",
        affects="period",
        recorded=True,
        default=None,
    )
    gross: Figure | None = key(
        Plain.NUMBER,
        "Bruttobetrag. Er bleibt, wenn sich die Umsatzsteuer ändert.",
        affects="period",
        recorded=True,
        default=None,
    )
    text: str | None = key(
        Plain.TEXT, "Text statt eines Betrags, etwa: nach Aufwand.", affects="period", recorded=True, default=None
    )
    vat: VatKind = key(
        OneOf(get_args(VatKind)),
        "Umsatzsteuer: standard (Vorgabe), heat (wie Wärme), reduced (ermäßigt) oder none (keine).",
        affects="period",
        recorded=True,
        default="standard",
    )
    unit: str | None = key(Plain.TEXT, "Einheit, etwa EUR/m.", affects="period", recorded=True, default=None)
    group: str | None = key(
        Plain.TEXT, "Überschrift, unter der das Entgelt steht.", affects="label", recorded=True, default=None
    )
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    location: Location = field(default=NOWHERE, compare=False)

    @property
    def stated(self) -> dict[str, Figure | str]:
        """What it costs, under the keys of the tariff file. The VAT comes last."""
        keys = sorted(keys_of(Fee), key=lambda each: each.name == "vat")
        values = {each.name: getattr(self, each.attribute) for each in keys if each.affects == "period"}
        return {name: value for name, value in values.items() if value is not None}


@keyed(compared="sheet")
class Concession:
    """The utility charges less than the clause allows, for a while and without touching the clause.

    If the clause gives 14.20 ct/kWh, `{price: AP, from: 2024-02-01, cap: 12}` bills 12.00 from February on, `minus: 1`
    would bill 13.20, and `percent: 10` would bill 12.78. A concession has exactly one of these three. The period and
    its 14.20 stay as they are, and a chained price goes on from 14.20. A cap above the clause's amount changes nothing.
    """

    price: str = key(Plain.SYMBOL, "Kürzel des Preises.", affects="sheet", recorded=True)
    since: date = key(Plain.DATE, "Erster Tag des Nachlasses.", affects="sheet", recorded=True, name="from")
    until: date | None = key(
        Plain.LAST_DAY, "Letzter Tag des Nachlasses.", affects="sheet", recorded=True, default=None
    )
    cap: Figure | None = key(
        Plain.NOT_NEGATIVE,
        "Höchster Preis, netto oder bei basis: gross brutto. Ein Nachlass hat cap, minus oder percent.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    minus: Figure | None = key(
        Plain.NOT_NEGATIVE,
        "Abzug vom Preis, netto oder bei basis: gross brutto.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    percent: Figure | None = key(Plain.PERCENT, "Abzug in Prozent.", affects="sheet", recorded=True, default=None)
    band: int | None = key(
        Whole(1, limits.BANDS), "Nummer der Stufe, ab 1.", affects="sheet", recorded=True, default=None
    )
    reason: str | None = key(Plain.TEXT, "Begründung für Kunden.", affects="label", recorded=True, default=None)
    location: Location = field(default=NOWHERE, compare=False)

    @property
    def kind(self) -> Literal["cap", "minus", "percent"]:
        return "cap" if self.cap is not None else "minus" if self.minus is not None else "percent"

    @property
    def amount(self) -> Figure:
        amount: Figure = getattr(self, self.kind)
        return amount

    def overlaps(self, since: date, until: date | None) -> bool:
        return (until is None or self.since <= until) and (self.until is None or since <= self.until)


@keyed()
class Change:
    """Why the terms differ from some day on. What differs is in the `Terms` that hold this change.

    A tariff file is not edited when the contract changes, since old prices must stay computable. It gains an entry
    such as `{from: 2025-03-01, kind: agreement, constants: {AP_0: 11}}`, and each price that uses AP_0 starts a period
    on 1 March. A `rebasing` or `replacement` only swaps an index for its successor and is not meant to move a price, so
    its inputs and constants wait for each price's next adjustment.
    """

    announced: date | None = key(
        Plain.DATE, "Tag der öffentlichen Bekanntgabe.", affects="label", recorded=False, default=None
    )
    kind: ChangeKind | None = key(
        OneOf(get_args(ChangeKind)),
        "rebasing: neues Basisjahr. replacement: Ersatz eines eingestellten Index. agreement: Vereinbarung. "
        "prices: neue Beträge.",
        affects="period",
        recorded=False,
        default=None,
    )
    reason: str | None = key(Plain.TEXT, "Begründung für Kunden.", affects="label", recorded=False, default=None)
    states_initial: frozenset[str] = frozenset()  # the prices whose `initial` holds again
    location: Location = NOWHERE

    @property
    def waits(self) -> bool:
        """Whether its inputs and constants wait for each price's next adjustment."""
        return self.kind in ("rebasing", "replacement")


@keyed(eq=False)
class Terms:
    """Everything that a tariff says from `since` until its next change: the file, with every change so far applied.

    A file that starts on 2024-01-01 with `min_kw: 10`, and has the change `{from: 2025-01-01, min_kw: 15}`, gives two
    Terms. Both are complete: the second has the prices, inputs and fees of the first, and only another minimum load. So
    no code outside `reading` applies a change; it asks `Tariff.terms_on` for the day's terms. Terms hold rules and no
    computed amounts. These are the keys that a change may alter.
    """

    since: date
    change: Change | None  # None for the terms that the tariff starts with
    name: str = key(Plain.TEXT, "Name des Tarifs, wie Kunden ihn lesen.", affects="label", recorded=True)
    network: str | None = key(
        Plain.ID, "Kennung des Netzes aus data/utility.yaml.", affects="label", recorded=False, default=None
    )
    valid_until: date | None = key(
        Plain.LAST_DAY,
        "Letzter Tag des Tarifs. Seine Seiten bleiben danach erhalten.",
        affects="period",
        recorded=True,
        default=None,
    )
    min_kw: Figure | None = key(
        Plain.NOT_NEGATIVE, "Kleinste Leistung in kW, die berechnet wird.", affects="sheet", recorded=True, default=None
    )
    kw_step: Figure | None = key(
        Plain.POSITIVE,
        "Die Leistung wird auf ein Vielfaches hiervon aufgerundet.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    min_kwh: Figure | None = key(
        Plain.NOT_NEGATIVE,
        "Mindestabnahme: kleinster Verbrauch in kWh, der im Jahr berechnet wird.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    min_hours: Figure | None = key(
        Plain.NOT_NEGATIVE,
        "Mindestabnahme in Stunden: Im Jahr wird mindestens die berechnete Leistung mal so viele Stunden berechnet.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    kwh_per_tonne: Figure | None = key(
        Plain.POSITIVE, "kWh je Tonne Dampf. Nötig für Preise in EUR/t.", affects="sheet", recorded=True, default=None
    )
    prorate: Literal["days", "months"] = key(
        OneOf(("days", "months")),
        "Jahrespreise anteilig nach Tagen (days, Vorgabe) oder nach Monaten (months).",
        affects="sheet",
        recorded=True,
        default="days",
    )
    audience: Literal["consumers", "business"] = key(
        OneOf(("consumers", "business")),
        "consumers (Vorgabe): Bruttopreise zuerst. business: Industriekunden, Nettopreise zuerst.",
        affects="label",
        recorded=False,
        default="consumers",
    )
    listing: Listing = key(
        OneOf(get_args(Listing)),
        "public (Vorgabe). closed: nur für Bestandskunden. internal: wird berechnet, steht aber nicht auf der Website.",
        affects="label",
        recorded=True,
        default="public",
    )
    order: Figure | None = key(
        Plain.NUMBER,
        "Platz in der Liste der Tarife. Die kleinste Zahl steht vorn.",
        affects="label",
        recorded=False,
        default=None,
    )
    aliases: tuple[str, ...] = key(
        ListOf(Plain.TEXT), "Die Namen des Tarifs auf Rechnungen.", affects="label", recorded=False, default=()
    )
    documents: tuple[Document, ...] = key(
        ListOf(Part(Document)),
        "Bedingungen und andere Unterlagen zum Tarif.",
        affects="label",
        recorded=False,
        default=(),
    )
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    quantities: Mapping[str, Quantity] = key(
        Named(Plain.TEXT, Part(Quantity)),
        "Was außer kW und kWh abgerechnet wird, etwa der Durchfluss.",
        affects="label",
        recorded=False,
        default_factory=dict,
    )
    constants: Mapping[str, Constant] = key(
        Named(Plain.SYMBOL, Part(Constant)),
        "Feste Werte der Formeln, etwa AP_0: 44,29.",
        affects="period",
        recorded=True,
        default_factory=dict,
    )
    prices: Mapping[str, Price] = key(
        Named(Plain.SYMBOL, Part(Price)),
        "Die Preise, jeder unter seinem Kürzel.",
        affects="period",
        recorded=True,
        required=True,
        default_factory=dict,
    )
    inputs: Mapping[str, Input] = key(
        Named(Plain.SYMBOL, Part(Input)),
        "Die Eingangsgrößen der Formeln: Indizes, Börsenpreise, Umlagen.",
        affects="period",
        recorded=True,
        default_factory=dict,
    )
    fees: Mapping[str, Fee] = key(
        Named(Plain.ID, Part(Fee)),
        "Die Entgelte, jedes unter seiner Kennung.",
        affects="period",
        recorded=True,
        default_factory=dict,
    )
    places: Mapping[KeyPath, Location] = field(
        default_factory=dict
    )  # of the keys, in a tariff with `extends` or `listing`

    def place_of(self, path: KeyPath) -> Location | None:
        """Of a key such as ("prices", "AP", "round"), or where that is absent of the entry that would hold it."""
        return next(filter(None, (self.places.get(path[:end]) for end in range(len(path), 0, -1))), None)

    @cached_property
    def billing(self) -> Billing:
        """The billing rules, and how each price is billed. Another value starts a sheet, though no period."""
        return billing_of(self)

    @property
    def rules(self) -> Billing:
        """The part of `billing` that belongs to no single price."""
        return frozenset(entry for entry in self.billing if entry[0][0] != "prices")

    def with_rules(self, rules: Billing) -> "Terms":
        return with_billing(self, self.billing - self.rules | rules)


@keyed(eq=False)
class Tariff:
    """One file of data/tariffs/: what one group of customers pays, over the whole life of their contract.

    `history` has the terms that the tariff starts with, and one more entry for each change. For a tariff from 2020 with
    changes in 2022 and 2024, `terms_on(date(2023, 5, 1))` is the second of three. Concessions carry their own dates and
    may outlast a change, so they stand beside the history and not in it.
    """

    id: str
    history: tuple[Terms, ...]  # in date order; several changes may share a day
    concessions: tuple[Concession, ...] = key(
        ListOf(Part(Concession)),
        "Nachlässe: Sie berechnen weniger, als die Klausel ergibt.",
        affects="sheet",
        recorded=True,
        default=(),
    )
    location: Location = NOWHERE
    is_whole: bool = True  # False where a fault, which is reported, kept a part of the file from being read
    clause_files: tuple[str, ...] = ()  # that it extends, the nearest last

    @property
    def files(self) -> tuple[str, ...]:
        return (*self.clause_files, self.location.file)

    @property
    def is_internal(self) -> bool:
        return self.history[0].listing == "internal"

    @property
    def valid_from(self) -> date:
        return self.history[0].since

    @property
    def valid_until(self) -> date | None:
        return self.history[-1].valid_until

    @property
    def lasting_terms(self) -> list[Terms]:
        """Those that hold for a day or more: of several changes on one day, the last."""
        return list({terms.since: terms for terms in self.history}.values())

    def in_force(self, day: date) -> bool:
        return self.valid_from <= day and (self.valid_until is None or day <= self.valid_until)

    def names_until(self, day: date) -> list[str]:
        """What a bill may have called it by that day, the newest first: its names and aliases."""
        history = (terms for terms in reversed(self.history) if terms.since <= max(day, self.valid_from))
        return list(dict.fromkeys(name for terms in history for name in (*terms.aliases, terms.name)))

    def terms_on(self, day: date) -> Terms:
        """Before the tariff starts, the terms that it will start with."""
        return self.history[max(bisect_right(self.history, day, key=_SINCE) - 1, 0)]


# The dates and the list of changes have no field: reading turns them into `Tariff.history`.
CHANGE_KEYS = (
    Key("from", Plain.DATE, "Tag, ab dem die Änderung gilt.", affects="period", recorded=False, required=True),
    *keys_of(Change),
)
TARIFF_KEYS = (
    FORMAT_KEY,
    Key(
        "extends",
        Plain.ID,
        "Kennung einer Klausel in data/clauses. Nennen Sie hier nur, was von ihr abweicht.",
        affects="period",
        recorded=False,
    ),
    Key("valid_from", Plain.DATE, "Erster Tag des Tarifs.", affects="period", recorded=False, required=True),
    *keys_of(Terms),
    *keys_of(Tariff),
    Key(
        "changes",
        ListOf(Group(CHANGE_KEYS)),
        "Änderungen ab einem Tag. Nennen Sie nur, was sich ändert; null entfernt einen Eintrag.",
        affects="period",
        recorded=False,
    ),
)
