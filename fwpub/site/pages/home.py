"""The home page: every tariff with its price, and a search for the name on the bill."""

import re

from markupsafe import Markup

from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.rendering import macros, render
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import listing
from fwpub.statement.views.glance import Glance


class HomePage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._cards: dict[listing.Place, Markup] = {}
        self._ended: dict[listing.Place, Markup] = {}

    def tariff(self, statements: TariffStatements) -> Output:
        cards, project = macros("partials/cards.html"), self.site.project
        place = listing.place(statements, project.utility.networks)
        names = listing.other_names(statements, project.today)
        if statements.phase == "ended":
            self._ended[place] = cards.ended(statements, names, place.network)
        else:
            glance = Glance(statements.current, statements.sheets)
            self._cards[place] = cards.card(self.site, statements, glance, names, place.network)
        return ()

    def finish(self) -> Output:
        groups = listing.grouped(self._cards)
        tariffs = {
            "groups": [(heading, [self._cards[place] for place in places]) for heading, places in groups.items()],
            "ended": [self._ended[place] for place in sorted(self._ended)],
            "withdrawn": [(addresses.tariff(each.tariff), each) for each in self.site.project.withdrawn.values()],
        }
        # The page has its own main heading.
        introduction = Markup(re.sub(r"(</?h)1\b", r"\g<1>2", self.site.introduction))
        yield Page(
            addresses.HOME,
            "Fernwärmepreise",
            f"Die aktuellen Fernwärmepreise von {self.site.project.utility.name}, mit Preisformeln und Rechenweg.",
            render("home.html", self.site, introduction=introduction, **tariffs),
        )
