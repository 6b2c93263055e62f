"""Each tariff's outlook, where the utility wants one. No other part of the site sees an assumed value."""

from fwpub.forecasting.forecaster import Forecaster
from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.estimates.outlook import NO_PRICE, NOTHING_AHEAD, UNAVAILABLE
from fwpub.statement.tariff import TariffStatements


class OutlookPages(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._forecaster = Forecaster(site.project)

    def tariff(self, statements: TariffStatements) -> Output:
        if not self.site.project.utility.outlook:
            return
        current, day = statements.current, statements.outlook_day
        stage = self._forecaster.public_stage(current.tariff, day) if day else None
        outlook = statements.outlook(day, stage) if day and stage else None
        instead = UNAVAILABLE if day else NOTHING_AHEAD
        if outlook and self.site.project.utility.approval and outlook.unapproved:
            instead, outlook = outlook.unapproved, None
        yield Page(
            addresses.outlook(current.tariff),
            f"Ausblick für {current.name}",
            f"Was die nächste Anpassung im Tarif {current.name} ergeben könnte. {NO_PRICE}",
            render("outlook.html", self.site, statement=current, outlook=outlook, no_price=NO_PRICE, instead=instead),
        )
