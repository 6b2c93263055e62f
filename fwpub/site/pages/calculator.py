"""The calculator's page, and each tariff's data for it."""

import json
from datetime import date

from fwpub.site.context import File, Output, Page, Part, Site
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.amounts import GROSS_FIRST
from fwpub.statement.standard_cases import Case
from fwpub.statement.tariff import TariffStatements


class CalculatorPage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._tariffs: dict[str, list[tuple[str, str]]] = {"current": [], "future": [], "ended": []}
        self._rank: tuple[bool, ...] = ()
        self._example: dict[str, str | date | Case | None] = {"case": None}

    def tariff(self, statements: TariffStatements) -> Output:
        current = statements.current
        self._tariffs[statements.phase].append((current.name, current.tariff))
        rank = (statements.phase == "current", current.sides is GROSS_FIRST)
        if rank > self._rank and current.cases:
            self._rank, self._example = rank, {"case": current.cases[0], "name": current.name, "until": current.until}
        return ()

    def finish(self) -> Output:
        tariffs = {phase: sorted(entries) for phase, entries in self._tariffs.items()}
        yield Page(
            addresses.CALCULATOR,
            "Kostenrechner",
            "Berechnen Sie, was Ihre Fernwärme im Jahr oder in einem Abrechnungszeitraum kostet.",
            render("calculator.html", self.site, tariffs=tariffs, example=self._example),
        )


class CalculatorData(Part):
    self_contained = True

    def tariff(self, statements: TariffStatements) -> Output:
        text = json.dumps(statements.calculator_data, ensure_ascii=False, separators=(",", ":"), default=str)
        yield File(addresses.calculator_data(statements.tariff.id), text.encode("utf-8"))
