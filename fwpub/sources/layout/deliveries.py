"""Where a table says which delivery period a daily price is for."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from fwpub.model.periods import Period
from fwpub.reading.series.spellings import SlashOrder, parse_period
from fwpub.reading.tables import Row
from fwpub.sources.candidates import distinct
from fwpub.sources.layout.panels import Panel
from fwpub.sources.layout.products import (
    Numbering,
    Product,
    is_numbered,
    is_other_product,
    parse_product,
    product_between,
    product_in,
)
from fwpub.sources.layout.tokens import Time

Labels = tuple[str, ...]


class OtherProductError(Exception):
    """The price is for a day, a week or the like."""


class Deliveries(NamedTuple):
    numbering: Numbering
    order: SlashOrder
    shown_as_months: frozenset[str]
    table_names: frozenset[str]  # of the block and its sheet

    def of(
        self, row: Row, panel: Panel, cells: Mapping[int, str], day: date, times: Sequence[Time], labels: Labels
    ) -> tuple[Product | None, Labels]:
        """A price's product, and its labels without it. Raises ValueError where one is named that cannot be read."""
        if "product" in panel.single:
            product = self._in_cell(cells[panel.single["product"]])
            return product, distinct((product.rest, *labels))
        named, labels = self._in_labels(labels, day)
        if not named and "delivery start" in panel.single and "delivery end" in panel.single:
            return self._between(row.at(panel.single["delivery start"]), row.at(panel.single["delivery end"])), labels
        period = next((time for time in times if isinstance(time, Period) and time.length != "day"), None)
        return Product(str(period), period) if period else named, labels

    def _in_cell(self, text: str) -> Product:
        if is_other_product(text) and (not (named := product_in(text)) or is_other_product(named.rest)):
            raise OtherProductError
        return parse_product(text, self.numbering, self.shown_as_months)

    def _in_labels(self, labels: Labels, day: date) -> tuple[Product | None, Labels]:
        for position, label in enumerate(labels):
            needs_table = is_numbered(label) or label in self.shown_as_months
            if (
                named := parse_product(label, self.numbering, self.shown_as_months)
                if needs_table
                else product_in(label)
            ):
                # A sheet "Jan 24" with the trading days of that month files them, and names no future.
                is_filing = label in self.table_names and named.delivered(day).start <= day
                return None if is_filing else named, distinct((*labels[:position], named.rest, *labels[position + 1 :]))
        return None, labels

    def _between(self, *texts: str) -> Product:
        if product := product_between(*(parse_period(text, "day", self.order).start for text in texts)):
            return product
        raise OtherProductError
