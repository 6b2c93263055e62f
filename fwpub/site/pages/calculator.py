"""The calculator's page, and each tariff's data for it."""

import json
from datetime import date
from typing import NamedTuple

from markupsafe import Markup

from fwpub.site.context import File, Output, Overview, Page, Part, Site
from fwpub.site.rendering import macros, render
from fwpub.site.scripts import scripts_digest
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import listing
from fwpub.statement.views.glance import CLOSED
from fwpub.statement.words.amounts import GROSS_FIRST

_OTHER_NAMES = "Andere Namen auf der Rechnung"
_PHASES = {"current": "", "future": "Künftige Tarife", "ended": "Beendete Tarife"}


class _Option(NamedTuple):
    name: str
    tariff: str
    stands_for: str = ""  # the tariff's own name, where `name` is another


class _Example(NamedTuple):
    """A worked case, for readers without scripts. The one that sorts first is shown."""

    rank: tuple[bool, bool, listing.Place]
    until: date | None
    html: Markup


class _Entry(NamedTuple):
    place: listing.Place
    options: list[tuple[str, _Option]]  # each with the label of its group
    example: _Example | None


class CalculatorPage(Overview[_Entry]):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        labels = (_PHASES["current"], CLOSED, _PHASES["future"], _PHASES["ended"], _OTHER_NAMES)
        self._groups: dict[str, list[_Option]] = {label: [] for label in labels}
        self._places: dict[str, listing.Place] = {}
        self._example: _Example | None = None

    def summary(self, statements: TariffStatements) -> _Entry:
        current, tariff = statements.current, statements.tariff
        place = listing.place(statements, self.site.project.utility.networks)
        group = _PHASES[statements.phase] or (CLOSED if place.is_closed else "")
        names = {name for sheet in statements.sheets for name in (sheet.name, *sheet.about.aliases)} - {current.name}
        options = [(group, _Option(current.name, tariff.id))]
        options += ((_OTHER_NAMES, _Option(name, tariff.id, current.name)) for name in names)
        if place.is_closed or not current.cases:
            return _Entry(place, options, None)
        rank = (statements.phase != "current", current.sides is not GROSS_FIRST, place)
        worked = macros("partials/cases.html").worked(current.cases[0], current.name)
        return _Entry(place, options, _Example(rank, current.until, worked))

    def collect(self, entry: _Entry) -> None:
        self._places[entry.place.tariff] = entry.place
        for group, option in entry.options:
            self._groups[group].append(option)
        self._example = min(filter(None, (self._example, entry.example)), default=None)

    def finish(self) -> Output:
        for options in self._groups.values():
            options.sort(key=lambda option: self._places[option.tariff])
        self._groups[_OTHER_NAMES].sort(key=lambda option: (option.name.casefold(), option))
        values = {
            "groups": self._groups,
            "count": len(self._places),
            "example": self._example,
            "scripts": scripts_digest(),
        }
        yield Page(
            addresses.CALCULATOR,
            "Rechnung prüfen und Kosten berechnen",
            "Prüfen Sie Ihre Fernwärmerechnung, oder berechnen Sie, was Ihre Wärme im Jahr kostet.",
            render("calculator.html", self.site, **values),
        )


class CalculatorData(Part):
    def tariff(self, statements: TariffStatements) -> Output:
        data = {"id": statements.tariff.id, "scripts": scripts_digest(), **statements.calculator_data}
        text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), default=str)
        yield File(addresses.calculator_data(statements.tariff.id), text.encode("utf-8"))
