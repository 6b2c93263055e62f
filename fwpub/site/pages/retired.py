"""Addresses that were published once and stay, although no price stands behind them any more."""

from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.notices import remarks
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.words import german


class RetiredPages(Part):
    def tariff(self, statements: TariffStatements) -> Output:
        for former in statements.former:
            remark = former.remarks[0]
            yield Page(
                former.links.page,
                f"{former.name}: {german.day(former.day)}{' (berichtigt)' if remark.kind == 'correction' else ''}",
                f"{remark.title}.",
                render("former.html", self.site, former=former),
            )

    def finish(self) -> Output:
        project = self.site.project
        for tariff_id, withdrawal in project.withdrawn.items():
            body = render("withdrawn.html", self.site, name=withdrawal.name, remark=remarks.withdrawal(withdrawal))
            dated = (addresses.dated(tariff_id, day) for day in project.former_dates(tariff_id))
            outlook = [addresses.outlook(tariff_id)] if project.utility.outlook else []
            for path in (addresses.tariff(tariff_id), addresses.history(tariff_id), *outlook, *dated):
                yield Page(path, f"{withdrawal.name}: zurückgezogen", "Dieser Tarif wurde zurückgezogen.", body)
