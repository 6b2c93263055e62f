"""The section "why it changed" of a price sheet or a dated page."""

from datetime import date
from typing import NamedTuple

from markupsafe import Markup

from fwpub.model import limits
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote, Sheet
from fwpub.pricing.timeline import Timeline
from fwpub.site.rendering import macros
from fwpub.statement import reasons
from fwpub.statement.change_lines import Part, units
from fwpub.statement.reasons import Reason
from fwpub.statement.remarks import by_price
from fwpub.statement.totals import Total, totals

Change = list[Reason]  # of one price on one day, band by band


class Bar(NamedTuple):
    """Positions in per cent of the chart's width."""

    part: Part
    left: float
    width: float


class Changes:
    """For the dated pages of one tariff, which come in date order."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._totals: dict[date | None, list[Total]] = {}  # of the page before, by its last day

    def on(self, sheet: Sheet) -> Markup:
        """What changed on the sheet's first day."""
        prices, others = [], []
        for quotes in by_price(sheet):
            if change := [reasons.reason(self._timeline, quote) for quote in quotes if quote.since == sheet.since]:
                prices.append([change])
            else:
                others.append(quotes[0].price.name)
        now = totals(sheet)
        then = self._totals.get(sheet.since - DAY, []) if now and now[0].since == sheet.since else []
        self._totals = {sheet.until: now}
        return _section(sheet, now, then, prices, others)


def latest_changes(timeline: Timeline, sheet: Sheet) -> Markup:
    """Each price's last adjustment, and before it any later change of VAT or concession."""
    now = totals(sheet)
    then = []
    # A total is dated by its youngest part. If a part has been removed since, it did not come about on that day.
    if (
        now
        and now[0].since > sheet.tariff.valid_from
        and [total.net for total in totals(timeline.sheet(now[0].since))] == [total.net for total in now]
    ):
        then = totals(timeline.sheet(now[0].since - DAY))
    return _section(sheet, now, then, [_latest(timeline, quotes) for quotes in by_price(sheet)], [])


def _latest(timeline: Timeline, quotes: list[Quote]) -> list[Change]:
    day = max(quote.since for quote in quotes)
    adjusted = [reasons.adjustment(timeline, quote) for quote in quotes]
    if day == adjusted[0].day:
        return [adjusted]
    return [[reasons.reason(timeline, quote) for quote in quotes if quote.since == day], adjusted]


def _section(
    sheet: Sheet, now: list[Total], then: list[Total], prices: list[list[Change]], others: list[str]
) -> Markup:
    if not sheet.quotes or sheet.since == sheet.tariff.valid_from:
        return Markup()
    lead = reasons.total_sentence(now, then, sheet.terms.audience == "consumers")
    has_account = any(each.parts for changes in prices for change in changes for each in change)
    earlier = sheet.tariff.terms_on(sheet.since - DAY).prices
    removed = [price.name for symbol, price in earlier.items() if symbol not in sheet.terms.prices]
    section = macros("partials/changes.html").section
    return Markup(section(sheet, lead, sorted(prices, key=_rank), others, removed, has_account, _bars))


def _rank(changes: list[Change]) -> tuple[bool, bool]:
    """The working price is most of a bill, so it comes first. A price that stayed comes last."""
    latest = changes[0]
    return not any(each.moved for each in latest), not latest[0].quote.unit.is_energy


def _bars(reason: Reason) -> tuple[float, list[Bar]]:
    """Where zero lies, and a bar for each line of the table that moved the price. One bar would compare nothing."""
    parts = [part for part in reason.parts if part.kind != "rounding" and part.amount.value]
    if len(parts) < 2:
        return 0, []
    amounts = [units(part.amount, limits.PLACES + 1) for part in parts]
    low = min(0, *amounts)
    whole = max(0, *amounts) - low
    return -1000 * low // whole / 10, [
        Bar(part, 1000 * (min(amount, 0) - low) // whole / 10, 1000 * abs(amount) // whole / 10)
        for part, amount in zip(parts, amounts, strict=True)
    ]
