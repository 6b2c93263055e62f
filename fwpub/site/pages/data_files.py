"""Prices and index values for machines: the CSV files, preise.json and the feed."""

from fwpub.downloads import csv_files, json_file, rows
from fwpub.downloads.feed import Feed
from fwpub.model.series import SeriesInfo
from fwpub.pricing.timeline import Timeline
from fwpub.site.context import File, Output, Part, Site
from fwpub.statement import addresses
from fwpub.statement.letterhead import series_used


class MachineFiles(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._price_list = json_file.PriceList(site.letterhead)
        self._feed = Feed(site.letterhead)
        self._series: dict[str, SeriesInfo] = {}

    def tariff(self, timeline: Timeline) -> Output:
        project = self.site.project
        sheets = list(timeline.sheets())
        prices = rows.public_prices(sheets)
        series = series_used(timeline.all_outcomes())
        self._series |= series
        self._price_list.add(sheets, prices, project.today)
        self._feed.add(sheets)
        table = csv_files.prices_csv(prices, series.values(), project.utility.example)
        yield File(addresses.history_csv(timeline.tariff.id), table)

    def finish(self) -> Output:
        project = self.site.project
        example, withdrawn = project.utility.example, project.withdrawn.values()
        for series_id in filter(self.site.has_page, project.series):
            yield File(addresses.series_csv(series_id), csv_files.values_csv(project.series[series_id], example))
        for each in withdrawn:
            yield File(
                addresses.history_csv(each.tariff), csv_files.prices_csv([rows.withdrawn_row(each)], (), example)
            )
        yield File(addresses.PRICES_SCHEMA, json_file.schema())
        yield File(addresses.PRICES_JSON, self._price_list.finish(project.today, withdrawn, self._series))
        yield File(addresses.FEED, self._feed.finish(project.today, withdrawn, self._series.values()))
