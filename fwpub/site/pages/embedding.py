"""What puts the current prices on another web site: each tariff's data, the element, and a page for an iframe."""

from importlib.resources import files

from fwpub.downloads import current_prices
from fwpub.site.context import File, Output, Part, Site
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.glance import Glance
from fwpub.statement.views.price_box import PriceBox, price_box


class EmbeddedPrices(Part):
    def tariff(self, statements: TariffStatements) -> Output:
        project, tariff_id = self.site.project, statements.tariff.id
        is_frozen = project.utility.example and project.utility.as_of is not None
        data = current_prices.of_tariff(statements, self.site.letterhead, project.today, is_frozen)
        yield File(addresses.current_prices(tariff_id), data)
        box = price_box(Glance(statements.current, statements.sheets)) if statements.phase != "ended" else None
        yield _frame_page(self.site, tariff_id, statements.name, box)


class Element(Part):
    def finish(self) -> Output:
        site = self.site
        script = (files("fwpub.site") / "einbetten.js").read_text(encoding="utf-8")
        yield File(addresses.EMBED_SCRIPT, script.encode("utf-8"))
        yield File(addresses.CURRENT_SCHEMA, current_prices.schema())
        for each in site.project.withdrawn.values():
            data = current_prices.of_withdrawn(each, site.letterhead, site.project.today)
            yield File(addresses.current_prices(each.tariff), data)
            yield _frame_page(site, each.tariff, each.name, None)


def _frame_page(site: Site, tariff_id: str, name: str, box: PriceBox | None) -> File:
    """A file and not a Page, since it has no header, menu or footer."""
    page = render("embedded.html", site, tariff=tariff_id, name=name, box=box)
    return File(f"{addresses.embedded(tariff_id)}index.html", page.encode("utf-8", "replace"))
