"""The home page: every tariff with its price, and a search for the name on the bill."""

import re
from typing import NamedTuple

from markupsafe import Markup

from fwpub.site.context import Output, Overview, Page, Site
from fwpub.site.rendering import macros, render
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import listing
from fwpub.statement.views.glance import Glance


class _Card(NamedTuple):
    place: listing.Place
    has_ended: bool
    html: Markup


class HomePage(Overview[_Card]):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._cards: dict[listing.Place, Markup] = {}
        self._ended: dict[listing.Place, Markup] = {}

    def summary(self, statements: TariffStatements) -> _Card:
        cards, project = macros("partials/cards.html"), self.site.project
        place = listing.place(statements, project.utility.networks)
        names = listing.other_names(statements, project.today)
        if statements.phase == "ended":
            return _Card(place, True, cards.ended(statements, names, place.network))
        glance = Glance(statements.current, statements.sheets)
        return _Card(place, False, cards.card(self.site, statements, glance, names, place.network))

    def collect(self, card: _Card) -> None:
        (self._ended if card.has_ended else self._cards)[card.place] = card.html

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
