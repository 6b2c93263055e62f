"""The home page: every tariff's current prices."""

import re

from markupsafe import Markup

from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.rendering import macros, render
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements


class HomePage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._cards: dict[str, list[Markup]] = {"current": [], "future": [], "ended": []}
        self._names: list[tuple[str, str]] = []

    def tariff(self, statements: TariffStatements) -> Output:
        cards, phase = macros("partials/cards.html"), statements.phase
        self._cards[phase].append(cards.ended(statements) if phase == "ended" else cards.card(self.site, statements))
        if phase == "current":
            self._names.append((statements.tariff.id, statements.name))
        return ()

    def finish(self) -> Output:
        # The page has its own main heading.
        introduction = Markup(re.sub(r"(</?h)1\b", r"\g<1>2", self.site.introduction))
        yield Page(
            addresses.HOME,
            "Fernwärmepreise",
            f"Die aktuellen Fernwärmepreise von {self.site.project.utility.name}, mit Preisformeln und Rechenweg.",
            render("home.html", self.site, cards=self._cards, names=self._names, introduction=introduction),
        )
