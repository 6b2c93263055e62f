"""The small tables that belong to a price: its seasons, and the factor on its lines of a bill."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from fwpub.model.clauses import Factor
from fwpub.model.findings import DataError
from fwpub.model.sheets import Sheet
from fwpub.model.tariffs import Terms
from fwpub.pricing.timeline import Timeline
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import amount_of, sides_of


class PriceTable(NamedTuple):
    """The first cell of a row names it, and the others are figures, ready to print."""

    title: str
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str

    @property
    def line(self) -> str:
        """For an output that has no tables."""
        rows = "; ".join(f"{name}: {', '.join(figures)}" for name, *figures in self.rows)
        return f"{self.title}: {rows}. {self.note}"


def price_tables(timeline: Timeline, sheet: Sheet, prices: Sequence[StatedPrice]) -> Iterator[PriceTable]:
    for price in prices:
        quote = price.lines[0].quote
        if quote.derivation.period.price.seasons:
            with suppress(DataError):  # a season whose formula fails is reported when it comes
                yield _seasons(timeline, sheet, price)
        if quote.price.factor and quote.price.billed:
            yield _factor(price.name, quote.price.factor, sheet.terms)


def _seasons(timeline: Timeline, sheet: Sheet, price: StatedPrice) -> PriceTable:
    rows = []
    for season, quotes in timeline.season_quotes(price.symbol, sheet.since):
        for quote in quotes:
            name = german.joined(
                [clause_text.season(season), clause_text.band(quote.price, quote.band, sheet.terms)], ", "
            )
            amount = amount_of(quote, sheet.terms)
            rows.append((name, *(german.amount(each, amount.unit) for each in (amount.first, amount.second) if each)))
    line = price.lines[0]
    same = [
        "den Werten der Preisformel" if line.quote.derivation.values else "",
        "dem Nachlass" if any(each.discount for each in price.lines) else "",
        "der Umsatzsteuer" if line.amount.gross else "",
    ]
    note = f"Gerechnet mit {german.listing(filter(None, same))} dieses Preisblatts." if any(same) else ""
    heads = ("Zeit im Jahr", *(sides_of(sheet.terms) if line.amount.gross else ["Wert"]))
    return PriceTable(f"{price.name} nach Jahreszeit", heads, tuple(rows), note)


def _factor(name: str, factor: Factor, terms: Terms) -> PriceTable:
    measure = clause_text.measure(factor.by, terms)[0]
    note = f"Der Preis selbst bleibt gleich. Berechnet wird dieser Anteil des Betrags für „{name}“."
    return PriceTable(
        f"{name} nach {measure}", (measure, "berechnet werden"), clause_text.factor_rows(factor, terms), note
    )
