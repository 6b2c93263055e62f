"""Prices, inputs and constants. `==` looks only at the keys that start a period, so it means "prices the same"."""

from collections.abc import Mapping
from dataclasses import field, replace
from datetime import date
from typing import Literal, get_args

from fwpub.model import limits
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.forms import ListOf, Named, OneOf, Part, Plain, SetOf, Switch, Whole
from fwpub.model.immutable import immutable, lazy
from fwpub.model.keys import Billing, billing_of, inline, key, keyed, same_key
from fwpub.model.periods import DayOfYear, Period
from fwpub.model.series import Status
from fwpub.model.units import Unit

Role = Literal["fuel", "cost", "market"]
VatKind = Literal["heat", "standard", "reduced", "none"]
BASE_SUFFIX = "_0"
_ROLES = SetOf(OneOf(get_args(Role)))
_MONTHS = Whole(-limits.WINDOW_MONTHS, limits.WINDOW_MONTHS)


@keyed(compared="period")
class Constant:
    figure: Figure = key(
        Plain.NUMBER,
        "Der Wert. Er entfällt, wenn jede Stufe ihren eigenen hat.",
        affects="period",
        recorded=True,
        name="value",
    )
    name: str | None = key(Plain.TEXT, "Wofür er steht, für Kunden.", affects="label", recorded=True, default=None)
    unit: str | None = key(Plain.TEXT, "Seine Einheit.", affects="label", recorded=True, default=None)
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    status: Status = key(
        OneOf(("final", "example")),
        "example kennzeichnet einen erfundenen Wert.",
        affects="label",
        recorded=True,
        default="final",
    )
    location: Location = field(default=NOWHERE, compare=False)


@immutable()
class Given:
    """What is taken over for one date instead of being computed: one figure, or one for each band."""

    figures: tuple[Figure, ...]
    location: Location = field(default=NOWHERE, compare=False)


@keyed(compared="period")
class Window:
    """Which observations of a series an input takes.

    An index is published weeks after its month, so a contract looks back from the day on which the price adjusts.
    Months count from that day's month, which is 0. For 1 April, `mean: [-6, -4]` is the mean of October to December,
    and `at: -3` is January alone. The other keys narrow the choice: `days: [15]` takes only the 15th of each month from
    a daily series. In a file, these keys stand among those of the input.
    """

    series: str = key(Plain.ID, "Kennung der Reihe in data/series.", affects="period", recorded=True)
    mean: tuple[int, int] | None = key(
        ListOf(_MONTHS, length=2),
        "Mittel über Monate, gezählt ab dem Monat der Anpassung: [-6, -4] ist zum 1. April Oktober bis Dezember.",
        affects="period",
        recorded=True,
        default=None,
    )
    at: int = key(
        _MONTHS,
        "Der Wert zum Anpassungstermin, verschoben um so viele Monate.",
        affects="period",
        recorded=True,
        default=0,
    )
    days: tuple[str, ...] = key(
        ListOf(Plain.DAY_OF_MONTH),
        "Nur diese Tage jedes Monats, etwa [15] oder [wed1, wed3].",
        affects="period",
        recorded=True,
        default=(),
    )
    delivery: Literal["month", "quarter", "season", "year"] | None = key(
        OneOf(("month", "quarter", "season", "year")),
        "Nur Preise für die Lieferung im Monat, im Quartal, in der Saison oder im Jahr der Anpassung.",
        affects="period",
        recorded=True,
        default=None,
    )
    known_by: int | None = key(
        _MONTHS,
        "Nur Werte, die bis zum Anpassungstermin, verschoben um so viele Monate, bekannt gegeben waren.",
        affects="period",
        recorded=True,
        default=None,
    )
    carry_last: bool = key(
        Switch("last"),
        "last: Ein nicht veröffentlichter Wert wird durch den letzten davor ersetzt.",
        affects="period",
        recorded=True,
        name="missing",
        default=False,
    )


