"""The calculator's page, and each tariff's data for it."""

import json
from datetime import date
from typing import NamedTuple

from fwpub.site.context import File, Output, Page, Part, Site
from fwpub.site.rendering import render
from fwpub.site.scripts import scripts_digest
from fwpub.statement import addresses
from fwpub.statement.sections.standard_cases import Case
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


class CalculatorPage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        labels = (_PHASES["current"], CLOSED, _PHASES["future"], _PHASES["ended"], _OTHER_NAMES)
        self._groups: dict[str, list[_Option]] = {label: [] for label in labels}
        self._places: dict[str, listing.Place] = {}
        self._rank: tuple[bool, bool, listing.Place] | None = None
        self._example: dict[str, str | date | Case | None] = {"case": None}

    def tariff(self, statements: TariffStatements) -> Output:
        current, tariff = statements.current, statements.tariff
        place = self._places[tariff.id] = listing.place(statements, self.site.project.utility.networks)
        group = _PHASES[statements.phase] or (CLOSED if place.is_closed else "")
        self._groups[group].append(_Option(current.name, tariff.id))
        names = {name for sheet in statements.sheets for name in (sheet.name, *sheet.about.aliases)} - {current.name}
        self._groups[_OTHER_NAMES] += (_Option(name, tariff.id, current.name) for name in names)
        rank = (statements.phase != "current", current.sides is not GROSS_FIRST, place)
        if (self._rank is None or rank < self._rank) and not place.is_closed and current.cases:
            self._rank, self._example = rank, {"case": current.cases[0], "name": current.name, "until": current.until}
        return ()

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
    self_contained = True

    def tariff(self, statements: TariffStatements) -> Output:
        data = {"id": statements.tariff.id, "scripts": scripts_digest(), **statements.calculator_data}
        text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), default=str)
        yield File(addresses.calculator_data(statements.tariff.id), text.encode("utf-8"))
