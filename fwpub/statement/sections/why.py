"""The answer to "why did the price change?", for a sheet as a whole."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY
from fwpub.model.sheets import Sheet
from fwpub.statement.price.change import METHOD, movement
from fwpub.statement.price.prices import StatedPrice, Step
from fwpub.statement.sections.headline import StatedTotal
from fwpub.statement.words import german


class PriceSteps(NamedTuple):
    price: StatedPrice
    steps: tuple[Step, ...]  # the newest first


@immutable(slots=True)
class Why:
    """Texts are sentences, and empty where there is nothing to say."""

    lead: str  # what became of the price of a kilowatt hour
    prices: tuple[PriceSteps, ...]  # the working price first, since it is most of a bill, and last a price that stayed
    removed: str
    unchanged: str
    method: str


def on_first_day(sheet: Sheet, prices: Sequence[StatedPrice], totals: Sequence[StatedTotal]) -> Why | None:
    """What changed on the day on which the sheet starts."""
    starting = [price for price in prices if any(line.since == sheet.since for line in price.lines)]
    others = [price.name for price in prices if price not in starting]
    unchanged = f"An diesem Tag unverändert: {german.listing(others)}." if others else ""
    changed = [total for total in totals if total.total.since == sheet.since]
    steps = [PriceSteps(price, (price.latest,)) for price in starting]
    return _why(sheet, changed if len(changed) == len(totals) else [], steps, unchanged)


def up_to_now(sheet: Sheet, prices: Sequence[StatedPrice], totals: Sequence[StatedTotal]) -> Why | None:
    """How each price came to be what it is, on whichever day that was."""
    return _why(sheet, totals, [PriceSteps(price, price.steps) for price in prices], "")


def fuel_method(steps: Iterable[Step]) -> str:
    """How a fuel share is found, if one of these states any."""
    return METHOD if any(change.fuel_share for step in steps for change in step.changes) else ""


def removed_prices(sheet: Sheet) -> str:
    earlier = sheet.tariff.terms_on(sheet.since - DAY).prices
    names = [price.name for symbol, price in earlier.items() if symbol not in sheet.terms.prices]
    return f"Ab {german.long_day(sheet.since)} entfällt: {german.listing(names)}." if names else ""


def _why(sheet: Sheet, totals: Sequence[StatedTotal], prices: list[PriceSteps], unchanged: str) -> Why | None:
    if not sheet.quotes or sheet.since == sheet.tariff.valid_from:
        return None
    has_parts = any(change.parts for each in prices for step in each.steps for change in step.changes)
    ranked = tuple(sorted(prices, key=lambda price: _rank(price, sheet)))
    return Why(_lead(totals), ranked, removed_prices(sheet), unchanged, METHOD if has_parts else "")


def _lead(totals: Sequence[StatedTotal]) -> str:
    """Only for a single total, and only if it says more than the sentence about its one part."""
    if len(totals) != 1 or (before := totals[0].before(day := totals[0].total.since)) is None:
        return ""
    if len(totals[0].total.parts) == 1 and not totals[0].total.is_recomposed:
        return ""
    return f"Der Gesamtpreis je Kilowattstunde {movement(before, totals[0].amount, day)}."


def _rank(price: PriceSteps, sheet: Sheet) -> tuple[bool, bool]:
    changes = price.steps[0].changes
    lines = (change.line for change in changes if change.line.earlier or change.line.since > sheet.tariff.valid_from)
    return not any(line.moved for line in lines), not changes[0].line.quote.unit.is_energy
