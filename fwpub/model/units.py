"""The units that a price can be billed in."""

import re
from typing import Literal

from fwpub.model.immutable import immutable

_CURRENCY = re.compile(r"€|\b(?:euro?|ct|cent)\b", re.IGNORECASE)


@immutable()
class Unit:
    """`text` is the canonical spelling. An unbilled price may have any text, and then has no other parts."""

    text: str
    currency: Literal["ct", "EUR"] | None = None
    per: Literal["kWh", "MWh", "t", "kW"] | None = None
    time: Literal["a", "month"] | None = None

    @property
    def is_energy(self) -> bool:
        return self.per in ("kWh", "MWh", "t")

    @property
    def is_money(self) -> bool:
        """False for a factor or a share, which is shown like a price and bears no VAT."""
        return self.currency is not None or names_currency(self.text)

    def __str__(self) -> str:
        return self.text


BILLING_UNITS = (
    Unit("ct/kWh", "ct", "kWh"),
    Unit("EUR/kWh", "EUR", "kWh"),
    Unit("EUR/MWh", "EUR", "MWh"),
    Unit("EUR/t", "EUR", "t"),
    Unit("EUR/kW/a", "EUR", "kW", "a"),
    Unit("EUR/kW/month", "EUR", "kW", "month"),
    Unit("EUR/a", "EUR", None, "a"),
    Unit("EUR/month", "EUR", None, "month"),
    Unit("EUR", "EUR"),
)
_BY_SPELLING = {unit.text.lower(): unit for unit in BILLING_UNITS}
_SYNONYMS = {"€": "eur", "euro": "eur", "cent": "ct", "jahr": "a", "year": "a", "monat": "month"}


def names_currency(text: str) -> bool:
    return _CURRENCY.search(text) is not None


def parse_unit(text: str) -> Unit:
    parts = [part.strip().lower() for part in text.split("/")]
    spelling = "/".join(_SYNONYMS.get(part, part) for part in parts)
    return _BY_SPELLING.get(spelling) or Unit(text)