@keyed(compared="period")
class Input:
    """A name in a formula whose value is found anew at each adjustment, such as a wage index or the price of gas.

    The value comes from a series through a `window`, or from a `formula` over other inputs and constants. A value that
    is `given` for a date goes before either. Contracts compare the value with the one at their signing, the base:
    `G: {series: gas, mean: [-6, -4], base: 80}` defines both G and G_0, and with a mean of 100, G/G_0 is 1.25.
    """

    symbol: str
    window: Window | None = inline(Window, default=None)
    formula: Formula | None = key(
        Plain.FORMULA,
        "Formel aus anderen Eingangsgrößen und festen Werten, statt einer Reihe.",
        affects="period",
        recorded=True,
        default=None,
    )
    given: Mapping[date, Given] = key(
        Plain.GIVEN_VALUES,
        "Übernommene Werte je Anpassungstermin.",
        affects="period",
        recorded=True,
        default_factory=dict,
    )
    anchor: DayOfYear | None = key(
        Plain.DAY_OF_YEAR,
        "Gezählt wird ab dem letzten solchen Tag, etwa 01-01, statt ab dem Anpassungstermin.",
        affects="period",
        recorded=True,
        default=None,
    )
    via_months: bool = key(
        Switch("months"),
        "months: das Mittel der Monatsmittel.",
        affects="period",
        recorded=True,
        name="via",
        default=False,
    )
    weights: tuple[Figure, ...] | None = key(
        ListOf(Plain.NOT_NEGATIVE, length=12),
        "Zwölf Gewichte für die Monate, Januar zuerst.",
        affects="period",
        recorded=True,
        default=None,
    )
    rounding: Rounding | None = key(
        Plain.ROUNDING,
        "Zahl der Nachkommastellen, auf die der Wert gerundet wird.",
        affects="period",
        recorded=True,
        name="round",
        default=None,
    )
    base: Figure | None = key(
        Plain.NUMBER,
        "Basiswert laut Vertrag. In Formeln heißt er wie die Eingangsgröße, mit _0 am Ende.",
        affects="period",
        recorded=True,
        default=None,
    )
    base_period: tuple[Period, Period] | None = key(
        Plain.MONTH_SPAN,
        "Erster und letzter Monat, deren Mittel der Basiswert ist.",
        affects="label",
        recorded=False,
        default=None,
    )
    roles: frozenset[Role] = key(
        _ROLES,
        "Wofür der Wert steht: fuel (Brennstoff), cost (Kosten), market (Wärmemarkt), auch mehreres.",
        affects="label",
        recorded=True,
        name="role",
        default=frozenset(),
    )
    name: str | None = key(
        Plain.TEXT, "Wofür der Wert steht, für Kunden.", affects="label", recorded=True, default=None
    )
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    location: Location = field(default=NOWHERE, compare=False)
    base_location: Location = field(default=NOWHERE, compare=False)

    @property
    def base_symbol(self) -> str:
        return self.symbol + BASE_SUFFIX


@keyed(compared="period")
class Band:
    """One row of a price's bands. In a file, every key of the row that is not declared here is one of its constants."""

    number: int  # from 1
    unit: Unit = key(
        Plain.UNIT, "Einheit, wenn sie von der des Preises abweicht.", affects="period", recorded=True, required=False
    )
    up_to: Figure | None = key(
        Plain.POSITIVE,
        "Obergrenze, einschließlich. Die letzte Stufe braucht keine.",
        affects="period",
        recorded=True,
        default=None,
    )
    constants: Mapping[str, Figure] = field(default_factory=dict)
    name: str | None = key(
        Plain.TEXT, "Name der Stufe. Pflicht bei choice.", affects="label", recorded=True, default=None
    )
    billing_key: str | None = key(
        Plain.TEXT, "Bezeichnung im Abrechnungssystem.", affects="label", recorded=False, default=None
    )
    location: Location = field(default=NOWHERE, compare=False)


@keyed(compared="period")
class Bands:
    mode: Literal["tier", "zone", "choice"] = key(
        OneOf(("tier", "zone", "choice")),
        "tier: Die Stufe gilt für die ganze Menge. zone: jede für ihren Anteil. choice: Der Kunde wählt.",
        affects="period",
        recorded=True,
    )
    by: str = key(
        Plain.TEXT,
        "Wonach gestuft wird: kw (Vorgabe), kwh oder eine Menge aus quantities.",
        affects="period",
        recorded=True,
        default="kw",
    )
    rows: tuple[Band, ...] = key(
        ListOf(Part(Band)),
        "Die Stufen, aufsteigend. Jeder weitere Schlüssel ist ein fester Wert dieser Stufe.",
        affects="period",
        recorded=True,
        required=True,
        default=(),
    )


