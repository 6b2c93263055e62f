"""Prices and index values for machines: the CSV files, preise.json and the feed."""

from typing import NamedTuple

from fwpub.downloads import csv_files, excel_csv, feed, json_file
from fwpub.site.context import File, Output, Overview, Site
from fwpub.statement import addresses
from fwpub.statement.price.credits import Credit
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import rows


class _Entries(NamedTuple):
    price_list: dict[str, str]
    feed: list[feed.Entry]
    credits: tuple[Credit, ...]


class DataFiles(Overview[_Entries]):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._price_list = json_file.PriceList(site.letterhead)
        self._feed = feed.Feed(site.letterhead)
        self._credits: dict[str, Credit] = {}

    def tariff(self, statements: TariffStatements) -> Output:
        prices = statements.price_rows
        vanished = rows.vanished_rows(statements.tariff.id, statements.corrected, prices)
        table = csv_files.prices_csv([*prices, *vanished], statements.credits, self.site.letterhead.example)
        yield File(statements.current.links.history_csv, table)

    def summary(self, statements: TariffStatements) -> _Entries:
        return _Entries(self._price_list.entries(statements), list(self._feed.entries(statements)), statements.credits)

    def collect(self, entries: _Entries) -> None:
        self._price_list.add(entries.price_list)
        self._feed.add(entries.feed)
        self._credits |= {credit.info.id: credit for credit in entries.credits}

    def finish(self) -> Output:
        project = self.site.project
        example, withdrawn = project.utility.example, project.withdrawn.values()
        for series_id in filter(self.site.has_page, project.series):
            yield File(addresses.series_csv(series_id), csv_files.values_csv(project.series[series_id], example))
            yield File(addresses.series_excel(series_id), excel_csv.series_table(project.series[series_id], example))
        for each in withdrawn:
            yield File(addresses.history_excel(each.tariff), excel_csv.withdrawn_table(each, example))
            yield File(
                addresses.history_csv(each.tariff), csv_files.prices_csv([rows.withdrawn_row(each)], (), example)
            )
        yield File(addresses.PRICES_SCHEMA, json_file.schema())
        yield File(addresses.PRICES_JSON, self._price_list.finish(project.today, withdrawn, self._credits))
        yield File(addresses.FEED, self._feed.finish(project.today, withdrawn, self._credits.values()))
