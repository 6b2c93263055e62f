"""The home page: every tariff's current prices."""

import re

from markupsafe import Markup

from fwpub.pricing.timeline import Timeline
from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.rendering import macros, render
from fwpub.site.standing import standing
from fwpub.statement import addresses


class HomePage(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._cards: dict[str, list[Markup]] = {"current": [], "future": [], "ended": []}
        self._names: list[tuple[str, str]] = []

    def tariff(self, timeline: Timeline) -> Output:
        now = standing(timeline, self.site.project.today)
        cards = macros("partials/cards.html")
        self._cards[now.phase].append(cards.ended(now) if now.phase == "ended" else cards.card(self.site, now))
        if now.phase == "current":
            self._names.append((timeline.tariff.id, now.sheet.terms.name))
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