@keyed(compared="sheet")
class FactorRow:
    percent: Figure = key(
        Plain.PERCENT, "So viel Prozent des Betrags werden berechnet.", affects="sheet", recorded=True
    )
    up_to: Figure | None = key(
        Plain.POSITIVE,
        "Obergrenze, einschließlich. Die letzte Zeile braucht keine.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    location: Location = field(default=NOWHERE, compare=False)


@keyed(compared="sheet")
class Factor:
    """Scales a price's lines on a bill, for instance to reward a low return temperature. The price itself stays."""

    by: str = key(
        Plain.TEXT,
        "Wonach sich der Anteil richtet: eine Menge aus quantities, kw oder kwh.",
        affects="sheet",
        recorded=True,
    )
    rows: tuple[FactorRow, ...] = key(
        ListOf(Part(FactorRow)), "Die Anteile, aufsteigend.", affects="sheet", recorded=True
    )

    def __str__(self) -> str:
        return f"{self.by}: " + ", ".join(f"{row.percent} % ≤ {row.up_to or '∞'}" for row in self.rows)


@keyed(compared="period")
class Price:
    """One line of a price sheet, such as the Arbeitspreis: the rule that gives its amounts, and not an amount itself.

    On each day in `adjusts` the formula is worked out and rounded, and that net amount holds until the next such day.
    That stretch is a period. With `adjusts: quarterly`, `formula: 10 * (0.3 + 0.7 * G/G_0)` and `round: 2`, a quarter
    in which G is 1.25 times its base costs 11.75. A price with `bands` has one amount for each row, all from the same
    formula. One that is not `billed` is only shown, for instance a factor that other formulas name.
    """

    symbol: str
    name: str = key(Plain.TEXT, "Name des Preises, etwa Arbeitspreis.", affects="label", recorded=True)
    unit: Unit = key(
        Plain.UNIT, "Einheit, etwa ct/kWh, EUR/MWh, EUR/kW/a oder EUR/month.", affects="period", recorded=True
    )
    adjusts: tuple[DayOfYear, ...] = key(
        Plain.RHYTHM,
        "Wann der Preis angepasst wird: monthly, quarterly, yearly, never oder Tage wie [04-01, 10-01].",
        affects="period",
        recorded=True,
    )
    rounding: Rounding = key(
        Plain.ROUNDING,
        "Zahl der Nachkommastellen, oder {step: 0.05}. Gerundet wird kaufmännisch.",
        affects="period",
        recorded=True,
        name="round",
    )
    formula: Formula | None = key(
        Plain.FORMULA,
        "Die Preisformel, etwa AP_0 * (0,3 + 0,7 * G/G_0). Ohne sie braucht jeder Zeitraum einen Betrag unter given.",
        affects="period",
        recorded=True,
        default=None,
    )
    initial: Formula | None = key(
        Plain.FORMULA,
        "Preis bis zur ersten Anpassung, nur aus festen Werten.",
        affects="period",
        recorded=True,
        default=None,
    )
    advance: Formula | None = key(
        Plain.FORMULA,
        "Abschlagspreis, bis die Werte der Formel vorliegen: aus festen Werten, oder prev(AP) für den Preis davor.",
        affects="period",
        recorded=True,
        default=None,
    )
    given: Mapping[date, Given] = key(
        Plain.GIVEN_AMOUNTS,
        "Übernommene Preise je Beginn eines Zeitraums; bei Stufen eine Liste.",
        affects="value",
        recorded=True,
        default_factory=dict,
    )
    bands: Bands | None = key(
        Part(Bands),
        "Stufen, Zonen oder eine Auswahl mit eigenen Beträgen.",
        affects="period",
        recorded=True,
        default=None,
    )
    seasons: Mapping[DayOfYear, Mapping[str, Figure]] = key(
        Named(Plain.DAY_OF_YEAR, Named(Plain.SYMBOL, Plain.NUMBER)),
        "Feste Werte, die jedes Jahr ab einem Tag gelten, etwa {05-01: {AP_0: 12}, 10-01: {AP_0: 6.8}}.",
        affects="period",
        recorded=True,
        default_factory=dict,
    )
    stated_as: Literal["net", "gross"] = key(
        OneOf(("net", "gross")),
        "gross: Formel, Beträge und Nachlässe enthalten die Umsatzsteuer, und der Bruttopreis bleibt, wenn sie sich "
        "ändert. Vorgabe: net.",
        affects="period",
        recorded=True,
        name="basis",
        default="net",
    )
    vat: VatKind = key(
        OneOf(get_args(VatKind)),
        "Umsatzsteuer: heat (wie Wärme, Vorgabe), standard (Regelsatz), reduced (ermäßigt) oder none (keine).",
        affects="sheet",
        recorded=True,
        default="heat",
    )
    gross_places: int | None = key(
        Whole(0, limits.PLACES),
        "Nachkommastellen des Bruttopreises, wenn er andere hat als der Nettopreis.",
        affects="sheet",
        recorded=True,
        name="round_gross",
        default=None,
    )
    factor: Factor | None = key(
        Part(Factor),
        "Ein Anteil, mit dem die Rechnung diesen Preis malnimmt, etwa nach der Rücklauftemperatur.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    per: str | None = key(
        Plain.TEXT,
        "Die Menge aus quantities, je deren Einheit der Preis gilt.",
        affects="sheet",
        recorded=True,
        default=None,
    )
    billed: bool = key(
        Plain.FLAG, "false: wird nur gezeigt und geht in keine Summe ein.", affects="sheet", recorded=True, default=True
    )
    roles: frozenset[Role] = key(
        _ROLES,
        "Wofür der Preis in anderen Formeln steht: fuel (Brennstoff), cost (Kosten), market (Wärmemarkt).",
        affects="label",
        recorded=True,
        name="role",
        default=frozenset(),
    )
    billing_key: str | None = key(
        Plain.TEXT, "Bezeichnung im Abrechnungssystem.", affects="label", recorded=False, default=None
    )
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    location: Location = field(default=NOWHERE, compare=False)
    season_locations: Mapping[DayOfYear, Location] = field(default_factory=dict, compare=False)

    @property
    def billing(self) -> Billing:
        """How the price is billed. Another value starts a sheet, though no period."""
        return billing_of(self)

    @property
    def is_gross(self) -> bool:
        return self.stated_as == "gross"

    @property
    def bills_energy(self) -> bool:
        return self.billed and any(self.unit_of(row).is_energy for row in self.rows)

    @property
    def measures(self) -> tuple[str, ...]:
        """What a customer must state for it: kw, kwh, or names of quantities."""
        tables = (self.bands if self.bands and self.bands.mode != "choice" else None, self.factor)
        return tuple(filter(None, (self.per, *(each.by for each in tables if each))))

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(filter(None, (self.formula, self.initial, self.advance)))

    @property
    def names(self) -> tuple[str, ...]:
        """Those in its formula, outside prev(…)."""
        return self.formula.names if self.formula else ()

    @property
    def previous_names(self) -> tuple[str, ...]:
        return self.formula.previous_names if self.formula else ()

    @property
    def formula_location(self) -> Location:
        return self.formula.location if self.formula else self.location

    @property
    def rows(self) -> tuple[Band | None, ...]:
        """One entry for each amount that the price has: its bands, or a single None."""
        return self.bands.rows if self.bands else (None,)

    def unit_of(self, band: Band | None) -> Unit:
        return band.unit if band else self.unit


@keyed(compared="period")
class NamedPrice:
    """Another price, as far as a formula that names it needs to know it."""

    name: str = same_key(Price, "name")
    unit: Unit = same_key(Price, "unit")
    roles: frozenset[Role] = same_key(Price, "role", default=frozenset())
    stated_as: Literal["net", "gross"] = same_key(Price, "basis", default="net")
    vat: VatKind = same_key(Price, "vat", default="heat")
    gross_places: int | None = same_key(Price, "round_gross", default=None)


@immutable()
class Clause:
    """A price with just the inputs, constants and prices that it uses, directly or through others.

    This is the contract's price-change clause (Preisänderungsklausel) for one price, cut out of the tariff's terms. For
    `AP = AP_0 * G/G_0` it holds AP, the constant AP_0 and the input G, but not the wage index that only the Grundpreis
    uses. A change starts a period for exactly those prices whose clause is no longer equal: another base for G starts
    one for AP and none for the Grundpreis, and another name for G starts none. A record keeps each period's clause.
    """

    price: Price
    inputs: Mapping[str, Input]
    constants: Mapping[str, Constant]
    named: Mapping[str, NamedPrice]
    season: DayOfYear | None = None  # the one of the price's seasons whose constants hold

    def on(self, day: date) -> "Clause":
        """With the constants of that day's season."""
        season = max(self.price.seasons, key=lambda start: start.latest(day), default=None)
        return self if season == self.season else replace(self, season=season)

    def statuses_of_constants(self, formula: Formula | None) -> list[Status]:
        return [self.constants[name].status for name in (formula.names if formula else ()) if name in self.constants]

    def fixed(self, symbol: str, band: Band | None = None) -> Figure | None:
        """The figure behind a band's or a season's constant, a constant or a base value; None for any other name."""
        if band is not None and symbol in band.constants:
            return band.constants[symbol]
        return self._figures.get(symbol)

    @lazy
    def _figures(self) -> dict[str, Figure | None]:
        bases = {symbol + BASE_SUFFIX: entry.base for symbol, entry in self.inputs.items()}
        constants = {symbol: constant.figure for symbol, constant in self.constants.items()}
        return {**bases, **constants, **(self.price.seasons[self.season] if self.season else {})}
