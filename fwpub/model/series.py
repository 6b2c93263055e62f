"""Indices, market prices and levies, with their observations."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import field
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from fwpub.model.figures import Figure
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.forms import ListOf, OneOf, Part, Plain, SetOf
from fwpub.model.immutable import immutable
from fwpub.model.keys import FORMAT_KEY, key, keyed, keys_of
from fwpub.model.periods import Length, Period

Kind = Literal["monthly", "quarterly", "yearly", "daily", "step"]
# No file can state "advance", which is a price's, or "assumed", which only a forecast gives.
Status = Literal["final", "provisional", "advance", "example", "assumed"]
RowStatus = Literal["final", "provisional", "advance", "example", "assumed", "unpublished"]
Calendar = Literal["eex", "eex-gas", "weekdays", "everyday", "irregular"]

PERIOD_LENGTH: dict[Kind, Length] = {
    "monthly": "month",
    "quarterly": "quarter",
    "yearly": "year",
    "daily": "day",
    "step": "day",
}

DESTATIS_LICENCE = {
    "licence": "Datenlizenz Deutschland – Namensnennung – Version 2.0",
    "licence_url": "https://www.govdata.de/dl-de/by-2-0",
}


_WEAKEST_FIRST: tuple[Status, ...] = ("assumed", "example", "advance", "provisional")


def weakest(statuses: Iterable[RowStatus]) -> Status:
    """The status of a value that was computed from others."""
    return next(filter(set(statuses).__contains__, _WEAKEST_FIRST), "final")


def refuse_assumed(status: Status) -> None:
    """Called on the way into a record, a row or a statement, through which every price passes."""
    if status == "assumed":
        raise ValueError("an estimate is no price")


class Observation(NamedTuple):
    """One row. A step row's `period` is its first day, and `until` its last, or None where it is open."""

    period: Period
    figure: Figure | None  # None only with the status unpublished
    status: RowStatus = "final"
    delivery: Period | None = None
    until: date | None = None
    announced: date | None = None
    source: str | None = None
    line: int | None = None

    @property
    def label(self) -> str:
        """What tells the row from the others of its series."""
        return f"{self.period} ({self.delivery})" if self.delivery else str(self.period)


@keyed()
class Source:
    publisher: str | None = key(
        Plain.TEXT, "Wer die Werte veröffentlicht.", affects="label", recorded=True, default=None
    )
    url: str | None = key(
        Plain.ADDRESS,
        "Die Seite, auf der die Werte stehen, nicht nur die Startseite.",
        affects="label",
        recorded=True,
        default=None,
    )
    table: str | None = key(
        Plain.TEXT, "Nummer der Tabelle, etwa 61111-0006.", affects="label", recorded=True, default=None
    )
    code: str | None = key(
        Plain.TEXT, "Code oder Bezeichnung der Reihe, etwa CC13-77.", affects="label", recorded=True, default=None
    )
    column: tuple[str, ...] = key(
        ListOf(Plain.TEXT),
        "Teil eines weiteren Codes, wenn code allein mehrere Reihen trifft. Von einer Liste muss jeder Eintrag passen.",
        affects="label",
        recorded=True,
        default=(),
    )
    variable: str | None = key(
        Plain.TEXT, "Das Merkmal in GENESIS, zu dem code gehört.", affects="label", recorded=True, default=None
    )
    licence: str | None = key(
        Plain.TEXT, "Name der Lizenz, unter der die Werte stehen.", affects="label", recorded=True, default=None
    )
    licence_url: str | None = key(Plain.ADDRESS, "Adresse der Lizenz.", affects="label", recorded=True, default=None)


@keyed()
class SeriesInfo:
    """What a series' YAML file says."""

    id: str
    name: str = key(Plain.TEXT, "Name der Reihe, wie Kunden ihn lesen.", affects="label", recorded=True)
    kind: Kind = key(
        OneOf(get_args(Kind)),
        "Ein Wert je Monat, Quartal, Jahr oder Handelstag; step: Werte, die von einem Tag bis zu einem anderen gelten.",
        affects="value",
        recorded=True,
    )
    unit: str = key(
        Plain.TEXT, "Basisjahr eines Index wie 2021=100, oder eine Einheit wie EUR/MWh.", affects="label", recorded=True
    )
    source: Source = key(Part(Source), "Woher die Werte stammen.", affects="label", recorded=True, default=Source())
    calendar: Calendar = key(
        OneOf(get_args(Calendar)),
        "Nur bei daily. eex: mit den Feiertagen der Börse (Vorgabe); eex-gas: ebenso, aber mit Handel am 24. und "
        "31. Dezember; weekdays: jeder Montag bis Freitag; everyday: jeder Tag; irregular: ohne feste Tage, etwa "
        "Auktionen.",
        affects="value",
        recorded=True,
        default="eex",
    )
    closed: frozenset[date] = key(
        SetOf(Plain.DATE),
        "Nur bei daily: weitere Tage ohne Handel.",
        affects="value",
        recorded=False,
        default=frozenset(),
    )
    republish: bool = key(
        Plain.FLAG,
        "false, wenn die Lizenz verbietet, einzelne Werte zu zeigen.",
        affects="label",
        recorded=True,
        default=True,
    )
    ended: Period | None = key(
        Plain.PERIOD,
        "Letzter Zeitraum, wenn die Quelle die Reihe eingestellt hat.",
        affects="value",
        recorded=False,
        default=None,
    )
    note: str | None = key(Plain.TEXT, "Erläuterung für Kunden.", affects="label", recorded=False, default=None)
    location: Location = field(default=NOWHERE, compare=False)


SERIES_KEYS = (FORMAT_KEY._replace(required=False), *keys_of(SeriesInfo))


@immutable(eq=False)
class Series:
    info: SeriesInfo
    observations: tuple[Observation, ...]  # by period, then delivery
    file: str = ""  # the CSV file; empty for a built-in series
    unreadable: frozenset[Period] = frozenset()  # rows whose fault is already reported

    def get(self, period: Period, delivery: Period | None = None) -> Observation | None:
        return self._by_period.get((period, delivery))

    def in_force(self, day: date) -> Observation | None:
        """The row of a step series that holds on `day`."""
        index = bisect_right(self.observations, day, key=lambda row: row.period.start)
        row = self.observations[index - 1] if index else None
        return row if row is not None and (row.until is None or day <= row.until) else None

    @cached_property
    def has_deliveries(self) -> bool:
        return any(row.delivery for row in self.observations)

    @cached_property
    def _by_period(self) -> dict[tuple[Period, Period | None], Observation]:
        return {(row.period, row.delivery): row for row in self.observations}
