"""Which future a price is for: named outright as in Q2-25, or counted from the trading day as in Q+1."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from fwpub.model.findings import shortened
from fwpub.model.language import _
from fwpub.model.periods import SEASON_STARTS, Length, Period
from fwpub.reading.series.products import recognise_product
from fwpub.reading.series.spellings import recognise_period

Numbering = Literal["quarter", "month"] | None

_LENGTHS: dict[str, Length] = {
    **dict.fromkeys(("m", "month", "monat"), "month"),
    **dict.fromkeys(("q", "quarter", "quartal"), "quarter"),
    **dict.fromkeys(("s", "sea", "season", "saison"), "season"),
    **dict.fromkeys(("y", "j", "cal", "year", "jahr"), "year"),
}
_SEASONS = {"sum": "SUM", "summer": "SUM", "sommer": "SUM", "win": "WIN", "winter": "WIN"}
_ROLLING = re.compile(
    r"(?P<word>[a-z]+) ?\+ ?(?P<count>[1-9][0-9]?)"
    r"|front[- ]?(?P<front>[a-z]{4,})|(?P<ahead>[a-z]{4,})[- ]ahead"
)
_NUMBERED = re.compile(r"([1-9]|1[0-2])/([0-9]{2}|[0-9]{4})")
_OTHER_PRODUCT = re.compile(
    r"(?<![a-z])(?:da|wd|we|wk|wknd|bom|bow|gy|kw|cw|spot|day|tag|"
    r"week(?:end)?|woche(?:nende)?|gas ?(?:year|jahr))(?![a-z])",
    re.IGNORECASE,
)


class Rolling(NamedTuple):
    length: Length
    ahead: int
    season: str = ""  # where only summers or only winters are counted

    def on(self, day: date) -> Period:
        present = Period.holding(day, self.length)
        if not self.season:
            return present.shifted(self.ahead)
        return present.shifted(2 * self.ahead - (present.start.month != SEASON_STARTS[self.season]))


class Product(NamedTuple):
    name: str  # what picks it
    delivery: Period | Rolling
    rest: str = ""  # the other words of its label, such as "THE Base"

    def delivered(self, traded_on: date) -> Period:
        return self.delivery.on(traded_on) if isinstance(self.delivery, Rolling) else self.delivery


@lru_cache(maxsize=20_000)
def product_in(label: str) -> Product | None:
    """Finds the product in a label such as "THE Q2-25" or "Cal+1 (EUR/MWh)"."""
    words = label[:200].replace("_", " ").split()[:12]
    for count in (3, 2, 1):
        for start in range(len(words) - count + 1):
            name = " ".join(words[start : start + count]).strip("(),")
            delivery = _rolling(name.lower()) or recognise_product(name)
            if delivery and words[start + count : start + count + 1] != ["="]:
                rest = " ".join(words[:start] + words[start + count :])
                return Product(name if isinstance(delivery, Rolling) else str(delivery), delivery, rest)
    return None


def is_numbered(text: str) -> bool:
    return _NUMBERED.fullmatch(text) is not None


def is_rolling(name: str) -> bool:
    return _rolling(name.lower()) is not None


@lru_cache(maxsize=5_000)
def is_other_product(text: str) -> bool:
    """Days, weeks and gas years, which no clause can read."""
    return _OTHER_PRODUCT.search(text[:200]) is not None


def numbering_of(texts: Iterable[str]) -> Numbering:
    """What a table's products like 1/25 count. The exchange numbers quarters so, and names its months."""
    matches = [match for text in set(texts) if (match := _NUMBERED.fullmatch(text))]
    numbers = {int(match[1]) for match in matches}
    if numbers <= {1, 2, 3, 4}:
        return "quarter" if all(len(match[2]) == 2 for match in matches) else None
    return None if numbers <= {1, 4, 7, 10} else "month"  # those could be the first months of quarters


@lru_cache(maxsize=5_000)
def parse_product(text: str, numbering: Numbering, shown_as_months: frozenset[str]) -> Product:
    """A cell that must name a product. Raises ValueError."""
    if text in shown_as_months:
        text = text[:7]
    elif match := _NUMBERED.fullmatch(text):
        if numbering is None:
            message = _('"{text}" is ambiguous: it can be a month or a quarter. Write it like 2025-01 or 2025-Q1.')
            raise ValueError(message.format(text=text))
        year = recognise_period(f"cal {match[2]}")
        text = f"{year}-Q{match[1]}" if numbering == "quarter" else f"{year}-{match[1]}"
    whole = recognise_period(text)
    if not (whole and whole.length == "day") and (product := product_in(text)):
        return product
    message = _('"{text}" is not a delivery period. Write it like 2024-04, 2024-Q2, 2024-SUM, 2024-WIN or 2025.')
    raise ValueError(message.format(text=shortened(text)))


def product_between(first: date, last: date) -> Product | None:
    """The product with these first and last days of delivery. Gas is delivered until the morning after."""
    for length in _LENGTHS.values():
        period = Period.holding(first, length)
        if first == period.start and last in (period.end, period.shifted(1).start):
            return Product(str(period), period)
    return None


def _rolling(plain: str) -> Rolling | None:
    match = _ROLLING.fullmatch(plain)
    if match is None:
        return None
    word, count = match["word"] or match["front"] or match["ahead"], int(match["count"] or 1)
    if word in _SEASONS:
        return Rolling("season", count, _SEASONS[word])
    return Rolling(_LENGTHS[word], count) if word in _LENGTHS else None
