"""Addresses that were published once and stay, although no price stands behind them any more."""

from fwpub.pricing.timeline import Timeline
from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import addresses, german


class RetiredPages(Part):
    def tariff(self, timeline: Timeline) -> Output:
        tariff, dates = timeline.tariff, timeline.dates()
        for day in timeline.former_dates():
            name = tariff.terms_on(day).name
            instead = max((other for other in dates if other < day and tariff.in_force(day)), default=None)
            sheet = timeline.sheet(instead) if instead else None
            yield Page(
                addresses.dated(tariff.id, day),
                f"{name}: {german.day(day)} (berichtigt)",
                "Die Preise unter dieser Adresse wurden berichtigt.",
                render("former.html", self.site, tariff=tariff, name=name, day=day, sheet=sheet),
            )

    def finish(self) -> Output:
        project = self.site.project
        for tariff_id, withdrawal in project.withdrawn.items():
            body = render("withdrawn.html", self.site, withdrawal=withdrawal)
            dated = (addresses.dated(tariff_id, day) for day in project.former_dates(tariff_id))
            for path in (addresses.tariff(tariff_id), addresses.history(tariff_id), *dated):
                yield Page(path, f"{withdrawal.name}: zurückgezogen", "Dieser Tarif wurde zurückgezogen.", body)
