"""A tariff's current price sheet, and its page for each date."""

from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.fragments import Fragments
from fwpub.site.rendering import render
from fwpub.statement.memo import Memo
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.glance import Glance


class SheetPages(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._across_tariffs = Memo()

    def tariff(self, statements: TariffStatements) -> Output:
        shared = {"tariff": statements, "fragments": Fragments(self.site, self._across_tariffs)}
        current, sheets = statements.current, statements.sheets
        yield Page(
            current.links.tariff,
            f"Preisblatt {current.name}",
            f"Preise, Preisformeln und Entgelte des Tarifs {current.name}.",
            render("sheet.html", self.site, statement=current, glance=Glance(current, sheets), **shared),
        )
        for before, statement, after in zip((None, *sheets), sheets, (*sheets[1:], None), strict=False):
            own = {"glance": Glance(statement, sheets, is_dated=True), "before": before, "after": after}
            yield Page(
                statement.links.page,
                statement.title,
                f"Die Preise des Tarifs {statement.name} {statement.validity} und ihr Rechenweg.",
                render("dated.html", self.site, statement=statement, **own, **shared),
            )
